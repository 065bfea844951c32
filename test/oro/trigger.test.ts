import { json } from '../../sandbox/kit/server';
import { byId, conditions } from '../support/actions';
import { usePoll } from '../support/triggers';
import { addProduct, addProducts, useShop } from './actions/shop.support';
import { TYPE, connected } from './login.support';

const MINUTE = 60_000;
const skus = (items) => items.map(({ sku }) => sku);

function useTrigger(options?) {
	const { oro, run } = useShop(options);
	const trigger = (parameters = {}, data: object = oro.credentials) =>
		usePoll('oroCommerceTrigger', { [TYPE]: data }, parameters);
	return {
		oro,
		run,
		trigger,
		async published(parameters = {}) {
			const node = trigger(parameters);
			expect(await node.poll()).toEqual([]);
			return node;
		},
		pass: (ms: number) => void (oro.state.clockOffsetMs += ms),
		change: (type: string, id: string, values: object) =>
			oro.state.update(oro.state.get(type, id), values),
		async addOrder(sku: string) {
			addProduct(oro, sku);
			const [{ id }] = await run('order.create', {
				customer: byId(oro.state.create('customers', { name: 'Acme' }).id),
				currency: 'USD',
				lineItemsType: 'json',
				lineItemsJson: JSON.stringify([{ sku, quantity: 1, price: 5 }]),
			});
			return id;
		},
	};
}

describe('on the current Oro', () => {
	const { oro, run, trigger, published, pass, change, addOrder } = useTrigger();
	function addCategory(string: string) {
		const { id } = oro.state.create('categories', { parentCategory: '1' });
		oro.state.create('categorytitles', { category: id, string });
		return id;
	}

	describe.each([
		['product', 'products', (sku) => addProduct(oro, sku), { featured: true }],
		['category', 'categories', addCategory, { level: 7 }],
		['order', 'orders', addOrder, { poNumber: 'PO-7' }],
	])('watching the resource %s', (resource, type, add, values) => {
		test.each([true, false])(
			'gives no history, then each change once as Get Many does (Simplify %s)',
			async (simplify) => {
				const last = async () => (await run(`${resource}.getAll`, { simplify })).at(-1);
				// A parent category that is itself recent would be emitted again with its new child.
				pass(10 * MINUTE);
				await add('OLD');
				const node = await published({ resource, simplify });
				expect(await node.poll()).toEqual([]);

				const id = await add('NEW');
				expect(await node.poll()).toEqual([{ ...(await last()), event: 'created' }]);
				pass(MINUTE);
				change(type, id, values);
				expect(await node.poll()).toEqual([{ ...(await last()), event: 'updated' }]);
				expect(await node.poll()).toEqual([]);
			},
		);

		test('tells new records from updated ones', async () => {
			const old = await add('OLD');
			pass(10 * MINUTE);
			const created = await published({ resource, event: 'created' });
			const updated = await published({ resource, event: 'updated' });
			change(type, old, values);
			const id = await add('NEW');
			expect(await created.poll()).toMatchObject([{ id, event: 'created' }]);
			expect((await updated.poll())[0]).toMatchObject({ id: old, event: 'updated' });
		});
	});

	test('saves that share a second are all emitted, on either side of a poll', async () => {
		const frozen = Date.now();
		oro.state.now = () => frozen;
		const node = await published();
		const id = addProduct(oro, 'SKU-A');
		expect(skus(await node.poll())).toEqual(['SKU-A']);
		addProduct(oro, 'SKU-B');
		change('products', id, { featured: true });
		expect(await node.poll()).toMatchObject([{ sku: 'SKU-A', featured: true }, { sku: 'SKU-B' }]);
	});

	test('a record that leaves the list between two pages pushes no other off its page', async () => {
		const node = await published();
		const all = addProducts(oro, 130);
		const stop = oro.intercept(async ({ query }, proceed) => {
			const reply = await proceed();
			if (!query.has('filter[updatedAt][gte]')) return reply;
			expect(oro.admin('DELETE', '/products/1').status).toBe(204);
			stop();
			return reply;
		});
		expect(skus(await node.poll())).toEqual(all);
	});

	test.each([-180, 180])(
		'a store whose clock is off by %d minutes loses nothing',
		async (minutes) => {
			pass(minutes * MINUTE);
			addProduct(oro, 'OLD');
			const node = await published();
			addProduct(oro, 'NEW');
			expect(skus(await node.poll())).toEqual(['NEW']);
			const [{ poll }] = Object.values<any>(node.staticData());
			expect(poll.floor).toBeCloseTo(oro.state.now() - 5 * MINUTE, -5);
		},
	);

	test('what a failed poll missed comes with the next, even much later', async () => {
		const node = await published();
		addProduct(oro, 'SKU-A');
		const stop = oro.intercept(({ query }, proceed) =>
			query.has('filter[updatedAt][gte]')
				? json(400, { errors: [{ status: '400', detail: 'Out of order' }] })
				: proceed(),
		);
		await expect(node.poll()).rejects.toThrow('Out of order');
		stop();
		pass(30 * MINUTE);
		node.restart();
		expect(skus(await node.poll())).toEqual(['SKU-A']);
	});

	test('conditions hold, also those on the ID and the time that the trigger itself goes by', async () => {
		const later = new Date(Date.now() + 2 * MINUTE).toISOString();
		const bySku = await published(
			conditions({ field: 'sku', operator: 'eq', value: 'SKU-A, SKU-C' }),
		);
		const pastId = await published({ filterType: 'json', filterJson: '{"id": {"gt": 1}}' });
		const byTime = await published(
			conditions({ field: 'updatedAt', operator: 'gte', value: later }),
		);
		addProduct(oro, 'SKU-A');
		addProduct(oro, 'SKU-B');
		pass(3 * MINUTE);
		addProduct(oro, 'SKU-C');
		expect(skus(await bySku.poll())).toEqual(['SKU-A', 'SKU-C']);
		expect(skus(await pastId.poll())).toEqual(['SKU-B', 'SKU-C']);
		expect(skus(await byTime.poll())).toEqual(['SKU-C']);
	});

	test('a filter that Oro refuses is not blamed on its version', async () => {
		const node = trigger({ resource: 'order', filterType: 'json', filterJson: '{"shade": 1}' });
		await expect(node.poll()).rejects.toThrow('The filter is not supported');
	});

	test('a manual test shows the latest records and keeps no state', async () => {
		pass(-90 * 24 * 60 * MINUTE);
		for (const sku of ['SKU-A', 'SKU-B', 'SKU-C', 'SKU-D']) {
			addProduct(oro, sku);
			pass(MINUTE);
		}
		oro.state.clockOffsetMs = 0;
		const node = trigger();
		expect(skus(await node.test())).toEqual(['SKU-D', 'SKU-C', 'SKU-B']);
		expect(node.staticData()).toEqual({});
	});

	test('a storefront credential is refused by name', async () => {
		const node = trigger({}, connected(oro, { side: 'storefront' }));
		await expect(node.poll()).rejects.toThrow('cannot watch the storefront');
	});
});

describe('on Oro 6.0', () => {
	const { trigger, published, addOrder } = useTrigger({ version: '6.0' });

	test('watching updated orders is refused with the version that it takes', async () => {
		await expect(trigger({ resource: 'order' }).poll()).rejects.toThrow('Oro 6.1 or later');
	});

	test('new orders can be watched', async () => {
		const node = await published({ resource: 'order', event: 'created' });
		const id = await addOrder('SKU-A');
		expect(await node.poll()).toMatchObject([{ id, event: 'created' }]);
	});
});
