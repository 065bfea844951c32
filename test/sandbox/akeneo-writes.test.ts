import { formWith, is, startWithClient, value } from './akeneo.support';

let pim, api;
beforeEach(async () => ({ pim, api } = await startWithClient()));
afterEach(() => pim.close());

const read = async (path) => (await api.get(path)).body;

describe('product writes in the Akeneo stand-in', () => {
	test('create with 201, an empty body and a Location, in the formats of a reply', async () => {
		const values = {
			burn_hours: value(2.5),
			warranty_years: value('3'),
			release_date: value('2026-02-03'),
			color: value('RED'),
			waterproof: value(false),
		};
		const { status, text, headers } = await api.send('POST', '/products', {
			identifier: 'NEW',
			values,
		});
		expect([status, text]).toEqual([201, '']);
		expect((await read(headers.get('location'))).values).toEqual({
			burn_hours: value('2.5000'),
			warranty_years: value(3),
			release_date: value('2026-02-03T00:00:00+00:00'),
			color: value('red'),
			waterproof: value(false),
		});
		expect((await api.send('POST', '/products', { identifier: 'new' })).status).toBe(422);
	});

	test('merge values, replace lists and leave cleared values out', async () => {
		const values = { name: value('Mat', 'en_US'), material: value(null), seasons: value([]) };
		expect((await api.patch('/products/MAT-FOAM', { categories: ['tents'], values })).status).toBe(
			204,
		);
		const product = await read('/products/MAT-FOAM');
		expect(product.categories).toEqual(['tents']);
		expect(product.values.name.map(({ data }) => data)).toEqual(['Mat', 'Matelas pliant']);
		expect([product.values.material, product.values.seasons]).toEqual([undefined, undefined]);
	});

	test.each([
		'/products/TENT-RIDGE-2',
		'/products/FLASK-500',
		'/product-models/JACKET-SQUALL-RED',
		'/attributes/weight',
		'/families/apparel',
		'/families/apparel/variants/apparel_by_color_and_size',
		'/categories/tents',
		'/channels/print',
		'/attribute-groups/media',
	])('take back what %s gives, and change nothing', async (path) => {
		const changes = [];
		pim.onChange((change) => changes.push(change));
		expect((await api.patch(path, await read(path))).status).toBe(204);
		expect(changes).toEqual([]);
	});

	test.each([
		[{ colour: 'red' }, 'Property \\"colour\\" does not exist.'],
		[{ categories: null }, 'expects an array as data'],
		[{ family: 'nope' }, 'expects a valid family code'],
		[
			{ values: { color: value('pink') } },
			'The pink value is not in the color attribute option list.',
		],
		[{ values: { name: value('Mat') } }, 'expects a locale, none given.'],
		[{ values: { name: [{ data: 'Mat', locale: 'en_US' }] } }, 'with the key \\"scope\\"'],
		[{ values: { warranty_years: value(1.5) } }, 'non-decimal'],
		[{ values: { material: value('x'.repeat(256)) } }, 'more than 255 characters'],
		[{ values: { weight: value({ amount: 1, unit: 'LITER' }) } }, 'valid metric unit'],
		[{ identifier: 'tent-ridge-2' }, 'already used'],
		[{ identifier: 'A,B' }, 'comma'],
		[{ parent: 'JACKET-SQUALL' }, 'can only have other product models'],
	])('refuse a faulty patch and keep the product, case %#', async (patch, message) => {
		const before = await read('/products/MAT-FOAM');
		const { status, text } = await api.patch('/products/MAT-FOAM', { enabled: false, ...patch });
		expect([status, text]).toEqual([422, expect.stringContaining(message)]);
		expect(await read('/products/MAT-FOAM')).toEqual(before);
	});

	test('rename a product, which keeps its UUID and the links to it', async () => {
		await api.patch('/products/MAT-FOAM', {
			associations: { UPSELL: { products: ['SKILLET-26'] } },
		});
		const { uuid } = await read('/products/SKILLET-26');
		await api.patch('/products/SKILLET-26', { identifier: 'PAN' });
		expect([(await read('/products/PAN')).uuid, (await read('/products/SKILLET-26')).code]).toEqual(
			[uuid, 404],
		);
		expect((await read('/products/MAT-FOAM')).associations.UPSELL.products).toEqual(['PAN']);
		expect((await api.send('DELETE', '/products/PAN')).status).toBe(204);
		expect((await read('/products/MAT-FOAM')).associations.UPSELL.products).toEqual([]);
	});

	test('list a product without an identifier only by UUID', async () => {
		await api.send('POST', '/products-uuid', {});
		expect((await api.all('/products-uuid')).length - (await api.all('/products')).length).toBe(1);
	});

	test('mirror two-way associations and keep quantities', async () => {
		await api.bulk('/association-types', [
			{ code: 'FITS', is_two_way: true },
			{ code: 'KIT', is_quantified: true },
		]);
		const KIT = { products: [{ identifier: 'CAFE-SET', quantity: 2 }], product_models: [] };
		await api.patch('/products/MAT-FOAM', {
			associations: { FITS: { products: ['CAFE-SET'] } },
			quantified_associations: { KIT },
		});
		expect((await read('/products/CAFE-SET')).associations.FITS.products).toEqual(['MAT-FOAM']);
		expect((await read('/products/MAT-FOAM')).quantified_associations).toEqual({ KIT });
	});

	test('tell listeners what changed and who changed it', async () => {
		const changes = [];
		pim.onChange(({ kind, action, record, author }) =>
			changes.push([kind, action, record.identifier ?? record.code, author.type]),
		);
		await api.patch('/products/NEW', {});
		pim.admin('PATCH', '/categories/tents', { labels: { en_US: 'Shelters' } });
		pim.admin('DELETE', '/products/NEW');
		expect(changes).toEqual([
			['product', 'created', 'NEW', 'api'],
			['category', 'updated', 'tents', 'ui'],
			['product', 'deleted', 'NEW', 'ui'],
		]);
	});
});

