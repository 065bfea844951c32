import { byId, columns } from '../../support/actions';
import { codes, numbered, usePim } from './structure.support';

const { pim, run, attempt, write, held, calls } = usePim();

describe.each([
	['category', '/categories', {}, { parent: ' outdoor ' }, { parent: 'outdoor' }],
	[
		'family',
		'/families',
		{},
		{ attributes: 'name, color', 'requirements-print': 'name' },
		{ attributes: ['color', 'name', 'sku'], attribute_requirements: { print: ['name', 'sku'] } },
	],
	[
		'familyVariant',
		'/families/apparel/variants',
		{ family: byId('apparel') },
		{ 'variant-axes_1': 'size' },
		{ variant_attribute_sets: [{ level: 1, axes: ['size'] }] },
	],
	[
		'attribute',
		'/attributes',
		{},
		{ Type: 'number', group: 'general', decimals_allowed: 'yes', number_max: '12,5' },
		{
			type: 'pim_catalog_number',
			decimals_allowed: true,
			number_max: expect.stringMatching(/^12\.50*$/),
		},
	],
	[
		'attributeOption',
		'/attributes/color/options',
		{ attribute: byId('color') },
		{ sort_order: '7' },
		{ sort_order: 7 },
	],
	['attributeGroup', '/attribute-groups', {}, { attributes: ['color'] }, { attributes: ['color'] }],
	['associationType', '/association-types', {}, { is_two_way: 'TRUE' }, { is_two_way: true }],
	[
		'channel',
		'/channels',
		{},
		{ locales: 'en_US', currencies: 'EUR', tree: 'master', 'conversion_unit-weight': 'GRAM' },
		{ category_tree: 'master', conversion_units: { weight: 'GRAM' } },
	],
])('%s', (resource, path, owner, cells, stored) => {
	const row = { code: 2026, 'label-en_US': 'New', ...cells };
	const chosen = { ...owner, [resource]: byId(2026) };

	test('is created once, updated without losing a field, and read back', async () => {
		const [first, again] = await write(
			`${resource}.create`,
			[row, { ...row, 'label-en_US': 'Other' }],
			owner,
		);
		expect(first).toMatchObject({ code: '2026', status: 'created' });
		expect(again.error).toMatch(/already used/);

		await run(`${resource}.update`, {
			...chosen,
			columns: columns({ 'label-fr_FR': 'Neuf', 'label-en_US': '' }),
		});
		expect(held(`${path}/2026`)).toMatchObject({
			...stored,
			labels: { en_US: 'New', fr_FR: 'Neuf' },
		});
		expect(await run(`${resource}.get`, chosen)).toMatchObject([
			{ code: '2026', 'label-fr_FR': 'Neuf' },
		]);
	});

	test('is not created by Update', async () => {
		const [result] = await write(`${resource}.update`, [row], chosen);
		expect(result).toMatchObject({
			error: expect.stringMatching(/does not exist/),
			details: { code: '2026' },
		});
		expect(pim.admin('GET', `${path}/2026`).status).toBe(404);
	});

	test('takes its own simplified list back unchanged', async () => {
		await write(`${resource}.upsert`, [row], owner);
		const before = held(`${path}?limit=100`)._embedded.items;
		const rows = await run(`${resource}.getAll`, { ...owner, returnAll: true });
		expect(codes(rows)).toEqual(codes(before));
		expect(codes(rows)).toContain('2026');
		const results = await write(`${resource}.upsert`, rows, { options: { clearBlanks: true } });
		expect(results.map(({ status, error }) => error ?? status)).toEqual(rows.map(() => 'updated'));
		expect(held(`${path}?limit=100`)._embedded.items).toEqual(before);
	});
});

test('an unknown column is refused by name, unless the user opts to ignore it', async () => {
	const rows = [{ code: 'a', colour: 'red' }];
	expect((await write('category.upsert', rows))[0].error).toBe('There is no field "colour"');
	expect(calls('PATCH')).toEqual([]);
	await write('category.upsert', rows, { options: { ignoreUnknown: true } });
	expect(held('/categories/a').code).toBe('a');
});

test('a blank cell clears a field only when asked to', async () => {
	const rows = [{ code: 'apparel', attribute_as_image: '' }];
	await write('family.upsert', rows);
	expect(held('/families/apparel').attribute_as_image).toBe('image');
	await write('family.upsert', rows, { options: { clearBlanks: true } });
	expect(held('/families/apparel').attribute_as_image).toBeNull();
});

test('Update refuses a row that names another record', async () => {
	const [{ error }] = await write('category.update', [{ code: 'outdoor' }], {
		category: byId('camping'),
	});
	expect(error).toMatch(/says "outdoor", but "camping" is chosen/);
});

test('options of several attributes keep their order, and a wrong attribute fails alone', async () => {
	const results = await write('attributeOption.upsert', [
		{ attribute: 'color', code: 'teal' },
		{ attribute: 'nope', code: 'x' },
		{ attribute: 'size', code: 'huge' },
		{ attribute: 'color', code: 'red' },
	]);
	expect(results.map(({ status }) => status)).toEqual(['created', undefined, 'created', 'updated']);
	expect(held('/attributes/size/options/huge').attribute).toBe('size');
});

test('writes of options stay below three a second, so that none is repeated', async () => {
	pim.enforceOptionWriteLimit();
	await run('attributeOption.create', { attribute: byId('color') }, { items: numbered(5) });
	expect(calls('POST')).toHaveLength(5);
	expect(held('/attributes/color/options/c004').code).toBe('c004');
});

