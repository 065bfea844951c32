import { byId, conditions } from '../../support/actions';
import { addProducts } from '../auth.support';
import { useShop, valueOf } from './shop.support';

const { store, run, held, failure, pick, writes } = useShop();

const create = async (name, parent = '', more = {}) =>
	(await run('category.create', { name, parent: byId(parent), ...more }))[0];

test('creates a branch from rows that name the rows before them', async () => {
	const items = [
		{ name: 'Men', parent: '', active: 'yes' },
		{ name: 'Shirts', parent: 'men', active: 'TRUE' },
		{ name: 'Linen', parent: 'Men/Shirts', active: 'no' },
	];
	const fields = { is_active: '={{ $json.active }}' };
	const parameters = { name: '={{ $json.name }}', parent: byId('={{ $json.parent }}'), fields };

	await run('category.create', parameters, { items });

	expect(held('/categories/5')).toMatchObject({
		name: 'Linen',
		path: '1/2/3/4/5',
		is_active: false,
	});
	expect(await pick('searchCategories', {}, 'linen')).toEqual([
		{ name: 'Default Category / Men / Shirts / Linen', value: '5' },
	]);
});

test('refuses a name that two categories have', async () => {
	await create('Sale', (await create('Men')).id);
	await create('Sale', (await create('Women')).id);

	expect(await failure('category.get', { category: byId('Sale') })).toMatch(/several choices/);
	expect(await run('category.get', { category: byId('Women > Sale') })).toMatchObject([{ id: 6 }]);
});

test('updates each item in its own store view, and globally by default', async () => {
	const { id } = await create('Men', '', { fields: { description: 'Old', meta_title: 'Kept' } });
	const items = [
		{ view: ' FR ', name: 'Hommes' },
		{ view: '', name: 'Gents' },
	];
	const storeView = byId('={{ $json.view }}');

	await run(
		'category.update',
		{ category: byId(id), name: '={{ $json.name }}', storeView },
		{ items },
	);
	const cleared = { fields: { meta_title: ' ', is_anchor: false }, clear: ['description'] };
	await run('category.update', { category: byId(id), ...cleared });

	const global = held(`/categories/${id}`);
	expect([global.name, held(`/categories/${id}`, 'fr').name]).toEqual(['Gents', 'Hommes']);
	expect(['description', 'meta_title', 'is_anchor'].map((code) => valueOf(global, code))).toEqual([
		undefined,
		'Kept',
		'0',
	]);
});

test('names a custom attribute that Magento dropped', async () => {
	const { id } = await create('Men');
	const customAttributes = { attributes: [{ code: 'erp_code', value: 'M' }] };

	expect(await failure('category.update', { category: byId(id), customAttributes })).toMatch(
		/without 'erp_code'/,
	);
});

test('moves a category after a sibling, and shows it in the tree', async () => {
	for (const name of ['Shirts', 'Shoes'])
		await create(name, name === 'Shirts' ? (await create('Men')).id : 'Men');
	await create('Hats');
	const moving = { category: byId('Hats'), parent: byId('Men') };

	expect(await failure('category.move', { ...moving, after: byId('Men') })).toMatch(
		/not a subcategory/,
	);
	await run('category.move', { ...moving, after: byId('Shirts') });

	const [tree] = await run('category.getTree', { category: byId('Men') });
	expect(tree.children_data.map(({ name }) => name)).toEqual(['Shirts', 'Hats', 'Shoes']);
	const [top] = await run('category.getTree', { depth: 1, storeView: byId('fr') });
	expect(top.children_data).toMatchObject([{ name: 'Men', children_data: [] }]);
});

test('filters by the name of the parent and by a flag in words', async () => {
	await create('Shirts', (await create('Men')).id);
	await create('Shoes', 'Men', { fields: { is_active: false } });
	const filter = conditions(
		{ field: 'parent_id', operator: 'eq', value: 'Men' },
		{ field: 'is_active', operator: 'eq', value: 'yes' },
	);

	expect(await run('category.getAll', { ...filter, outputFields: 'name, url_key' })).toEqual([
		{ name: 'Shirts', url_key: 'shirts' },
	]);
});

test('deletes subcategories, inactive ones too, only when told to', async () => {
	await create('Hidden', (await create('Men')).id, { fields: { is_active: false } });

	expect(await failure('category.delete', { category: byId('Men') })).toMatch(/has subcategories/);
	expect(await run('category.delete', { category: byId('Men'), withSubcategories: true })).toEqual([
		{ deleted: true, id: 3, name: 'Men' },
	]);
	expect(held('/categories/2').children).toBe('');
});

test.each(['A-1', 'AB/10 #?+,x'])('assigns and unassigns %s, keeping its position', async (sku) => {
	addProducts(store, sku);
	const link = { category: byId((await create('Men')).id), product: byId(sku) };

	await run('category.assignProduct', { ...link, position: '7' });
	store.clearLog();
	await run('category.assignProduct', link);

	expect(writes()).toEqual([]);
	expect(await run('category.getProducts', link)).toEqual([{ sku, position: 7, category_id: '3' }]);
	await run('category.unassignProduct', link, { items: [{}, {}] });
	expect(held('/categories/3/products')).toEqual([]);
});
