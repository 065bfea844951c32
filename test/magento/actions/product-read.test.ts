import { byId, conditions } from '../../support/actions';
import { useCatalog } from './catalog.support';

describe.each(['2.4.4', '2.4.6', '2.4.8'] as const)('on Magento %s', (version) => {
	const { run, skus, addProduct } = useCatalog({ version });

	test.each(['A/1', 'A#1?x', 'A+1 &,é'])('gets and deletes the SKU %s', async (sku) => {
		addProduct('A', { url_key: 'other' });
		addProduct(sku);
		const product = byId(sku);
		expect(await run('product.get', { product })).toMatchObject([{ sku, status: 'Enabled' }]);
		expect(await run('product.get', { product, simplify: false })).toMatchObject([
			{ sku, status: 1 },
		]);
		expect(await run('product.delete', { product })).toMatchObject([{ sku, deleted: true }]);
		expect(skus()).toEqual(['A']);
	});
});

describe('reading products', () => {
	const { run, method, held, writes, addProduct, addAttribute, addCategory } = useCatalog();
	const found = async (parameters: object) =>
		(await run('product.getAll', { returnAll: true, ...parameters })).map(({ sku }) => sku);

	test('Return All gives each product once', async () => {
		const all = Array.from({ length: 650 }, (_, n) => addProduct(`P-${n}`).sku);
		expect(await found({})).toEqual(all);
	});

	test('filters by labels, and by JSON spelled searchCriteria', async () => {
		const size = addAttribute('size', 'select', ['S', 'M']);
		const tags = addAttribute('tags', 'multiselect', ['New', 'Eco']);
		addProduct('A', { size: size.S, tags: `${tags.New},${tags.Eco}` });
		addProduct('B', { size: size.M, category_ids: [addCategory('Sale')] });
		const where = (field, operator, value) => found(conditions({ field, operator, value }));
		expect(await where('size', 'eq', 'm')).toEqual(['B']);
		expect(await where('size', 'in', 'S, M')).toEqual(['A', 'B']);
		expect(await where('tags', 'eq', 'Eco')).toEqual(['A']);
		expect(await where('tags', 'neq', 'Eco')).toEqual(['B']);
		expect(await where('category_id', 'eq', 'Sale')).toEqual(['B']);
		const filterJson =
			'{"searchCriteria":{"filterGroups":[{"filters":[{"field":"sku","value":"A"}]}]}}';
		expect(await found({ filterType: 'json', filterJson })).toEqual(['A']);
	});

	test('simplified output goes back unchanged, and makes a copy', async () => {
		const tags = addAttribute('tags', 'multiselect', ['Red, dark', 'Eco']);
		const values = {
			tags: `${tags['Red, dark']},${tags.Eco}`,
			category_ids: [addCategory('Bags, Belts')],
		};
		addProduct('A', { ...values, special_price: 5 });
		const items = await run('product.getAll', { returnAll: true });
		expect(await run('product.upsert', {}, { items })).toMatchObject([{ result: 'unchanged' }]);
		expect(writes()).toEqual([]);
		await run('product.create', {}, { items: [{ ...items[0], sku: 'B', url_key: '' }] });
		expect(held('B')).toMatchObject({ ...values, special_price: '5.000000' });
	});

	test('offers products, filter fields, and typed fields of the chosen set', async () => {
		addAttribute('size', 'select', ['S']);
		addProduct('A', {}, { name: 'Bag' });
		addProduct('B');
		const editor = { resource: 'product', operation: 'create' };
		const { results } = await method('listSearch', 'searchProducts', {}, 'bag');
		expect(results).toEqual([{ name: 'Bag (A)', value: 'A' }]);
		const filters = await method('loadOptions', 'getProductFilterFields');
		expect(filters.map(({ value }) => value)).toEqual(expect.arrayContaining(['sku', 'size']));
		const { fields } = await method('resourceMapping', 'getProductFields', editor);
		const byCode = Object.fromEntries(fields.map((field) => [field.id, field]));
		expect(byCode).toMatchObject({
			price: { type: 'number' },
			size: { type: 'options', options: [{ name: 'S', value: 'S' }] },
		});
		expect(byCode.color).toBeUndefined();
	});
});
