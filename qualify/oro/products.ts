import assert from 'node:assert/strict';

import type { Flat } from '../../lib/oro/document';
import { assertRecords, byId, rows, valuesOf, where } from './shop';
import type { Checks, Shop } from './shop';

const NAME = 'Matelas d’été 1/2';

const bulkRows = ({ bulkSkus }: Shop) => rows(...bulkSkus.map((sku) => ({ sku, name: sku })));
const bulkHeld = (shop: Shop) => shop.held('products', { sku: shop.bulkSkus.join(',') });
const sortedBySku = (list: Flat[]) => list.toSorted((a, b) => `${a.sku}`.localeCompare(`${b.sku}`));

export const productChecks: Checks = {
	async 'product.create'(run, shop) {
		const { id: category } = await shop.first('categories');
		const row = { sku: shop.sku, name: shop.tag, description: '<p>Soft</p>', category };
		assertRecords(await run({}, rows(row)), [{ outcome: 'created', sku: shop.sku }]);
		assert.partialDeepStrictEqual(await shop.product('names', 'primaryUnitPrecision'), {
			status: 'disabled',
			inventory_status: 'in_stock',
			category,
			names: [{ string: shop.tag }],
			primaryUnitPrecision: { unit: 'each' },
		});
	},

	async 'product.update'(run, shop) {
		const { id, formattingCode } = await shop.first('localizations');
		const row = { status: 'enabled', [`name-${formattingCode}`]: NAME };
		assertRecords(await run({ product: byId(shop.sku) }, rows(row)), [{ outcome: 'updated' }]);
		const { status, names } = await shop.product('names');
		assert.equal(status, 'enabled');
		const textsIn = (localization: unknown) =>
			(names as Flat[]).filter((name) => name.localization === localization);
		assertRecords(textsIn(id), [{ string: NAME, fallback: null }]);
		assertRecords(textsIn(null), [{ string: shop.tag }]);
	},

	async 'product.get'(run, shop) {
		const { id } = await shop.product();
		assertRecords(await run({ product: byId(shop.sku) }), [
			{ id, sku: shop.sku, name: shop.tag, description: '<p>Soft</p>', unit: 'each' },
		]);
	},

	async 'product.upsert'(run, shop) {
		const created = shop.bulkSkus.map((sku) => ({ sku, outcome: 'created' }));
		assertRecords(await run({}, bulkRows(shop)), created);
		assert.deepEqual(valuesOf(await bulkHeld(shop), 'sku'), shop.bulkSkus);
	},

	async 'product.upsert changes only what differs'(run, shop) {
		const [changed, ...others] = bulkRows(shop);
		const output = await run({}, [...rows({ ...changed.json, featured: 'yes' }), ...others]);
		assertRecords(output, [
			{ outcome: 'updated' },
			...others.map(() => ({ outcome: 'unchanged' })),
		]);
		const featured = (await bulkHeld(shop)).filter((product) => product.featured);
		assert.deepEqual(valuesOf(featured, 'sku'), [shop.bulkSkus[0]]);
	},

	async 'product.getAll'(run, shop) {
		const filter = where('sku', shop.bulkSkus.join(','));
		const listed = await run({ ...filter, limit: 5, options: { sort: '-sku' } });
		assert.deepEqual(valuesOf(listed, 'name'), shop.bulkSkus.slice(-5));
	},

	async 'batch.write'(run, shop) {
		const held = sortedBySku(await bulkHeld(shop)).slice(0, 2);
		const output = await run({}, rows(...held.map(({ id }) => ({ id, newArrival: true }))));
		assertRecords(output, [{ outcome: 'updated' }, { outcome: 'updated' }]);
		const arrivals = (await bulkHeld(shop)).filter(({ newArrival }) => newArrival);
		assert.deepEqual(valuesOf(arrivals, 'sku'), shop.bulkSkus.slice(0, 2));
	},

	async 'batch.get'(run, shop) {
		const record = { id: (await shop.product()).id, newArrival: true };
		const [[{ batch }]] = (await shop.act('batch.write', {}, rows(record))).outputs;
		const output = await run({ batchId: batch });
		assertRecords(output, [{ id: batch, status: 'success', summary: { updateCount: 1 } }]);
		assert.deepEqual(output[0].errors, []);
	},

	async 'customCall.send'(run, shop) {
		const { id } = await shop.product();
		const body = JSON.stringify({ data: { type: 'products', id, attributes: { featured: true } } });
		assertRecords(await run({ method: 'PATCH', path: `/products/${id}`, body }), [{ id }]);
		assert.equal((await shop.product()).featured, true);
	},
};

export const productDeletion: Checks = {
	async 'product.delete'(run, shop) {
		assertRecords(await run({ product: byId(shop.sku) }), [{ deleted: true }]);
		assertRecords(await shop.held('products', { sku: shop.sku }), []);
	},
};
