import { byId, columns } from '../../support/actions';
import { usePim } from './structure.support';

const { pim, run, write, held, calls } = usePim();
const data = (sku: string, code: string) => held(`/products/${sku}`).values[code]?.[0].data;
const exists = (path: string) => pim.admin('GET', path).status === 200;

test('a spreadsheet row with a sku column upserts with no setting', async () => {
	const row = {
		'\uFEFFSKU ': 1042,
		family: 'Camping gear',
		enabled: 'no',
		categories: 'tents, lighting',
		'name-en_US': ' Tarp ',
		'description-fr_FR-print': 'Bâche',
		'price-EUR': '12,50',
		weight: '400',
		'weight-unit': 'g',
		color: 'Rouge',
		seasons: 'Summer,winter',
		waterproof: 'TRUE',
		release_date: '2026-03-04T23:30:00-08:00',
		'X_SELL-products': 'MAT-FOAM',
		material: '',
		row_number: 2,
	};
	expect(await write('product.upsert', [row])).toEqual([{ identifier: '1042', status: 'created' }]);
	expect(held('/products/1042')).toMatchObject({
		family: 'camping_gear',
		enabled: false,
		categories: ['lighting', 'tents'],
		associations: { X_SELL: { products: ['MAT-FOAM'] } },
		values: {
			name: [{ locale: 'en_US', scope: null, data: 'Tarp' }],
			description: [{ locale: 'fr_FR', scope: 'print', data: 'Bâche' }],
			price: [{ data: [{ amount: '12.50', currency: 'EUR' }] }],
			weight: [{ data: { amount: '400.0000', unit: 'GRAM' } }],
			color: [{ data: 'red' }],
			seasons: [{ data: ['summer', 'winter'] }],
			waterproof: [{ data: true }],
			release_date: [{ data: '2026-03-04T00:00:00+00:00' }],
		},
	});
});

test('250 rows take three calls, and a refused line fails alone with its SKU', async () => {
	const rows = Array.from({ length: 250 }, (_, n) => ({
		sku: `N${n}`,
		warranty_years: n === 101 ? -1 : n,
	}));
	const results = await write('product.upsert', rows);
	expect(calls('PATCH')).toHaveLength(3);
	expect(results.filter(({ status }) => status === 'created')).toHaveLength(249);
	expect(results[101]).toMatchObject({
		error: expect.stringContaining('warranty_years'),
		details: { identifier: 'N101' },
	});
	expect(data('N249', 'warranty_years')).toBe(249);
});

test('one price keeps the other currencies, also across rows and while the index lags', async () => {
	pim.setIndexLag(60_000);
	await write('product.upsert', [
		{ sku: 'NEW', 'price-USD': 2 },
		{ sku: 'NEW', 'price-EUR': 1 },
	]);
	expect(data('NEW', 'price')).toEqual([
		{ amount: '1.00', currency: 'EUR' },
		{ amount: '2.00', currency: 'USD' },
	]);
});

test('a blank leaves a value, and clears it only on request', async () => {
	const row = {
		sku: 'TENT-RIDGE-2',
		material: ' ',
		'price-USD': '',
		weight: '',
		'weight-unit': 'GRAM',
		'X_SELL-products': '',
	};
	const before = held('/products/TENT-RIDGE-2');
	await write('product.update', [row]);
	expect(held('/products/TENT-RIDGE-2')).toEqual(before);
	await write('product.update', [row], { options: { clearBlanks: true } });
	expect(['material', 'weight', 'price'].map((code) => data(row.sku, code))).toEqual([
		undefined,
		undefined,
		[{ amount: '175.00', currency: 'EUR' }],
	]);
	expect(held('/products/TENT-RIDGE-2').associations.X_SELL.products).toEqual([]);
});

test('bare codes take the default locale, channel and currency', async () => {
	await run('product.update', {
		product: byId('MAT-FOAM'),
		columns: columns({
			description: 'Mousse',
			price: 9,
			weight: '1,5 kg',
			add_categories: 'tents',
			remove_categories: 'camping',
		}),
		options: { locale: byId('fr_FR'), channel: byId('print'), currency: byId('usd') },
	});
	const { values, categories } = held('/products/MAT-FOAM');
	expect(values.description).toContainEqual({ locale: 'fr_FR', scope: 'print', data: 'Mousse' });
	expect(values.price[0].data).toContainEqual({ amount: '9.00', currency: 'USD' });
	expect(values.weight[0].data).toEqual({ amount: '1.5000', unit: 'KILOGRAM' });
	expect(categories).toEqual(['tents']);
});

