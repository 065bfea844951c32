import { byId, conditions, useAction } from '../../support/actions';
import { TYPE, connected } from '../login.support';
import { shirts, useProducts } from './product.support';

const { oro, run, attempt, method, upsert } = useProducts();
const skusOf = (products) => products.map(({ sku }) => sku);
const where = (field, value, operator = 'eq') => conditions({ field, operator, value });

test('Get gives chosen fields, or the record as Oro sends it', async () => {
	await upsert([{ sku: 'TEE', name: 'Tee', 'name-fr_FR': 'Maillot', size: 'X Large' }]);
	const product = byId('TEE');
	expect(
		await run('product.get', { product, options: { fields: ['name-fr_FR', 'size'] } }),
	).toEqual([{ id: '1', sku: 'TEE', 'name-fr_FR': 'Maillot', size: 'X Large' }]);
	const [raw] = await run('product.get', { product, simplify: false });
	expect(raw.relationships.size.data.id).toBe('x_large');
	expect(raw.included.map(({ attributes }) => attributes.string)).toContain('Maillot');
	const { error } = await attempt('product.get', { product: byId('tee') });
	expect(error.description).toMatch(/letter case/);
});

test('Return All gives each match once, although Oro links no next page', async () => {
	const items = shirts(230).map((item, n) => ({ ...item, size: n % 11 ? '10.5' : 'S' }));
	await upsert(items);
	const wanted = skusOf(items.filter(({ size }) => size === '10.5'));
	// The select that is filtered by is not among the fields.
	const parameters = { returnAll: true, ...where('size', '10.5') };
	const found = await run('product.getAll', { ...parameters, options: { fields: ['name'] } });
	expect(skusOf(found)).toEqual(wanted);
	const options = { fields: ['name'], sort: '-id' };
	expect(skusOf(await run('product.getAll', { ...parameters, options }))).toEqual(wanted.reverse());
});

test('filters take names, labels and times with milliseconds', async () => {
	await upsert([
		{ sku: 'TEE', name: 'Tee', category: 'Shirts', status: true, color: 'red' },
		{ sku: 'MUG', name: 'Mug', inventory_status: 'Discontinued' },
	]);
	const list = async (filter) =>
		skusOf(await run('product.getAll', { returnAll: true, ...filter }));
	expect(await list({})).toEqual(['TEE', 'MUG']);
	expect(await list(where('category', 'shirts'))).toEqual(['TEE']);
	expect(await list(where('family', 'Default'))).toEqual(['TEE', 'MUG']);
	expect(await list(where('status', 'Enabled'))).toEqual(['TEE']);
	expect(await list(where('color', '', 'empty'))).toEqual(['MUG']);
	expect(await list(where('updatedAt', '2020-01-01T00:00:00.123Z', 'lt'))).toEqual([]);
	const filterJson = '{"inventory_status": ["Discontinued", "Out of Stock"]}';
	expect(await list({ filterType: 'json', filterJson })).toEqual(['MUG']);
});

test('a cursor resumes after the last product of the page before', async () => {
	await upsert(shirts(3));
	const [first] = await run('product.getAll', { onePage: true, limit: 2 });
	await run('product.delete', { product: byId('SHIRT-0') });
	const [last] = await run('product.getAll', { onePage: true, limit: 2, cursor: first.nextCursor });
	expect([skusOf(last.items), last.nextCursor]).toEqual([['SHIRT-2'], null]);
});

describe('with a storefront credential', () => {
	const storefront = useAction('oroCommerce', () => ({
		[TYPE]: connected(oro, { side: 'storefront' }),
	}));
	beforeEach(() =>
		upsert([
			{ sku: 'RED', name: 'Red', status: true, color: 'red', care: 'wash', category: 'Shirts' },
			{ sku: 'TEE', name: 'Tee', status: true, variantFields: 'color', variants: 'RED' },
			{ sku: 'HIDDEN', name: 'Hidden' },
		]),
	);

	test('visible products are read as plain columns', async () => {
		expect(await storefront.run('product.get', { product: byId('RED') })).toMatchObject([
			{ sku: 'RED', name: 'Red', color: 'red', care: ['wash'], category: 'Shirts' },
		]);
		expect(await storefront.run('product.getAll', { returnAll: true })).toMatchObject([
			{ sku: 'RED' },
			{ sku: 'TEE', variants: ['RED'] },
		]);
		const { results } = await storefront.method('listSearch', 'searchProducts', {}, 'te');
		expect(results).toEqual([{ name: 'Tee (TEE)', value: 'TEE' }]);
	});

	test('a write names the credential that it needs', async () => {
		const { error } = await storefront.attempt('product.delete', { product: byId('RED') });
		expect(error.description).toMatch(/back office/);
		expect(oro.state.all('products')).toHaveLength(3);
	});
});

test('the product picker pages, and finds part of a name past the first page', async () => {
	await upsert([...shirts(105), { sku: 'ZZZ', name: 'Woolly hat' }]);
	const search = (...rest) => method('listSearch', 'searchProducts', {}, ...rest);
	const first = await search();
	const last = await search('', first.paginationToken);
	expect([first.results.length, last.results.length]).toEqual([100, 6]);
	expect(await search('WOOL')).toEqual({ results: [{ name: 'Woolly hat (ZZZ)', value: 'ZZZ' }] });
	expect((await search('ZZZ')).results).toHaveLength(1);
});

test("the mapper's fields are typed from the store's attributes", async () => {
	const parameters = { resource: 'product', operation: 'create' };
	const { fields } = await method('resourceMapping', 'getProductColumns', parameters);
	const byName = Object.fromEntries(fields.map((field) => [field.id, field]));
	expect(byName).toMatchObject({
		sku: { required: true },
		'name-fr_FR': { displayName: 'Name (French)', type: 'string' },
		organic: { type: 'boolean' },
		net_weight: { type: 'number' },
		release_date: { type: 'dateTime' },
		size: { type: 'options', options: [{ value: '10.5' }, { value: 'S' }, { value: 'X Large' }] },
	});
	expect(byName).not.toHaveProperty('createdAt');
});

test('only what Oro can filter by is offered as a filter', async () => {
	const valuesOf = async (name) => (await method('loadOptions', name)).map(({ value }) => value);
	const filters = await valuesOf('getProductFilterFields');
	expect(filters).toEqual(expect.arrayContaining(['sku', 'color', 'category', 'updatedAt']));
	expect(filters).not.toContain('material');
	expect(await valuesOf('getProductFields')).toContain('material');
});
