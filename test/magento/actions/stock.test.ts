import { json } from '../../../sandbox/kit/server';
import { byId } from '../../support/actions';
import { CONTINUE, eachSku, useCatalog } from './catalog.support';

const counted = { ...eachSku, quantity: '={{ $json.qty }}' };
const product = byId('A/1');

describe.each([true, false])('with multi-source inventory %s', (msi) => {
	const { run, method, held, addProduct } = useCatalog({ msi, inputLimits: true });

	test('saves more rows than the input limit, and fails an unknown SKU alone', async () => {
		const items = Array.from({ length: 21 }, (_, qty) => ({ sku: addProduct(`P${qty}`).sku, qty }));
		const outputs = await run('stock.set', counted, {
			items: [{ sku: 'nope', qty: 1 }, ...items],
			...CONTINUE,
		});
		expect(outputs.filter(({ error }) => error)).toMatchObject([{ details: { sku: 'nope' } }]);
		expect(items.map(({ sku }) => held(sku).stock_item)).toMatchObject(
			items.map(({ qty }) => ({ qty, is_in_stock: qty > 0 })),
		);
	});

	test('changes the status alone, of a parent too', async () => {
		addProduct('A/1');
		addProduct('P', {}, { type_id: 'configurable' });
		await run('stock.set', { product, quantity: '7' });
		await run('stock.set', { product, inStock: 'false' });
		await run('stock.set', { product: byId('P'), inStock: 'true' });
		expect(await run('stock.get', eachSku, { items: [{ sku: 'a/1' }, { sku: 'P' }] })).toEqual([
			{ sku: 'A/1', source_code: 'default', quantity: 7, is_in_stock: false },
			{ sku: 'P', source_code: 'default', quantity: null, is_in_stock: true },
		]);
	});

	test('offers the sources, and refuses another', async () => {
		expect((await method('listSearch', 'searchSources')).results).toMatchObject([
			{ value: 'default' },
		]);
		await expect(
			run('stock.set', { product, quantity: '1', source: byId('north') }),
		).rejects.toThrow('"north"');
	});
});

describe('source items', () => {
	const { run, admin, held, server, addProduct } = useCatalog();

	test('finds the row that makes Magento refuse a whole call', async () => {
		const items = ['A', 'BAD', 'C'].map((sku) => ({ sku: addProduct(sku).sku, qty: 3 }));
		server().intercept((request, proceed) =>
			request.body.includes('BAD')
				? json(400, { message: 'Could not save Source Item' })
				: proceed(),
		);
		const outputs = await run('stock.set', counted, { items, ...CONTINUE });
		expect(outputs.map(({ error }) => Boolean(error))).toEqual([false, true, false]);
		expect([held('A').stock_item.qty, held('C').stock_item.qty]).toEqual([3, 3]);
	});

	test('takes a product off a source', async () => {
		addProduct('A/1');
		expect(await run('stock.delete', { product })).toMatchObject([{ deleted: true }]);
		expect(admin('GET', '/inventory/source-items?searchCriteria=').items).toEqual([]);
	});
});
