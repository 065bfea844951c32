import { byId, columns } from '../../support/actions';
import { useProducts } from './product.support';

const { oro, run, attempt, held, row, rowsOf, upsert, tryUpsert, writes } = useProducts({
	structure: {
		families: [{ code: 'shoes', label: 'Footwear' }],
		categories: [
			['Men', 'Boots'],
			['Women', 'Boots'],
		],
		localizations: ['de_DE'],
		attributes: [{ name: 'unit', type: 'string' }],
	},
});
const TEE = { sku: 'TEE', name: 'Tee' };
const namesOf = (sku) =>
	Object.fromEntries(
		rowsOf('productnames', sku).map(({ localization, fallback, string }) => [
			oro.state.get('localizations', localization)?.values.formattingCode ?? 'default',
			fallback ?? string,
		]),
	);

test('a SKU and a name are enough, and the product is not on sale', async () => {
	const [output] = await run('product.create', {}, { items: [TEE] });
	expect(output).toMatchObject({ ...TEE, outcome: 'created', family: 'default_family' });
	expect(held('TEE')).toMatchObject({ status: 'disabled', inventory_status: 'in_stock' });
	expect(rowsOf('productunitprecisions', 'TEE')).toMatchObject([{ unit: 'each' }]);
});

const SHEET = {
	'\ufeffSKU': 4006381333931,
	Name: '  Boot ',
	'name-fr_FR': 'Botte',
	description: '<p>Warm</p>',
	metaTitle: 'Boots',
	status: 'yes',
	family: 'footwear',
	category: 'Women > Boots',
	unit: 'Kilogram',
	'unit-attribute': 'pair',
	inventoryStatus: 'out of stock',
	size: 10.5,
	color: 'RED',
	care: 'wash, iron',
	organic: 'TRUE',
	pack_size: '7.0000',
	net_weight: '1,2500',
	release_date: '2026-03-04T23:30:00-05:00',
	availability_date: '2026-03-04T10:00:00.123+01:00',
	backOrder: 'yes',
	minimumQuantityToOrder: '2',
};

test('values as a spreadsheet gives them reach Oro in its own form', async () => {
	const [output] = await upsert([SHEET]);
	const values = held('4006381333931');
	expect(values).toMatchObject({
		name: 'Boot',
		status: 'enabled',
		attributeFamily: oro.state.find('attributefamilies', 'code', 'shoes')[0].id,
		inventory_status: 'out_of_stock',
		unit: 'pair',
		size: '105',
		color: 'red',
		care: ['wash', 'iron'],
		organic: true,
		pack_size: 7,
		net_weight: '1.25',
		release_date: '2026-03-04',
		availability_date: '2026-03-04T09:00:00Z',
	});
	expect(oro.state.get('entityfieldfallbackvalues', values.backOrder).values.scalarValue).toBe('1');
	expect(output).toMatchObject({
		category: 'All Products / Women / Boots',
		unit: 'kg',
		size: '10.5',
		description: '<p>Warm</p>',
		metaTitle: 'Boots',
		backOrder: true,
		minimumQuantityToOrder: 2,
	});
});

test('the same row again, or the output written back, causes no write', async () => {
	const [output] = await upsert([SHEET]);
	expect(await upsert([SHEET, output])).toMatchObject([
		{ outcome: 'unchanged' },
		{ outcome: 'unchanged' },
	]);
	expect(await upsert([output], { clearBlanks: true })).toMatchObject([{ outcome: 'unchanged' }]);
	expect(writes()).toHaveLength(1);
});

test("a language's text reuses its empty row and keeps the other languages", async () => {
	await upsert([{ ...TEE, 'name-de_DE': 'Hemd' }]);
	await upsert([{ sku: 'TEE', 'name-fr_FR': 'Maillot' }]);
	await upsert([{ sku: 'TEE', name: 'Top' }]);
	expect(rowsOf('productnames', 'TEE')).toHaveLength(4);
	expect(namesOf('TEE')).toEqual({
		default: 'Top',
		en_US: 'system',
		fr_FR: 'Maillot',
		de_DE: 'Hemd',
	});
});

test('a localization added after the product gets a row of its own', async () => {
	await upsert([TEE]);
	oro.addStructure({ localizations: ['it_IT'] });
	await upsert([{ sku: 'TEE', 'name-it_IT': 'Maglia' }]);
	expect(namesOf('TEE')).toMatchObject({ default: 'Tee', it_IT: 'Maglia' });
});

test('a new description keeps the style sheet of the old one', async () => {
	await upsert([{ ...TEE, description: '<p>Old</p>' }]);
	const description = oro.state.all('productdescriptions').find(({ values }) => values.wysiwyg);
	oro.state.update(description, { wysiwyg: { value: '<p>Old</p>', style: 'p{color:red}' } });
	await upsert([{ sku: 'TEE', description: '<p>New</p>' }]);
	expect(description.values.wysiwyg).toMatchObject({ value: '<p>New</p>', style: 'p{color:red}' });
});

