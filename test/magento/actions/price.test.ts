import { byId } from '../../support/actions';
import { CONTINUE, eachSku, useCatalog } from './catalog.support';

const { run, held, writes, server, addProduct } = useCatalog();
const priced = { ...eachSku, price: '={{ $json.price }}' };
const product = byId('A');

beforeEach(() => void addProduct('A'));

test('sets base prices in one request, and fails only the bad rows', async () => {
	addProduct('P', {}, { type_id: 'configurable' });
	const items = [
		{ sku: 'nope', price: 1 },
		{ sku: 'a', price: '12,50' },
		{ sku: 'P', price: 1 },
		{ sku: 'A', price: '' },
	];
	const outputs = await run('price.setBase', priced, { items, ...CONTINUE });
	expect(outputs).toMatchObject([
		{ error: expect.stringContaining('SKU = nope'), details: { sku: 'nope' } },
		{ price: 12.5 },
		{ details: { sku: 'P' } },
		{ error: expect.stringContaining('not a number') },
	]);
	expect(writes()).toHaveLength(1);
	expect(held('A').price).toBe(12.5);
	expect(await run('price.getBase', { product })).toEqual([{ sku: 'A', price: 12.5, store_id: 0 }]);
});

test('splits to the input limit, and the last price of a SKU wins', async () => {
	const items = Array.from({ length: 45 }, (_, n) => ({ sku: addProduct(`P${n}`).sku, price: n }));
	server().state.inputLimits = true;
	await run('price.setBase', priced, { items: [{ sku: 'P1', price: 99 }, ...items] });
	expect(items.map(({ sku }) => held(sku).price)).toEqual(items.map(({ price }) => price));
});

test('refuses a store view where prices are global', async () => {
	await expect(
		run('price.setBase', { product, price: '1', storeView: byId('fr') }),
	).rejects.toThrow('global');
	expect(held('A', 'fr').price).toBe(10);
});

test('a special price replaces the dates of the one before, and can be deleted', async () => {
	await run('price.setSpecial', {
		product,
		price: '8',
		from: '2020-01-01',
		to: '2020-02-01T23:00:00-05:00',
	});
	expect(await run('price.getSpecial', { product })).toMatchObject([
		{ price: 8, price_to: '2020-02-01 00:00:00' },
	]);
	await run('price.setSpecial', { product, price: '7' });
	expect([held('A').special_price, held('A').special_to_date]).toEqual(['7.000000', undefined]);
	expect(await run('price.deleteSpecial', { product })).toMatchObject([{ deleted: true }]);
	expect(held('A').special_price).toBeUndefined();
	expect(await run('price.deleteSpecial', { product })).toMatchObject([{ deleted: false }]);
});

test('finds the failed tier among those of one SKU, and deletes one tier or all', async () => {
	const items = [5, 150, 15].map((price, n) => ({ sku: 'A', price, quantity: n + 2 }));
	const tier = { quantity: '={{ $json.quantity }}', customerGroup: byId('wholesale') };
	const outputs = await run(
		'price.setTier',
		{ ...priced, ...tier, priceType: 'discount' },
		{ items, ...CONTINUE },
	);
	expect(outputs.map(({ error }) => error)).toEqual([
		undefined,
		expect.stringMatching(/Price = 150.*SKU = A.*Quantity: 3/),
		undefined,
	]);
	await run('price.setTier', { product, price: '9', quantity: '2' });
	await run('price.deleteTier', { product, ...tier, quantity: '2' });
	expect(await run('price.getTier', { product })).toMatchObject([
		{ customer_group: 'Wholesale', quantity: 4 },
		{ customer_group: 'all groups', quantity: 2 },
	]);
	await run('price.deleteTier', { product, tiers: 'all' });
	expect(held('A').tier_prices).toEqual([]);
});
