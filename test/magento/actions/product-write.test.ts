import { json } from '../../../sandbox/kit/server';
import { byId, columns } from '../../support/actions';
import { CONTINUE, useCatalog } from './catalog.support';

const { run, held, skus, server, writes, addProduct, addAttribute, addCategory } = useCatalog();
const upsert = (items: object[], parameters = {}) =>
	run('product.upsert', parameters, { items, ...CONTINUE });

test('creates a product from a spreadsheet row', async () => {
	const size = addAttribute('size', 'select', ['S', 'M']);
	addAttribute('organic', 'boolean');
	addAttribute('launch', 'datetime');
	const shirts = addCategory('Shirts', Number(addCategory('Men')));
	const row = {
		'\ufeffSKU': 1234,
		Name: ' Shirt ',
		price: '12,50',
		status: 'no',
		visibility: 'catalog',
	};
	const more = {
		size: 'm',
		organic: 'yes',
		launch: '2026-03-04T10:00:00+02:00',
		categories: 'Men/Shirts',
		qty: '5',
	};
	const [output] = await run('product.create', {}, { items: [{ ...row, ...more }] });
	expect(held('1234')).toMatchObject({
		...{ name: 'Shirt', price: 12.5, status: 2, visibility: 2, size: size.M, organic: '1' },
		...{
			launch: '2026-03-04 08:00:00',
			category_ids: [shirts],
			stock_item: { qty: 5, is_in_stock: true },
		},
	});
	expect(output).toMatchObject({
		...{ sku: '1234', size: 'M', organic: true, status: 'Disabled', result: 'created' },
		categories: ['Default Category/Men/Shirts'],
	});
});

test('create does not overwrite, and update does not create', async () => {
	addProduct('A');
	const items = [
		{ sku: 'a', name: 'New', price: 1 },
		{ sku: 'B', name: 'New', price: 1 },
	];
	const [created] = await run('product.create', {}, { items: [items[0]], ...CONTINUE });
	const [updated] = await run('product.update', {}, { items: [items[1]], ...CONTINUE });
	expect(created.error).toContain('already has');
	expect(updated).toMatchObject({
		error: expect.stringContaining('no product'),
		details: { sku: 'B' },
	});
	expect(writes()).toEqual([]);
});

test('updates only a custom attribute, mapped by hand, and keeps the spelling of the SKU', async () => {
	addProduct('Ab/1');
	await run('product.update', { product: byId('ab/1'), columns: columns({ description: 'Soft' }) });
	expect(held('Ab/1')).toMatchObject({ sku: 'Ab/1', name: 'Ab/1', price: 10, description: 'Soft' });
});

test('gives two products of one name URL keys that differ and stay', async () => {
	const rows = ['1234', '1235'].map((sku) => ({ sku, name: 'Red Shirt', price: 1 }));
	await upsert(rows);
	await upsert(rows.map((row) => ({ ...row, name: 'Blue Shirt' })));
	expect(skus().map((sku) => held(sku).url_key)).toEqual(['red-shirt-1234', 'red-shirt-1235']);
});

test('takes a list for a multiple select, and clears it with an empty one', async () => {
	const ids = addAttribute('equipment', 'multiselect', ['Tent', 'Stove']);
	addProduct('A');
	await upsert([{ sku: 'A', equipment: ['Tent', ids.Stove] }]);
	expect(held('A').equipment).toBe(`${ids.Tent},${ids.Stove}`);
	await upsert([{ sku: 'A', equipment: [] }]);
	expect(held('A').equipment).toBeUndefined();
});

test('a blank cell leaves a value, unless asked to clear it', async () => {
	addProduct('A', { description: 'Soft', special_price: 5, category_ids: [addCategory('Men')] });
	const row = { sku: 'A', price: '', description: '', special_price: ' ', categories: '' };
	expect(await upsert([row])).toMatchObject([{ result: 'unchanged', description: 'Soft' }]);
	await upsert([row], { options: { clearBlanks: true } });
	const { description, special_price, category_ids, price } = held('A');
	expect([description, special_price, category_ids, price]).toEqual([undefined, undefined, [], 10]);
});

test('replaces categories or adds to them, and keeps links of other types', async () => {
	const [men, sale] = [addCategory('Men'), addCategory('Sale')];
	['B', 'C'].forEach((sku) => addProduct(sku));
	addProduct('A', { category_ids: [men] });
	await upsert([{ sku: 'A', categories: 'Sale', related_skus: 'b' }]);
	expect(held('A').category_ids).toEqual([sale]);
	await upsert([{ sku: 'A', categories: men, upsell_skus: 'C' }], {
		options: { addCategories: true },
	});
	expect(held('A').category_ids).toEqual([men, sale]);
	expect(
		held('A')
			.product_links.map((link) => link.linked_product_sku)
			.sort(),
	).toEqual(['B', 'C']);
});

test.each([
	[{ colour: 'Red' }, "'colour' is not a product field"],
	[{ color: '1' }, "'color' has no choice"],
	[{ categories: '999' }, 'no choice "999"'],
	[{ price: '1,234' }, 'two ways'],
	[{ name: 'x'.repeat(256) }, 'longer than 255'],
	[{ related_skus: 'nope' }, '"nope"'],
	[{ sku: 'cafe' }, 'cannot tell'],
])('refuses %j by name, and writes nothing', async (cells, message) => {
	addProduct('café');
	const [output] = await upsert([{ sku: 'café', weight: 2, ...cells }]);
	expect(output.error).toContain(message);
	expect(writes()).toEqual([]);
});

test('refuses an attribute that Magento would drop, unless told to ignore it', async () => {
	addAttribute('fabric', 'text');
	server().admin('DELETE', '/rest/all/V1/products/attribute-sets/4/attributes/fabric');
	const row = { sku: 'A', name: 'A', price: 1, fabric: 'Wool' };
	expect((await upsert([row]))[0].error).toContain("not in the product's attribute set");
	await upsert([{ ...row, note: 'x' }], { options: { ignoreUnknown: true } });
	expect(skus()).toEqual(['A']);
});

test('does not pass over an attribute that is named like one of our own columns', async () => {
	addAttribute('result', 'text');
	addProduct('A');
	expect((await upsert([{ sku: 'A', result: 'Passed' }]))[0].error).toContain('both an attribute');
});

test('renames a product, but not to a taken SKU', async () => {
	['A', 'B'].forEach((sku) => addProduct(sku));
	const rename = (newSku) =>
		run('product.update', { product: byId('A'), options: { newSku } }, CONTINUE);
	expect((await rename('b'))[0].error).toContain('Another product');
	await rename('C');
	expect(skus()).toEqual(['C', 'B']);
});

test('saves again after a deadlock', async () => {
	const stop = server().intercept((request, proceed) => {
		if (request.method !== 'POST') return proceed();
		stop();
		return json(400, { message: 'Database deadlock found when trying to get lock' });
	});
	await upsert([{ sku: 'A', name: 'A', price: 1 }]);
	expect(writes().map(({ status }) => status)).toEqual([400, 200]);
	expect(skus()).toEqual(['A']);
});

test('looks a product up when the reply to its creation is lost, and creates it once', async () => {
	server().intercept(async (request, proceed) => {
		const reply = await proceed();
		return request.method === 'POST' ? 'cut' : reply;
	});
	const outputs = await upsert(['N-1', 'n-1'].map((sku) => ({ sku, name: 'N', price: 1 })));
	expect(outputs.map(({ result }) => result)).toEqual(['created', 'unchanged']);
	expect(writes()).toHaveLength(1);
});