test('an empty cell changes nothing unless clearing is asked for', async () => {
	const full = { color: 'red', care: 'wash', material: 'Wool', 'name-fr_FR': 'Maillot' };
	await upsert([{ ...TEE, ...full, backOrder: true }]);
	const blank = { sku: 'TEE', name: '', color: '', care: [], material: ' ', 'name-fr_FR': null };
	expect(await upsert([blank])).toMatchObject([{ outcome: 'unchanged' }]);
	await upsert([{ ...blank, backOrder: '' }], { clearBlanks: true });
	expect(held('TEE')).toMatchObject({ name: 'Tee', color: null, care: [], material: null });
	expect(namesOf('TEE').fr_FR).toBe('system');
	expect(oro.state.get('entityfieldfallbackvalues', held('TEE').backOrder).values).toMatchObject({
		fallback: 'category',
		scalarValue: null,
	});
});

test('changing the primary unit keeps the old one and never repeats a unit', async () => {
	await upsert(['item', 'set', 'item'].map((unit) => ({ ...TEE, unit })));
	expect(rowsOf('productunitprecisions', 'TEE').map(({ unit }) => unit)).toEqual(['item', 'set']);
	const primary = oro.state.get('productunitprecisions', held('TEE').primaryUnitPrecision);
	expect(primary.values.unit).toBe('item');
});

test('a brand and a tax code are given by name', async () => {
	const names = [oro.state.insert('localizedfallbackvalues', { string: 'Acme' }).id];
	const brand = oro.state.create('brands', { names }).id;
	const taxCode = oro.state.create('producttaxcodes', { code: 'REDUCED' }).id;
	const [output] = await upsert([{ ...TEE, brand: 'acme', taxCode: 'reduced' }]);
	expect(held('TEE')).toMatchObject({ brand, taxCode });
	expect(output).toMatchObject({ brand: 'Acme', taxCode: 'REDUCED' });
});

test.each([
	[{ colour: 'red' }, /no field "colour"/, /Ignore Unknown/],
	[{ color: 'green' }, /'color' has no choice "green"/, /blue, red/],
	[{ category: 'Boots' }, /several choices named "Boots"/, /Give one of/],
	[{ net_weight: '1,234' }, /two ways/, /1234/],
	[{ net_weight: '1.255' }, /scale \(2\)/, /Round/],
	[{ name: 'x'.repeat(256) }, /'name' is longer/, /Shorten/],
	[{ name: '' }, /has no 'name'/, /Give it one/],
	[{ description: '5 < 6' }, /HTML/, /&lt;/],
	[{ description: 'a {% b' }, /twig/, /\{%/],
	[{ sku: 'A,B' }, /comma/, /one SKU/],
	[{ sku: 'TEE RED' }, /latin letters/, /./],
])('%j is refused by name, and the next item is written', async (cells, cause, remedy) => {
	const item = { ...TEE, ...cells };
	const [failed] = await tryUpsert([item, { sku: 'NEXT', name: 'Next' }]);
	expect(failed).toEqual({
		error: expect.stringMatching(cause),
		details: expect.objectContaining({ sku: item.sku, remedy: expect.stringMatching(remedy) }),
	});
	expect(oro.state.all('products').map(({ values }) => values.sku)).toEqual(['NEXT']);
});

test('unknown columns are passed over on request', async () => {
	await upsert([{ ...TEE, price: 5 }], { ignoreUnknown: true });
	expect(held('TEE').name).toBe('Tee');
});

test('a SKU in another letter case is explained, and overwrites nothing', async () => {
	const [, failed] = await tryUpsert([TEE, { sku: 'tee', name: 'Other' }]);
	expect(failed.details.remedy).toMatch(/another letter case/);
	expect(oro.state.all('products').map(({ values }) => values.name)).toEqual(['Tee']);
});

test('Create does not overwrite, and Update does not create', async () => {
	await upsert([TEE]);
	const created = await attempt('product.create', {}, { items: [{ sku: 'TEE', name: 'Other' }] });
	expect(created.error.message).toMatch(/exists already/);
	const parameters = { product: byId('NEW'), columns: columns({ name: 'New' }) };
	expect((await attempt('product.update', parameters)).error.message).toMatch(/no product/);
	expect(writes()).toHaveLength(1);
});

test('Update renames a product only when told to', async () => {
	await upsert([TEE]);
	const { id } = row('TEE');
	const items = [{ sku: 'OTHER', name: 'Other' }];
	const { error } = await attempt('product.update', { product: byId('TEE') }, { items });
	expect(error.description).toMatch(/New SKU/);
	const [output] = await run('product.update', {
		product: byId(' TEE '),
		columns: columns({ material: 'Wool' }),
		options: { newSku: 'TOP' },
	});
	expect(output).toMatchObject({ outcome: 'updated', sku: 'TOP', id });
	expect(held('TOP')).toMatchObject({ name: 'Tee', material: 'Wool' });
});

test('Delete goes by the SKU, even one that looks like an ID', async () => {
	await upsert([TEE, { sku: '001', name: 'One' }]);
	expect(await run('product.delete', { product: byId('001') })).toMatchObject([
		{ deleted: true, sku: '001' },
	]);
	const { error } = await attempt('product.delete', { product: byId(row('TEE').id) });
	expect(error.message).toMatch(/no product/);
	expect(oro.state.all('products').map(({ values }) => values.sku)).toEqual(['TEE']);
});
