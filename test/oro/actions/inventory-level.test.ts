import { byId } from '../../support/actions';
import { addProduct, addProducts, goOn, useShop } from './shop.support';

const FROM_ITEM = {
	sku: '={{ $json.sku }}',
	quantity: '={{ $json.quantity }}',
	unit: byId('={{ $json.unit }}'),
};

describe.each([
	['6.1', 1],
	['6.0', 13],
])('on Oro %s', (version, requests) => {
	const { oro, run, held, writes } = useShop({ version });

	test(`twelve levels are set in ${requests} requests`, async () => {
		const items = addProducts(oro, 12).map((sku, n) => ({ sku, quantity: n + 1 }));
		await run('inventoryLevel.set', FROM_ITEM, { items });

		expect(held('inventorylevels').map(({ quantity }) => +quantity)).toEqual(
			items.map(({ quantity }) => quantity),
		);
		expect(writes()).toHaveLength(requests);
	});
});

describe('by unit', () => {
	const { oro, run, held } = useShop();

	test('the primary unit is the default, and a blank is not zero', async () => {
		addProduct(oro, 'RICE', ['kg', 'item']);
		const items = [
			{ sku: 'RICE', quantity: '2,5' },
			{ sku: 'RICE', quantity: 0, unit: 'item' },
			{ sku: 'RICE', quantity: ' ' },
		];
		expect(await run('inventoryLevel.set', FROM_ITEM, goOn(items))).toMatchObject([
			{ unit: 'kg', outcome: 'updated', previousQuantity: 0 },
			{ unit: 'item', outcome: 'unchanged' },
			{ error: "'Quantity' is empty", details: { sku: 'RICE' } },
		]);
		addProduct(oro, 'OTHER');
		expect(await run('inventoryLevel.getAll', { skus: 'RICE' })).toMatchObject([
			{ sku: 'RICE', unit: 'kg', quantity: 2.5 },
			{ sku: 'RICE', unit: 'item', quantity: 0 },
		]);
	});

	test('of several levels for one unit none is guessed at', async () => {
		addProduct(oro, 'TEE');
		oro.state.create('inventorylevels', { ...oro.state.all('inventorylevels')[0].values });

		await expect(run('inventoryLevel.set', { sku: 'TEE', quantity: '1' })).rejects.toThrow(
			/several warehouses/,
		);
		expect(held('inventorylevels').map(({ quantity }) => quantity)).toEqual(['0', '0']);
	});
});