describe('variant writes in the Akeneo stand-in', () => {
	test("drop an ancestor's attribute in silence", async () => {
		expect(
			(await api.patch('/products/FLASK-500', { values: { material: value('Tin') } })).status,
		).toBe(204);
		expect((await read('/products/FLASK-500')).values.material).toEqual(value('Stainless steel'));
	});

	test('need axis values that no sibling has', async () => {
		const create = async (values) =>
			(await api.patch('/products/NEW', { parent: 'BLANKET-MOOR', values })).text;
		expect(await create({})).toContain('cannot be empty');
		expect(await create({ color: value('red') })).toContain('already has this value');
		expect(await create({ color: value('sand') })).toBe('');
	});

	test('detach, attach and move a product', async () => {
		await api.patch('/products/FLASK-500', { parent: null });
		expect(await read('/products/FLASK-500')).toMatchObject({
			parent: null,
			categories: ['camping', 'kitchen'],
			values: { color: value('blue') },
		});
		expect((await api.patch('/products/FLASK-500', { parent: 'FLASK' })).status).toBe(201);
		await api.patch('/product-models/JUG', { family_variant: 'kitchenware_by_capacity' });
		expect((await api.patch('/products/FLASK-500', { parent: 'JUG' })).status).toBe(204);
		expect(await api.find('/products', { parent: is('=', 'JUG') })).toEqual(['FLASK-500']);
		expect((await read('/products/FLASK-500')).values.color).toBeUndefined();
	});

	test('delete everything below a deleted model', async () => {
		await api.send('DELETE', '/product-models/JACKET-SQUALL');
		expect(await api.find('/products', { family: is('IN', ['apparel']) })).toEqual(['BEANIE-KNIT']);
		expect(await api.find('/product-models', {})).toEqual(['BLANKET-MOOR', 'FLASK']);
	});
});

