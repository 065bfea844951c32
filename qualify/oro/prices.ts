import assert from 'node:assert/strict';

import type { Flat } from '../../lib/oro/document';
import { assertRecords, byId, rows, valuesOf, where } from './shop';
import type { Checks, Shop } from './shop';

const fromItem = (...fields: string[]): object =>
	Object.fromEntries(fields.map((field) => [field, `={{ $json.${field} }}`]));

async function listOf(shop: Shop): Promise<Flat> {
	const [list] = await shop.priceLists();
	assert.ok(list, "The store does not hold this run's price list.");
	return list;
}

const inList = async (shop: Shop): Promise<object> => ({
	priceList: byId((await listOf(shop)).id),
});

/** Each as `SKU quantity value`. */
async function pricesOf(shop: Shop, ...skus: string[]): Promise<string[]> {
	const filter = { priceList: (await listOf(shop)).id, 'product.sku': skus.join(',') };
	const prices = await shop.held('productprices', filter, ['product']);
	return prices
		.map(({ product, quantity, value }) => `${(product as Flat).sku} ${quantity} ${Number(value)}`)
		.sort();
}

async function levelsOf(shop: Shop, ...skus: string[]): Promise<string[]> {
	const levels = await shop.held('inventorylevels', { 'product.sku': skus.join(',') }, ['product']);
	return levels
		.map(({ product, quantity }) => `${(product as Flat).sku} ${Number(quantity)}`)
		.sort();
}

export const priceChecks: Checks = {
	async 'priceList.create'(run, shop) {
		const currency = await shop.currency();
		await run({ name: shop.tag, currencies: currency.toLowerCase() });
		assertRecords(await shop.priceLists(), [{ name: shop.tag, priceListCurrencies: [currency] }]);
	},

	async 'priceList.get'(run, shop) {
		assertRecords(await run({ priceList: byId(shop.tag) }), [{ id: (await listOf(shop)).id }]);
	},

	async 'priceList.update'(run, shop) {
		const updateFields = { name: `${shop.tag} renamed`, active: false };
		await run({ ...(await inList(shop)), updateFields });
		assertRecords(await shop.priceLists(), [updateFields]);
	},

	async 'priceList.getAll'(run, shop) {
		const { id, name } = await listOf(shop);
		assertRecords(await run(where('id', id)), [{ id, name }]);
	},

	async 'price.set'(run, shop) {
		const { sku } = shop;
		const tiers = rows(
			{ sku, quantity: 1, value: 20 },
			{ sku, quantity: 10, value: '9,99' },
			{ sku, quantity: 1, value: '12,50' },
		);
		await run({ ...(await inList(shop)), ...fromItem('sku', 'quantity', 'value') }, tiers);
		assert.deepEqual(await pricesOf(shop, sku), [`${sku} 1 12.5`, `${sku} 10 9.99`]);
	},

	async 'price.set in a batch'(run, shop) {
		const parameters = { ...(await inList(shop)), ...fromItem('sku', 'value') };
		for (const value of [5, 6.25]) {
			await run(parameters, rows(...shop.bulkSkus.map((sku) => ({ sku, value }))));
			const expected = shop.bulkSkus.map((sku) => `${sku} 1 ${value}`);
			assert.deepEqual(await pricesOf(shop, ...shop.bulkSkus), expected);
		}
	},

	async 'price.getAll'(run, shop) {
		const listed = await run({ ...(await inList(shop)), skus: shop.sku });
		assert.deepEqual(valuesOf(listed, 'sku'), [shop.sku, shop.sku]);
		assert.deepEqual(valuesOf(listed, 'value'), [12.5, 9.99]);
	},

	async 'price.delete'(run, shop) {
		await run({ ...(await inList(shop)), sku: shop.sku, quantity: '10' });
		assert.deepEqual(await pricesOf(shop, shop.sku), [`${shop.sku} 1 12.5`]);
	},

	async 'priceList.delete'(run, shop) {
		await run(await inList(shop));
		assertRecords(await shop.priceLists(), []);
	},

	async 'inventoryLevel.set'(run, shop) {
		await run({ sku: shop.sku, quantity: '25' });
		assert.deepEqual(await levelsOf(shop, shop.sku), [`${shop.sku} 25`]);
	},

	async 'inventoryLevel.set in a batch'(run, shop) {
		await run(
			{ ...fromItem('sku'), quantity: '7' },
			rows(...shop.bulkSkus.map((sku) => ({ sku }))),
		);
		const expected = shop.bulkSkus.map((sku) => `${sku} 7`);
		assert.deepEqual(await levelsOf(shop, ...shop.bulkSkus), expected);
	},

	async 'inventoryLevel.getAll'(run, shop) {
		assertRecords(await run({ skus: shop.sku }), [{ sku: shop.sku, unit: 'each', quantity: 25 }]);
	},
};
