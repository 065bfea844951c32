import { createHmac } from 'node:crypto';
import { serve } from '../../../sandbox/kit/server';
import { addProduct } from '../actions/shop.support';
import { useOro } from '../login.support';
import { rename, subscribe } from './hooks.support';

const oro = useOro();
let receiver;
let statuses: number[];
beforeEach(async () => {
	statuses = [];
	receiver = await serve(() => ({ status: statuses.shift() ?? 200 }));
	oro.openWebhookTopics('product');
});
afterEach(() => receiver.close());

async function received() {
	await oro.deliveries.settled();
	return receiver.requests.map(({ body }) => JSON.parse(body));
}

test("a call is signed over a body with PHP's escaping", async () => {
	const id = addProduct(oro, 'MUG');
	subscribe(oro, receiver.url, 'product.updated', { secret: 'sécret' });
	oro.state.update(oro.state.get('products', id), { sku: 'é/1' });
	const [{ messageId }] = await received();

	const [{ body, headers }] = receiver.requests;
	expect(body).toContain(String.raw`"sku":"\u00e9\/1"`);
	expect(headers).toMatchObject({
		'webhook-topic': 'product.updated',
		'webhook-id': messageId,
		'webhook-signature': createHmac('sha256', 'sécret').update(body).digest('hex'),
		'webhook-signature-algorithm': 'HMAC-SHA256',
	});
});

test('a create is announced twice; prices, stock and a deletion are not', async () => {
	for (const event of ['created', 'updated', 'deleted'])
		subscribe(oro, receiver.url, `product.${event}`, {}, 'thin');
	const id = addProduct(oro, 'MUG');
	await oro.deliveries.settled();
	oro.state.create('productprices', { product: id, value: 1 });
	oro.state.update(oro.state.all('inventorylevels')[0], { quantity: 5 });
	await oro.deliveries.settled();
	expect(oro.admin('DELETE', `/products/${id}`).status).toBe(204);

	const eventData = { data: { type: 'products', id } };
	expect((await received()).map(({ topic, eventData }) => [topic, eventData])).toEqual([
		['product.created', eventData],
		['product.updated', eventData],
	]);
	expect(receiver.requests[0].headers).not.toHaveProperty('webhook-signature');
});

test("a record's own topic follows only that record, and a disabled subscription nothing", async () => {
	const ids = [addProduct(oro, 'MUG'), addProduct(oro, 'CUP')];
	subscribe(oro, receiver.url, `product.updated.${ids[1]}`);
	subscribe(oro, receiver.url, 'product.updated', { enabled: false });
	for (const id of ids) rename(oro, id, 'New');

	expect(await received()).toMatchObject([{ eventData: { data: { attributes: { sku: 'CUP' } } } }]);
});

test.each([
	{ replies: [503, 429, 200], left: 1 },
	{ replies: [500, 500, 500, 500], left: 1 },
	{ replies: [401], left: 1 },
	{ replies: [410], left: 0 },
])('replies $replies end one message and leave $left subscriptions', async ({ replies, left }) => {
	statuses = [...replies];
	subscribe(oro, receiver.url, 'product.created');
	addProduct(oro, 'MUG');

	expect(new Set((await received()).map(({ messageId }) => messageId)).size).toBe(1);
	expect(oro.deliveries.log.map(({ status }) => status)).toEqual(replies);
	expect(oro.state.all('webhooks')).toHaveLength(left);
});

test('closing ends an open call, and sends none of those that wait', async () => {
	const reached = new Promise((resolve) => receiver.intercept(() => (resolve(0), 'hang')));
	subscribe(oro, receiver.url, 'product.created');
	addProduct(oro, 'MUG');
	addProduct(oro, 'CUP');
	await reached;
	await oro.close();

	expect(oro.deliveries.log).toMatchObject([{ status: 'unreachable' }]);
});

test('a host that is not on the list of loopback names is not called', async () => {
	// This form of the address would reach the receiver.
	subscribe(oro, receiver.url.replace('127.0.0.1', '[::ffff:127.0.0.1]'), 'product.created');
	addProduct(oro, 'MUG');

	expect(await received()).toEqual([]);
	expect(oro.deliveries.log).toMatchObject([{ status: 'notLoopback' }]);
});
