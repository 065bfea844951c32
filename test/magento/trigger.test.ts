import { json } from '../../sandbox/kit/server';
import { placeOrder } from '../../sandbox/magento/sales';
import { byId, conditions } from '../support/actions';
import { usePoll } from '../support/triggers';
import { useCatalog } from './actions/catalog.support';

const { server, run, admin, save, addProduct, addCategory, addAttribute } = useCatalog();
const MINUTE = 60_000;

const trigger = (parameters = {}) =>
	usePoll('magentoTrigger', { magentoIntegrationApi: server().credentials }, parameters);
async function published(parameters = {}) {
	const node = trigger(parameters);
	expect(await node.poll()).toEqual([]);
	return node;
}
const pass = (ms: number) => void (server().clockOffsetMs += ms);
const skus = (items) => items.map(({ sku }) => sku);

const RESOURCES = {
	product: {
		add: (name) => addProduct(name).sku,
		change: (sku) => save({ sku, price: 11 }),
		changed: { price: 11 },
	},
	category: {
		add: addCategory,
		change: (id) => admin('PUT', `/categories/${id}`, { category: { name: 'Renamed' } }),
		changed: { name: 'Renamed' },
	},
	order: {
		add(sku) {
			const extension_attributes = { stock_item: { qty: 9, is_in_stock: true } };
			addProduct(sku, {}, { status: 1, extension_attributes });
			return placeOrder(server().state, { items: { [sku]: 1 } }).id;
		},
		change: (id) => admin('POST', `/orders/${id}/hold`),
		changed: { status: 'holded' },
	},
	customer: {
		add: (name) =>
			admin('POST', '/customers', {
				customer: { email: `${name}@example.com`, firstname: name, lastname: 'Lee', website_id: 1 },
			}),
		change: (held) =>
			admin('PUT', `/customers/${held.id}`, { customer: { ...held, lastname: 'Ng' } }),
		changed: { lastname: 'Ng' },
	},
};

describe.each(Object.entries(RESOURCES))(
	'watching the resource %s',
	(resource, { add, change, changed }) => {
		test.each([true, false])(
			'gives no history, then each change once as Get Many does (Simplify %s)',
			async (simplify) => {
				const last = async () => (await run(`${resource}.getAll`, { simplify })).at(-1);
				// A parent category that is itself recent would be emitted again with its new child.
				pass(10 * MINUTE);
				add('old');
				const node = await published({ resource, simplify });
				expect(await node.poll()).toEqual([]);

				const added = add('new');
				expect(await node.poll()).toEqual([{ ...(await last()), event: 'created' }]);
				pass(MINUTE);
				change(added);
				const items = await node.poll();
				expect(items).toEqual([{ ...(await last()), event: 'updated' }]);
				expect(items).toMatchObject([changed]);
				expect(await node.poll()).toEqual([]);
			},
		);

		test('tells new records from updated ones', async () => {
			const old = add('old');
			pass(10 * MINUTE);
			const created = await published({ resource, event: 'created' });
			const updated = await published({ resource, event: 'updated' });
			change(old);
			add('new');

			const fresh = await created.poll();
			expect(fresh).toMatchObject([{ event: 'created' }]);
			expect(fresh).not.toMatchObject([changed]);
			expect((await updated.poll())[0]).toMatchObject({ ...changed, event: 'updated' });
		});
	},
);

test('saves that share a second are all emitted, on either side of a poll', async () => {
	const frozen = Date.now();
	server().state.now = () => frozen;
	const node = await published();
	addProduct('A');
	expect(skus(await node.poll())).toEqual(['A']);
	addProduct('B');
	save({ sku: 'A', price: 12 });
	expect(await node.poll()).toMatchObject([{ sku: 'A', price: 12 }, { sku: 'B' }]);
});

test('a record that leaves the list between two pages pushes no other off its page', async () => {
	const node = await published({ simplify: false });
	const all = Array.from({ length: 130 }, (_, n) => addProduct(`P${n}`).sku);
	const stop = server().intercept(async ({ query }, proceed) => {
		const reply = await proceed();
		if (![...query.values()].includes('updated_at')) return reply;
		admin('DELETE', '/products/P0');
		stop();
		return reply;
	});
	expect(skus(await node.poll())).toEqual(all);
});

// Magento refuses a signature from more than ten minutes ahead of its clock.
test.each([-9, 180])('a store whose clock is off by %d minutes loses nothing', async (minutes) => {
	pass(minutes * MINUTE);
	addProduct('OLD');
	const node = await published();
	addProduct('NEW');
	expect(skus(await node.poll())).toEqual(['NEW']);
	expect(Object.values<any>(node.staticData())[0].poll.floor).toBeCloseTo(
		server().state.now() - 5 * MINUTE,
		-5,
	);
});

test('what a failed poll missed comes with the next, even much later', async () => {
	const node = await published();
	addProduct('A');
	const stop = server().intercept(({ path }, proceed) =>
		path.includes('/attributes') ? json(400, { message: 'Out of order' }) : proceed(),
	);
	await expect(node.poll()).rejects.toThrow('Out of order');
	stop();
	pass(60 * MINUTE);
	node.restart();
	expect(skus(await node.poll())).toEqual(['A']);
});

test('conditions take labels, and a JSON filter cannot disturb the order', async () => {
	const { Red, Blue } = addAttribute('shade', 'select', ['Red', 'Blue']);
	const red = await published(conditions({ field: 'shade', operator: 'eq', value: 'Red' }));
	const raw = await published({
		filterType: 'json',
		filterJson: JSON.stringify({
			filterGroups: [{ filters: [{ field: 'sku', conditionType: 'in', value: 'B,C' }] }],
			sortOrders: [{ field: 'sku', direction: 'DESC' }],
		}),
	});
	addProduct('A', { shade: Red });
	addProduct('B', { shade: Blue });
	addProduct('C');
	expect(await red.poll()).toMatchObject([{ sku: 'A', shade: 'Red' }]);
	expect(skus(await raw.poll())).toEqual(['B', 'C']);
});

test("a store view's own values are emitted", async () => {
	const node = await published({ storeView: byId('default') });
	addProduct('A');
	save({ sku: 'A', name: 'In the view' }, 'default');
	expect(await node.poll()).toMatchObject([{ name: 'In the view' }]);
});

test('a manual test shows the latest records and keeps no state', async () => {
	for (const sku of 'ABCD') {
		addProduct(sku);
		pass(MINUTE);
	}
	pass(90 * 24 * 60 * MINUTE);
	const node = trigger();
	expect(skus(await node.test())).toEqual(['D', 'C', 'B']);
	expect(node.staticData()).toEqual({});
});