describe('bulk writes in the Akeneo stand-in', () => {
	test('answer 200 with one result a line', async () => {
		const { status, text } = await api.bulk('/products', [
			{ identifier: 'NEW' },
			{ identifier: 'NEW', enabled: false },
			{ identifier: 'BAD', nope: 1 },
			'',
			{},
			{ identifier: 7 },
		]);
		expect(status).toBe(200);
		expect(text.split('\n').map((line) => JSON.parse(line))).toEqual([
			{ line: 1, identifier: 'NEW', status_code: 201 },
			{ line: 2, identifier: 'NEW', status_code: 204 },
			expect.objectContaining({ line: 3, identifier: 'BAD', status_code: 422 }),
			{ line: 4, status_code: 400, message: 'Invalid json message received' },
			{ line: 5, status_code: 422, message: 'Identifier is missing.' },
			{ line: 6, status_code: 422, message: 'identifier must be of type string.' },
		]);
	});

	test('apply none of 101 lines', async () => {
		const lines = Array.from({ length: 101 }, (_, index) => ({ identifier: `N${index}` }));
		expect((await api.bulk('/products', lines)).status).toBe(413);
		expect((await read('/products/N0')).code).toBe(404);
	});

	test('take measurement families as a plain array', async () => {
		const units = {
			PAIR: {
				code: 'PAIR',
				convert_from_standard: [{ operator: 'mul', value: '1' }],
				symbol: 'pr',
			},
		};
		const { body } = await api.patch('/measurement-families', [
			{ code: 'Count', standard_unit_code: 'PAIR', units },
			{ code: 'Empty' },
		]);
		expect(body.map((result) => result.status_code)).toEqual([201, 422]);
		expect((await read('/measurement-families')).map(({ code }) => code)).toContain('Count');
	});
});

describe('structure writes in the Akeneo stand-in', () => {
	test.each([
		['/attributes/name', { localizable: false }, 'cannot be changed'],
		[
			'/attributes/a-b',
			{ type: 'pim_catalog_text', group: 'media' },
			'only letters, numbers and underscores',
		],
		[
			'/attributes/brand',
			{ type: 'akeneo_reference_entity', group: 'media' },
			'valid attribute type',
		],
		['/categories/new', { code: 'other' }, 'must match'],
		['/categories/outdoor', { parent: 'tents' }, 'child as parent'],
		['/channels/print', { category_tree: 'tents' }, 'root category'],
		[
			'/families/apparel/variants/new',
			{ variant_attribute_sets: [{ level: 1, axes: ['material'] }] },
			'must be a boolean, a simple select',
		],
	])('refuse a faulty patch of %s', async (path, patch, message) => {
		const { status, text } = await api.patch(path, patch);
		expect([status, text]).toEqual([422, expect.stringContaining(message)]);
	});

	test('give a category without labels a list for them', async () => {
		await api.send('POST', '/categories', { code: 'misc', parent: 'master' });
		expect(await read('/categories/misc?with_position=true')).toMatchObject({
			labels: [],
			position: 4,
		});
	});
});

describe('media uploads in the Akeneo stand-in', () => {
	const product = { identifier: 'MAT-FOAM', attribute: 'care_guide', locale: null, scope: null };
	const upload = (filename, target) =>
		api.send('POST', '/media-files', formWith(filename, 'Wipe dry.', { product: target }));

	test('set the value, and serve the file back', async () => {
		const { status, headers } = await upload('my care.txt', product);
		const [{ data, _links }] = (await read('/products/MAT-FOAM')).values.care_guide;
		expect([status, headers.get('location').endsWith(data)]).toEqual([201, true]);
		const file = await api.get(_links.download.href);
		expect([file.text, file.headers.get('content-disposition')]).toEqual([
			'Wipe dry.',
			'attachment; filename="my care.txt"',
		]);
	});

	test('keep nothing of a refused upload', async () => {
		const before = await api.all('/media-files');
		expect((await upload('care.doc', product)).text).toContain('doc file extension is not allowed');
		expect((await upload('care.txt', { ...product, scope: undefined })).text).toContain(
			'must contain',
		);
		expect(await api.all('/media-files')).toEqual(before);
	});

	test('work in process too, without a trace in the log', async () => {
		pim.clearLog();
		const file = { filename: 'care.txt', content: Buffer.from('Air it.') };
		expect(pim.admin('POST', '/media-files', { product, file }).status).toBe(201);
		const [{ data }] = pim.admin('GET', '/products/MAT-FOAM').body.values.care_guide;
		expect(pim.admin('GET', `/media-files/${data}/download`).body).toEqual(file.content);
		expect(pim.requests).toEqual([]);
	});
});
