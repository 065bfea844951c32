import { json } from '../../../sandbox/kit/server';
import { placeOrder, salesOf } from '../../../sandbox/magento/sales';
import { byId, conditions } from '../../support/actions';
import { useShop } from './shop.support';

const { store, run, held, failure, pick, writes } = useShop();

const order = byId(1);
const byNumber = (value) => ({ __rl: true, mode: 'number', value });
const listed = (...item) => ({ include: 'listed', items: { item } });
const mails = () => salesOf(store.state).mails.map(({ template }) => template);

beforeEach(() => {
	for (const sku of ['A', 'B']) {
		const extension_attributes = { stock_item: { qty: 100, is_in_stock: true } };
		const product = {
			sku,
			name: sku,
			price: 10,
			status: 1,
			attribute_set_id: 4,
			extension_attributes,
		};
		store.admin('POST', '/rest/all/V1/products', { product });
	}
	placeOrder(store.state, { items: { A: 3, B: 1 } });
	placeOrder(store.state, { items: { B: 1 }, email: 'other@example.com' });
	salesOf(store.state).mails.length = 0;
});

describe('an order', () => {
	test('is found by its number, which is never taken for an id', async () => {
		const [first, second] = salesOf(store.state).orders;
		[first.incrementId, second.incrementId] = [second.incrementId, first.incrementId];

		for (const given of [byNumber('#000000002'), byNumber(2), byId('000000002'), byId(1)]) {
			expect(await run('order.get', { order: given })).toMatchObject([
				{ entity_id: 1, shipping_address: { city: 'London' }, items: [{ sku: 'A' }, { sku: 'B' }] },
			]);
		}
		expect(await pick('searchOrders', {}, '#000000002')).toMatchObject([{ value: '1' }]);
		expect(await failure('order.get', { order: byNumber(7) })).toMatch(/No order has the number/);
	});

	test('is held, released and canceled', async () => {
		await run('order.hold', { order });
		expect(
			await run('order.getAll', conditions({ field: 'status', operator: 'eq', value: 'holded' })),
		).toMatchObject([{ entity_id: 1 }]);
		expect(await run('order.unhold', { order })).toMatchObject([{ status: 'pending' }]);
		await run('order.cancel', { order });
		expect(held('/orders/1').status).toBe('canceled');
	});

	test('that Magento will not cancel is a failure', async () => {
		await run('invoice.create', { order });

		expect(await failure('order.cancel', { order })).toMatch(/did not cancel order 000000001/);
	});

	test('keeps its status when it gets a comment', async () => {
		await run('order.addComment', { order, comment: 'Quiet' });
		await run('order.addComment', {
			order,
			comment: 'On its way',
			notify: '={{ "yes" }}',
			visibleOnFront: true,
		});

		expect(held('/orders/1')).toMatchObject({
			status: 'pending',
			status_histories: [{ comment: 'On its way', is_visible_on_front: 1 }, { comment: 'Quiet' }],
		});
		expect(mails()).toEqual(['order_comment']);
	});
});

test('invoices some items, and gives the new invoice', async () => {
	const created = await run('invoice.create', {
		order,
		...listed({ sku: ' a ', qty: '2' }),
		notify: true,
		comment: 'Thanks',
	});

	expect(created).toMatchObject([
		{ entity_id: 1, increment_id: '000000001', items: [{ sku: 'A', qty: 2 }] },
	]);
	expect(held('/orders/1').items.map(({ qty_invoiced }) => qty_invoiced)).toEqual([2, 0]);
	expect(salesOf(store.state).mails).toMatchObject([{ template: 'invoice', comment: 'Thanks' }]);
});

test('ships some items with tracking, and mails nobody unasked', async () => {
	const track = [
		{ number: '1Z9', carrier: 'UPS' },
		{ number: 42, carrier: 'Bike' },
		{ number: '' },
	];
	const items = { include: 'json', itemsJson: '[{"sku": "B", "qty": 1}]' };

	await run('shipment.create', { order, ...items, tracks: { track }, sourceCode: 'default' });

	expect(held('/shipment/1')).toMatchObject({
		items: [{ sku: 'B', qty: 1 }],
		tracks: [
			{ track_number: '1Z9', carrier_code: 'ups' },
			{ track_number: '42', carrier_code: 'custom', title: 'Bike' },
		],
	});
	expect(mails()).toEqual([]);
});

test.each([
	[listed(), /No item has a quantity/],
	[listed({ sku: 'A', qty: 0 }), /No item has a quantity/],
	[listed({ sku: 'C', qty: 1 }), /no item "C"/],
	[listed({ sku: 'A', qty: 2 }, { sku: 'A', qty: 2 }), /asks for 4 of "A", but the order has 3/],
	[listed({ sku: 'A', qty: 1.5 }), /cannot have the quantity 1.5/],
])('ships nothing for items that Magento would bend: %j', async (items, message) => {
	expect(await failure('shipment.create', { order, ...items })).toMatch(message);
	expect(writes()).toEqual([]);
});

test('an invoice that cannot be read back still counts as created', async () => {
	store.intercept(({ path }, proceed) =>
		path.endsWith('/invoices/1') ? json(401, { message: 'No access' }) : proceed(),
	);

	expect(await run('invoice.create', { order })).toMatchObject([
		{ entity_id: 1, warning: expect.stringContaining('No access') },
	]);
});

test.each([
	['invoice', 'searchInvoices'],
	['shipment', 'searchShipments'],
])('gets, lists and mails the %s', async (kind, picker) => {
	await run(
		`${kind}.create`,
		{ order: byId('={{ $json.id }}') },
		{ items: [{ id: 2 }, { id: 1 }] },
	);
	const second = [{ entity_id: 2, order_id: 1 }];

	expect(await run(`${kind}.get`, { [kind]: byNumber('000000002') })).toMatchObject(second);
	expect(
		await run(`${kind}.getAll`, conditions({ field: 'order_id', operator: 'eq', value: 1 })),
	).toMatchObject(second);
	expect(await pick(picker)).toMatchObject([{ value: '2' }, { value: '1' }]);
	await run(`${kind}.sendEmail`, { [kind]: byId(2) });
	await run('order.sendEmail', { order });
	expect(mails()).toEqual([kind, 'order']);
});

test('an email that Magento does not send is a failure', async () => {
	store.intercept(({ method }, proceed) => (method === 'POST' ? json(200, false) : proceed()));

	expect(await failure('order.sendEmail', { order })).toMatch(/did not confirm the email/);
});
