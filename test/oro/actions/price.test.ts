import { heldAmount } from '../../../lib/oro/prices';
import { byId, conditions } from '../../support/actions';
import { addProduct, addProducts, goOn, useShop } from './shop.support';

const { oro, run, attempt, held, writes } = useShop();
const priceList = byId(' default price list ');
const FROM_ITEM = {
	priceList,
	sku: '={{ $json.sku }}',
	value: '={{ $json.value }}',
	quantity: '={{ $json.quantity }}',
	currency: '={{ $json.currency }}',
	unit: byId('={{ $json.unit }}'),
};
const set = (items, more = {}) => run('price.set', { ...FROM_ITEM, ...more }, goOn(items));
const values = () => held('productprices').map(({ value }) => value);

test('prices are created, changed or left alone, by tier and unit', async () => {
	addProduct(oro, '1001', ['item', 'set']);
	await set([
		{ sku: 1001, value: '12,50' },
		{ sku: '1001', value: 10, quantity: 5 },
	]);
	const output = await set([
		{ sku: ' 1001 ', value: '12.50001', currency: 'usd' },
		{ sku: '1001', value: 0, quantity: '5' },
		{ sku: '1001', value: 99, unit: 'Set' },
	]);

	expect(output).toMatchObject([
		{ sku: '1001', outcome: 'unchanged', value: 12.5 },
		{ outcome: 'updated', previousValue: 10, value: 0 },
		{ outcome: 'created', unit: 'set' },
	]);
	expect(
		held('productprices')
			.map(({ value, quantity, unit }) => [value, quantity, unit])
			.sort(),
	).toEqual([
		['0.0000', 5, 'item'],
		['12.5000', 1, 'item'],
		['99.0000', 1, 'set'],
	]);
	expect(writes()).toHaveLength(4);
});

test.each([
	[{ value: '' }, /'Price' is empty/],
	[{ value: '1,234' }, /two ways/],
	[{ value: -1 }, /below 0/],
	[{ currency: 'EUR' }, /does not have the currency EUR/],
	[{ unit: 'kg' }, /does not have the unit "kg"/],
	[{ sku: 'tee' }, /no product/],
	[{ sku: 'TEE,CAP' }, /comma/],
])('%j fails alone', async (fault, error) => {
	addProduct(oro, 'TEE');
	const bad = { sku: 'TEE', value: 1, ...fault };
	expect(await set([bad, { sku: 'TEE', value: 2 }])).toMatchObject([
		{ error: expect.stringMatching(error), details: { sku: bad.sku } },
		{ outcome: 'created' },
	]);
	expect(values()).toEqual(['2.0000']);
});

test('many prices go in one batch, with each refusal on its own item, and a repeat writes nothing', async () => {
	const items = addProducts(oro, 130).map((sku, n) => ({
		sku,
		value: n,
		quantity: n % 10 ? 1 : -1,
	}));
	const output = await set(items);

	expect(output.map(({ error }) => !!error)).toEqual(items.map(({ quantity }) => quantity < 0));
	expect(output[120]).toMatchObject({
		error: expect.stringContaining('quantity'),
		details: { sku: 'SKU-120' },
	});
	expect(values()).toHaveLength(117);
	await set(items.filter(({ quantity }) => quantity > 0));
	expect(writes()).toEqual(['PATCH /productprices']);
});

test('the last item for one price wins', async () => {
	addProduct(oro, 'TEE');
	const output = await set([1, 2, 3].map((value) => ({ sku: 'TEE', value })));
	expect(output.map(({ previousValue }) => previousValue)).toEqual([null, 1, 2]);
	expect(values()).toEqual(['3.0000']);
});

test('with no queue consumer the message says so, and single writes still work', async () => {
	const items = addProducts(oro, 11).map((sku) => ({ sku, value: 1 }));
	oro.consumer.pause();
	const { error } = await attempt(
		'price.set',
		{ ...FROM_ITEM, options: { queueTimeout: 0.1 } },
		{ items },
	);
	expect(error.message).toMatch(/has not started batch 1/);
	expect(error.description).toMatch(/oro:message-queue:consume/);

	await set(items, { options: { useBatch: false } });
	expect(values()).toHaveLength(11);
});

test('Get Many gives each price once with its SKU, and filters', async () => {
	const skus = addProducts(oro, 120);
	await set(skus.map((sku, value) => ({ sku, value })));

	const all = await run('price.getAll', { priceList, returnAll: true });
	expect(all.map(({ sku }) => sku).sort()).toEqual(skus.sort());
	const filter = conditions({ field: 'product', operator: 'gt', value: '4' });
	expect(await run('price.getAll', { priceList, skus: 'SKU-3, SKU-4', ...filter })).toMatchObject([
		{ sku: 'SKU-4', value: 4, currency: 'USD', unit: 'item', product: '5' },
	]);
});

test('Delete takes one tier, or all of one product', async () => {
	addProducts(oro, 2);
	await set([1, 5, 9].map((quantity) => ({ sku: 'SKU-0', value: quantity, quantity })));
	await set([{ sku: 'SKU-1', value: 7 }]);
	const target = { priceList, sku: 'SKU-0' };

	expect(await run('price.delete', { ...target, quantity: '5' })).toMatchObject([
		{ deleted: true, prices: [{ value: 5 }] },
	]);
	await expect(run('price.delete', { ...target, quantity: '5' })).rejects.toThrow(/no USD price/);
	expect(values()).toHaveLength(3);
	await run('price.delete', { ...target, allPrices: true });
	expect(values()).toEqual(['7.0000']);
});

test('a price list is created, read, changed and deleted by name', async () => {
	addProduct(oro, 'TEE');
	const list = { priceList: byId('Europe') };
	await run('priceList.create', { name: 'Europe', currencies: 'eur, chf' });
	expect((await set([{ sku: 'TEE', value: 1 }], list))[0].error).toMatch(/has several/);
	await run('priceList.update', { ...list, updateFields: { active: false } });

	expect(held('pricelists')[1]).toMatchObject({
		active: false,
		priceListCurrencies: ['CHF', 'EUR'],
	});
	expect(await run('priceList.get', list)).toMatchObject([{ id: '2', name: 'Europe' }]);
	await run('priceList.delete', list);
	expect(await run('priceList.getAll')).toMatchObject([{ name: 'Default Price List' }]);
});

test.each([
	[1.00005, 1.0001],
	[12.34564, 12.3456],
	[1e-7, 0],
	[19.99, 19.99],
])('%d is held as %d', (given, kept) => {
	expect(heldAmount(given)).toBe(kept);
});
