import { startMagento } from '../../sandbox/magento';

const PNG =
	'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const ALL = '/rest/all/V1';

let magento;
const start = async (options = {}) => (magento = await startMagento(options));
afterEach(() => magento.close());

const simple = (sku, rest = {}) => ({
	sku,
	name: `Name ${sku}`,
	attribute_set_id: 4,
	type_id: 'simple',
	price: 10,
	...rest,
});
const save = (product, scope = 'all') =>
	magento.admin('POST', `/rest/${scope}/V1/products`, { product });
const read = (sku, scope = 'all') => magento.admin('GET', `/rest/${scope}/V1/products/${sku}`).body;
const custom = (values) => ({
	custom_attributes: Object.entries(values).map(([code, value]) => ({
		attribute_code: code,
		value,
	})),
});
const valueOf = (product, code) =>
	product.custom_attributes.find((one) => one.attribute_code === code)?.value;
const image = (name) => ({
	media_type: 'image',
	types: ['image'],
	content: { base64_encoded_data: PNG, type: 'image/png', name },
});
const find = (field, value, condition) => {
	const filter = 'searchCriteria[filterGroups][0][filters][0]';
	const query = `${filter}[field]=${field}&${filter}[value]=${value}&${filter}[conditionType]=${condition}`;
	return magento.admin('GET', `${ALL}/products?${query}`).body.items.map(({ sku }) => sku);
};

describe('the Magento stand-in', () => {
	test('answers under a sub-folder and behind index.php, and nowhere else', async () => {
		await start({ basePath: '/shop' });
		const status = async (path) =>
			(await fetch(`${magento.url}${path}/V1/directory/currency`)).status;

		expect(magento.credentials.storeUrl).toBe(`${magento.url}/shop`);
		expect(await status('/shop/rest')).toBe(200);
		expect(await status('/shop/index.php/rest/fr')).toBe(200);
		expect(await status('/rest')).toBe(404);
	});

	test('stamps products by its own clock', async () => {
		await start();
		magento.clockOffsetMs = Date.UTC(2040, 0, 1, 12) - Date.now();

		expect(save(simple('A')).body.updated_at).toMatch(/^2040-01-01 12:0/);
	});

	test('finds products by their present SKU, text and id after renames and deletions', async () => {
		await start();
		const [a, b] = ['A', 'B', 'C'].map(
			(sku) => save(simple(sku, custom({ meta_title: 'x' }))).body,
		);
		expect(find('meta_title', 'X', 'eq')).toEqual(['A', 'B', 'C']);

		save({ id: a.id, sku: 'Z', ...custom({ meta_title: 'y' }) });
		magento.admin('DELETE', `${ALL}/products/B`);

		expect(find('meta_title', 'x', 'eq')).toEqual(['C']);
		expect(find('meta_title', 'y,x', 'in')).toEqual(['Z', 'C']);
		expect(find('sku', 'C,A,B,Z', 'in')).toEqual(['Z', 'C']);
		expect(find('entity_id', b.id, 'gt')).toEqual(['C']);
	});

	test('replaces categories by ids, merges links, and clears by empty links only', async () => {
		await start();
		const [x, y] = ['x', 'y'].map((name) => {
			const category = { name, parent_id: 2, is_active: true };
			return String(magento.admin('POST', `${ALL}/categories`, { category }).body.id);
		});
		const after = (change) => valueOf(save({ sku: 'A', ...change }).body, 'category_ids');
		save(simple('A', custom({ category_ids: [x] })));

		expect(after(custom({ category_ids: [y] }))).toEqual([y]);
		expect(after({ extension_attributes: { category_links: [{ category_id: x }] } })).toEqual([
			x,
			y,
		]);
		expect(after(custom({ category_ids: [] }))).toEqual([x, y]);
		expect(after({ extension_attributes: { category_links: [] } })).toEqual([]);
	});

	test('keeps no file of a refused save', async () => {
		await start();
		save(simple('A'));
		const twin = simple('B', { name: 'Name A', media_gallery_entries: [image('b.png')] });

		expect(save(twin).status).toBe(400);
		expect(magento.state.imageFiles.size).toBe(0);
	});

	test('shows a value hidden by an empty text again after the next save in that view', async () => {
		await start();
		save(simple('A', custom({ description: 'Global' })));

		expect(
			valueOf(save({ sku: 'A', ...custom({ description: '' }) }, 'fr').body, 'description'),
		).toBeUndefined();
		expect(valueOf(save({ sku: 'A', price: 2 }, 'fr').body, 'description')).toBe('Global');
	});

	test('keeps a status to the website of the view that set it', async () => {
		await start({
			storeViews: [
				{ code: 'en', locale: 'en_US' },
				{ code: 'es', locale: 'es_US' },
				{ code: 'de', locale: 'de_DE', website: 'europe', currency: 'EUR' },
			],
		});
		save(simple('A'));
		save({ sku: 'A', status: 2 }, 'en');

		expect(['all', 'en', 'es', 'de'].map((scope) => read('A', scope).status)).toEqual([1, 2, 2, 1]);
	});

	test('has no inventory routes without MSI', async () => {
		await start({ msi: false });

		expect(magento.admin('GET', `${ALL}/inventory/sources`).status).toBe(404);
	});

	test('leaves operations open while no consumer runs', async () => {
		await start();
		magento.state.bulk.stopConsumer();
		const { body } = magento.admin('POST', '/rest/all/async/V1/products', { product: simple('A') });
		const openCount = async () => {
			await new Promise(setImmediate);
			return magento.admin('GET', `${ALL}/bulk/${body.bulk_uuid}/operation-status/4`).body;
		};

		expect(await openCount()).toBe(1);
		magento.state.bulk.startConsumer();
		expect(await openCount()).toBe(0);
		expect(read('A').price).toBe(10);
	});
});

