import { filter, startShop } from './magento-sales.support';

let shop, order, mug, lamp;

beforeEach(async () => {
	shop = await startShop();
	order = shop.buy({ mug: 2, lamp: 1 });
	[mug, lamp] = order.lines.map(({ id }) => (qty) => ({ order_item_id: id, qty }));
});
afterEach(() => shop.magento.close());

const read = () => shop.get(`orders/${order.id}`);
const act = (verb, body = {}) => shop.post(`order/${order.id}/${verb}`, body);
const comment = (statusHistory) => shop.post(`orders/${order.id}/comments`, { statusHistory });

describe('orders', () => {
	test('cost their goods plus 5 an item', async () => {
		expect(await read()).toMatchObject({
			subtotal: 44.5,
			shipping_amount: 15,
			base_grand_total: 59.5,
		});
	});

	test('reserve stock until they are cancelled, and shipping takes it', async () => {
		expect(() => shop.buy({ mug: 4 })).toThrow('The requested qty is not available');
		await shop.post(`orders/${order.id}/cancel`);
		order = shop.buy({ mug: 4 });
		await act('ship');
		expect((await shop.get('stockItems/mug')).qty).toBe(1);
	});

	test('of a customer are found by the customer’s id', async () => {
		const customer = { email: 'buyer@example.com', firstname: 'Test', lastname: 'Buyer' };
		const { id } = await shop.post('customers', { customer });
		shop.buy({ mug: 1 }, { customerId: id });
		expect((await shop.get(`orders?${filter('customer_id', id)}`)).items).toMatchObject([
			{ increment_id: '000000002', customer_email: customer.email, customer_is_guest: 0 },
		]);
	});

	test('cannot be filtered or sorted by an unknown field', async () => {
		expect((await shop.get(`orders?${filter('sku', 'mug')}`)).status).toBe(500);
		expect((await shop.get('orders?searchCriteria[sortOrders][0][field]=id')).status).toBe(500);
	});

	test('move updated_at on a change of state, but not on a mere comment', async () => {
		const { updated_at } = await read();
		shop.magento.state.clockOffsetMs += 60_000;
		await comment({ comment: 'Seen', status: 'pending' });
		expect((await read()).updated_at).toBe(updated_at);
		await shop.post(`orders/${order.id}/hold`);
		expect((await read()).updated_at > updated_at).toBe(true);
	});

	test('return from a hold to the status they had', async () => {
		await act('invoice');
		await comment({ comment: 'Odd', status: 'fraud' });
		await shop.post(`orders/${order.id}/hold`);
		await shop.post(`orders/${order.id}/unhold`);
		expect(await read()).toMatchObject({ state: 'processing', status: 'fraud' });
	});

	test('lose their status to a comment without one, except on 2.4.8', async () => {
		await comment({ comment: 'Hello' });
		expect(await read()).not.toHaveProperty('status');

		await shop.magento.close();
		shop = await startShop({ version: '2.4.8' });
		order = shop.buy({ mug: 1 });
		await comment({ comment: 'Hello' });
		expect((await read()).status).toBe('pending');
		expect(await comment({ status: 'complete' })).toMatchObject({
			status: 400,
			parameters: ['complete'],
		});
	});

	test('that are partly paid keep that part when cancelled', async () => {
		await act('invoice', { items: [mug(2)] });
		expect(await shop.post(`orders/${order.id}/cancel`)).toBe(true);
		expect(await read()).toMatchObject({
			state: 'processing',
			total_canceled: 24.5,
			items: [{ qty_canceled: 0 }, { qty_canceled: 1 }],
		});
	});
});

describe('documents', () => {
	test('the first invoice takes all the shipping, and the second the rest of the goods', async () => {
		await act('invoice', { items: [mug(1)] });
		expect(await read()).toMatchObject({ total_paid: 25, total_due: 34.5 });
		await act('invoice');
		expect((await shop.get(`invoices?${filter('order_id', order.id)}`)).items).toMatchObject([
			{ grand_total: 25, total_qty: 1 },
			{ grand_total: 34.5, total_qty: 2 },
		]);
	});

	test('too high a quantity is refused in an invoice and cut down in a shipment', async () => {
		expect(await act('invoice', { items: [mug(3)] })).toMatchObject({
			status: 400,
			parameters: ['mug'],
		});
		const id = await act('ship', { items: [mug(3)] });
		expect((await shop.get(`shipment/${id}`)).total_qty).toBe(2);
	});

	test('an order is complete once all is shipped and invoiced, in either order', async () => {
		await act('ship');
		expect((await read()).state).toBe('processing');
		await act('invoice');
		expect((await read()).state).toBe('complete');
	});

	test('a track without a number stops the shipment', async () => {
		expect((await act('ship', { tracks: [{ carrier_code: 'ups' }] })).message).toBe(
			'Shipment Document Validation Error(s):\nPlease enter a tracking number.',
		);
		expect((await read()).items[0].qty_shipped).toBe(0);
	});

	test('tracks are added to a shipment of the named order, and removed', async () => {
		const parent_id = await act('ship');
		const entity = { parent_id, order_id: order.id, track_number: 'T-1', carrier_code: 'ups' };
		expect(
			(await shop.post('shipment/track', { entity: { ...entity, order_id: 99 } })).status,
		).toBe(400);
		const track = await shop.post('shipment/track', { entity });
		expect((await shop.get(`shipment/${parent_id}`)).tracks).toEqual([track]);
		await shop.send('DELETE', `shipment/track/${track.entity_id}`);
		expect((await shop.get(`shipment/${parent_id}`)).tracks).toEqual([]);
	});

	test('nothing is refunded before it is paid', async () => {
		expect((await act('refund')).message.split('\n')).toEqual([
			'Creditmemo Document Validation Error(s):',
			'The order does not allow a creditmemo to be created.',
			'The most money available to refund is 0.',
		]);
	});

	test('refunds add up until the order closes', async () => {
		await act('invoice');
		await act('ship');
		const id = await act('refund', { items: [lamp(1)], arguments: { shipping_amount: 0 } });
		expect((await shop.get(`creditmemo/${id}`)).grand_total).toBe(24.5);
		expect((await read()).state).toBe('complete');
		expect((await act('refund', { items: [lamp(1)] })).message).toContain('unrefunded quantity');
		await act('refund');
		expect(await read()).toMatchObject({
			state: 'closed',
			total_refunded: 59.5,
			status_histories: [{ comment: 'We refunded $35.00 offline.' }, { status: 'complete' }],
		});
	});
});

test('a mail goes out only where a call asks for one', async () => {
	await comment({ comment: 'Quiet', status: 'pending', is_customer_notified: 0 });
	await comment({ comment: ' <b>Loud</b>', status: 'pending', is_customer_notified: 1 });
	await act('invoice', { notify: true, appendComment: true, comment: { comment: 'Paid' } });
	await act('ship', { notify: true, comment: { comment: 'Kept back' } });
	await shop.post(`creditmemo/${await act('refund')}/emails`);

	expect(shop.mails.map(({ template, comment }) => [template, comment])).toEqual([
		['order', undefined],
		['order_comment', 'Loud'],
		['invoice', 'Paid'],
		['shipment', undefined],
		['creditmemo', undefined],
	]);
	expect(new Set(shop.mails.map(({ to }) => to))).toEqual(new Set(['shopper@example.com']));
});