test('two rows for one family variant both count, and keep the other level', async () => {
	const code = 'apparel_by_color_and_size';
	await write(
		'familyVariant.upsert',
		[
			{ code, 'variant-attributes_1': 'color,image,material' },
			{ code, 'label-en_US': 'Both' },
		],
		{ family: byId('apparel') },
	);
	expect(held(`/families/apparel/variants/${code}`)).toMatchObject({
		labels: { en_US: 'Both' },
		variant_attribute_sets: [{ attributes: ['color', 'image', 'material'] }, { axes: ['size'] }],
	});
});

test('an attribute joins and leaves a family without touching the others', async () => {
	const { attributes } = held('/families/camping_gear');
	await run('family.addAttribute', { family: byId('camping_gear'), attribute: byId('SIZE') });
	await run('family.removeAttribute', { family: byId('camping_gear'), attribute: byId('price') });
	const family = held('/families/camping_gear');
	expect(family.attributes).toEqual(
		[...attributes, 'size'].filter((code) => code !== 'price').sort(),
	);
	expect(family.attribute_requirements.ecommerce).toEqual(['description', 'name', 'sku']);
});

test('a measurement family is made from its standard unit, and given more', async () => {
	const measurementFamily = byId('dose');
	const row = { code: 'Dose', standard_unit_code: 'SPOON' };
	const results = await write('measurementFamily.create', [row, row]);
	expect(results[1].error).toMatch(/already used/);
	await run('measurementFamily.upsertUnit', {
		measurementFamily,
		unit: 'TRACE',
		factor: '0,0000001',
		labels: { label: [{ locale: byId('en_US'), text: 'Trace' }] },
	});
	await run('measurementFamily.upsertUnit', { measurementFamily, unit: 'trace', symbol: 'tr' });
	await write('measurementFamily.update', [{ 'label-en_US': 'Doses' }], { measurementFamily });
	await write(
		'measurementFamily.upsert',
		await run('measurementFamily.get', { measurementFamily }),
	);
	expect(held('/measurement-families').find(({ code }) => code === 'Dose')).toMatchObject({
		labels: { en_US: 'Doses' },
		units: {
			SPOON: {},
			TRACE: {
				symbol: 'tr',
				labels: { en_US: 'Trace' },
				convert_from_standard: [{ operator: 'mul', value: '0.0000001' }],
			},
		},
	});
	expect(codes(await run('measurementFamily.getAll', { returnAll: true }))).toContain('Dose');
});

describe('the bulk route', () => {
	const onPatch = (handle) =>
		pim.intercept((request, proceed) =>
			request.method === 'PATCH' ? handle(request, proceed) : proceed(),
		);

	test('takes 100 lines a call, and gives each its own outcome', async () => {
		const rows = [...numbered(200), { code: 'lost', parent: 'nope' }, { code: 'camping' }];
		const results = await write('category.upsert', rows);
		expect(calls('PATCH')).toHaveLength(3);
		expect(results.slice(199)).toMatchObject([
			{ code: 'c199', status: 'created' },
			{ error: expect.stringContaining('nope'), details: { code: 'lost', httpStatus: 422 } },
			{ code: 'camping', status: 'updated' },
		]);
		expect(held('/categories/c199').code).toBe('c199');
	});

	test('fails the lines that a cut reply leaves out, and matches the others by number', async () => {
		onPatch(async (_request, proceed) => {
			const reply = await proceed();
			const [first, second, third] = String(reply.body).split('\n');
			return { ...reply, body: [second, first, third.slice(0, 9)].join('\n') };
		});
		expect(await write('category.upsert', [{ code: 'camping' }, ...numbered(2)])).toMatchObject([
			{ status: 'updated' },
			{ status: 'created' },
			{ error: expect.stringContaining('no outcome') },
		]);
	});

	test('is sent in halves when the web server finds the body too large', async () => {
		onPatch((request, proceed) =>
			request.body.length > 40 ? { status: 413, body: '<html>' } : proceed(),
		);
		const results = await write('category.upsert', numbered(7));
		expect(results.map(({ status }) => status)).toEqual(Array(7).fill('created'));
		expect(held('/categories/c006').code).toBe('c006');
	});

	test('never gets a line above 1 MB', async () => {
		const results = await write('category.upsert', [
			{ code: 'big', 'label-en_US': 'x'.repeat(1e6) },
			{ code: 'small' },
		]);
		expect(results).toMatchObject([
			{ error: expect.stringContaining('1 MB') },
			{ status: 'created' },
		]);
		expect(calls('PATCH')[0].body).toBe('{"code":"small"}');
	});
});

test('a custom call sends a list as lines, reads with a query, and stays on the PIM', async () => {
	const body = JSON.stringify(numbered(2));
	expect(
		await run('customCall.send', { method: 'PATCH', path: '/api/rest/v1/categories', body }),
	).toMatchObject([{ status_code: 201 }, { status_code: 201 }]);
	expect(held('/categories/c001').code).toBe('c001');
	expect(
		await run('customCall.send', {
			method: 'PATCH',
			path: 'categories/c001',
			body: '{"parent":"c000"}',
		}),
	).toEqual([{ success: true }]);
	const [page] = await run('customCall.send', {
		path: `${pim.url}/api/rest/v1/categories?limit=2`,
	});
	expect(page._embedded.items).toHaveLength(2);
	const { error } = await attempt('customCall.send', { path: '/../../oauth/v1/token' });
	expect(error.message).toMatch(/dot segment/);
});