describe('input limits', () => {
	test.each([{ inputLimits: true }, { version: '2.4.3' }])('hold with %j', async (options) => {
		await start(options);
		const prices = Array(21).fill({ sku: 'A', price: 1, store_id: 0 });
		const attributes = (query) => magento.admin('GET', `${ALL}/products/attributes?${query}`);

		expect(magento.admin('POST', `${ALL}/products/base-prices`, { prices })).toMatchObject({
			status: 400,
			body: { message: 'Maximum items of type "%type" is %max', parameters: { max: 20 } },
		});
		expect(
			magento.admin('POST', '/rest/all/async/V1/products/base-prices', { prices }).status,
		).toBe(202);
		expect(attributes('searchCriteria=').body.items).toHaveLength(20);
		expect(attributes('searchCriteria[pageSize]=300').status).toBe(200);
		expect(attributes('searchCriteria[pageSize]=301').body.parameters).toEqual({ max: 300 });
	});
});

describe('differences between versions', () => {
	test.each([
		['2.4.4', 'chemise', '/o/l/old.png'],
		['2.4.6', 'name-a', '/n/e/new.png'],
	])(
		'on %s a translated name leaves the URL key %s and the image %s',
		async (version, key, file) => {
			await start({ version });
			save(simple('A', { media_gallery_entries: [image('old.png')] }));
			save({ sku: 'A', name: 'Chemise' }, 'fr');
			save({ sku: 'A', media_gallery_entries: [image('new.png')] });

			expect(['url_key', 'image'].map((code) => valueOf(read('A', 'fr'), code))).toEqual([
				key,
				file,
			]);
		},
	);

	test.each([
		['2.4.4', { globalPrice: 10, stamped: false, unknownField: 500, bulkPut: 500 }],
		['2.4.6', { globalPrice: 5, stamped: false, unknownField: 500, bulkPut: 202 }],
		['2.4.8', { globalPrice: 5, stamped: true, unknownField: 400, bulkPut: 202 }],
	])('%s gives %j', async (version, expected) => {
		await start({ version });
		const created = save(simple('A')).body;
		magento.clockOffsetMs = 60_000;
		const prices = [{ sku: 'A', price: 5, store_id: 2 }];
		magento.admin('POST', `${ALL}/products/base-prices`, { prices });
		const bulk = [{ product: { sku: 'A' } }];

		expect({
			globalPrice: read('A').price,
			stamped: read('A').updated_at !== created.updated_at,
			unknownField: save({ sku: 'A', colour: 'red' }).status,
			bulkPut: magento.admin('PUT', '/rest/all/async/bulk/V1/products/bySku', bulk).status,
		}).toEqual(expected);
	});
});