test.each([
	[{ colour: 'red' }, "no field 'colour'"],
	[{ 'name-de_DE': 'x' }, "no field 'name-de_DE'"],
	[{ name: 'x' }, "'name' needs a locale"],
	[{ color: 'Mauve' }, 'no choice "Mauve"'],
	[{ 'price-EUR': '1,234' }, 'two ways'],
	[{ release_date: '03/04/2026' }, 'two ways'],
	[{ weight: 400 }, 'could be in GRAM or KILOGRAM'],
	[{ 'weight-unit': 'kg' }, 'without its amount'],
	[{ identifier: 'OTHER' }, 'names two records'],
	[{ color: 'red', Color: 'blue' }, 'the same field'],
	[{ sku: ' ' }, 'no identifier'],
])('%j is refused by name, and nothing is written', async (row, message) => {
	const [result] = await write('product.upsert', [{ sku: 'LANTERN-GLOW', ...row }]);
	expect(result.error).toContain(message);
	expect(calls('PATCH')).toEqual([]);
});

test('unknown fields are skipped on request', async () => {
	await write('product.upsert', [{ sku: 'A', note: 'x', material: 'Oak' }], {
		options: { ignoreUnknown: true },
	});
	expect(data('A', 'material')).toBe('Oak');
});

test('Create does not overwrite, and Update does not create', async () => {
	const created = await write('product.create', [
		{ sku: 'TENT-RIDGE-2', material: 'Oak' },
		{ sku: 'A', material: 'Oak' },
	]);
	expect(created).toMatchObject([
		{ error: expect.stringContaining('already used') },
		{ status: 'created' },
	]);
	const updated = await write('product.update', [
		{ sku: 'B', material: 'Elm' },
		{ sku: 'a', material: 'Elm' },
	]);
	expect(updated).toMatchObject([
		{ error: expect.stringContaining('no product "B"') },
		{ status: 'updated' },
	]);
	expect([
		data('TENT-RIDGE-2', 'material'),
		data('A', 'material'),
		held('/products/A').identifier,
		exists('/products/B'),
	]).toEqual(['Ripstop nylon', 'Elm', 'A', false]);
});

test('a product matched by UUID can be renamed, linked and deleted', async () => {
	const { uuid } = held('/products/MAT-FOAM');
	await write('product.update', [{ uuid, sku: 'MAT-2', 'UPSELL-products': 'CAFE-SET' }], {
		options: { matchBy: 'uuid' },
	});
	expect(held('/products/MAT-2')).toMatchObject({
		uuid,
		associations: { UPSELL: { products: ['CAFE-SET'] } },
	});
	expect(await run('product.delete', { product: { ...byId(uuid), mode: 'uuid' } })).toEqual([
		{ deleted: true, uuid },
	]);
	expect(exists('/products/MAT-2')).toBe(false);
});

test('quantified associations go out and come back', async () => {
	pim.admin('POST', '/association-types', { code: 'PACK', is_quantified: true });
	await write('product.upsert', [
		{ sku: 'KIT', 'PACK-products': 'MAT-FOAM,CAFE-SET', 'PACK-products-quantity': '2|2' },
	]);
	expect(await run('product.get', { product: byId('KIT') })).toMatchObject([
		{ 'PACK-products': ['MAT-FOAM', 'CAFE-SET'], 'PACK-products-quantity': [2, 2] },
	]);
});

describe.each([
	['product', '/products'],
	['productModel', '/product-models'],
])('%s output', (resource, path) => {
	test.each([{}, { simplify: false }, { options: { labelLocale: byId('fr_FR') } }])(
		'read with %j writes back with no change of value',
		async (parameters) => {
			const values = () =>
				held(`${path}?limit=100`)._embedded.items.map((item: any) => ({ ...item, updated: 0 }));
			const before = values();
			const rows = await run(`${resource}.getAll`, { returnAll: true, ...parameters });
			expect(
				(await write(`${resource}.upsert`, rows)).map((result) => result.error ?? result.status),
			).toEqual(before.map(() => 'updated'));
			expect(values()).toEqual(before);
		},
	);
});

test('a value of another variant level is refused, since Akeneo would drop it', async () => {
	const [variant] = await write('product.upsert', [
		{ sku: 'JACKET-SQUALL-RED-S', material: 'Silk' },
	]);
	expect(variant.details.remedy).toContain('"JACKET-SQUALL"');
	const [model] = await write('productModel.upsert', [{ code: 'JACKET-SQUALL', size: 's' }]);
	expect(model.error).toContain("'size' is not set at this level");
});

test('product models are created with their sub-models, updated and deleted', async () => {
	await write('productModel.create', [{ code: 'HAT', family_variant: 'textiles_by_color' }]);
	await write('productModel.upsert', [
		{ code: 'COAT', family_variant: 'apparel_by_color_and_size', material: 'Wool' },
		{ code: 'COAT-RED', parent: 'COAT', color: 'Red' },
	]);
	await write('productModel.update', [{ material: 'Felt' }], { productModel: byId('COAT') });
	expect(await run('productModel.get', { productModel: byId('COAT-RED') })).toMatchObject([
		{ parent: 'COAT', color: 'red', material: 'Felt' },
	]);
	await run('productModel.delete', { productModel: byId('COAT') });
	expect(['HAT', 'COAT', 'COAT-RED'].map((code) => exists(`/product-models/${code}`))).toEqual([
		true,
		false,
		false,
	]);
});
