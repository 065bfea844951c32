import { createHmac } from 'node:crypto';
import { WEBHOOK_MAX_BYTES } from '../../../nodes/shared/webhook';
import { addProduct } from '../actions/shop.support';
import { connected, useOro } from '../login.support';
import { rename, subscriptions, useTriggers } from './hooks.support';

const HOUR_MS = 3_600_000;
const oro = useOro();
const triggerFor = useTriggers(oro);
let trigger;

async function publish(options = {}, credential?) {
	oro.openWebhookTopics('product');
	trigger = await triggerFor({ topics: ['product.created'], options }, credential);
	await trigger.publish();
}

async function items() {
	await oro.deliveries.settled();
	await trigger.settled();
	return trigger.executions.flat();
}

const post = async (body, headers) =>
	(await fetch(trigger.url, { method: 'POST', body, headers })).status;
const signed = (body, secret = subscriptions(oro)[0].secret) => ({
	'Webhook-Signature': createHmac('sha256', secret).update(body).digest('hex'),
});
const message = (more = {}) =>
	JSON.stringify({ topic: 'a.b', timestamp: Date.now() / 1000, messageId: 'm', ...more });

test("a create and an edit arrive as flat records, through PHP's escaping", async () => {
	oro.openWebhookTopics('product');
	trigger = await triggerFor({ topics: ['product.created', 'product.updated'] });
	await trigger.publish();
	const id = addProduct(oro, 'MUG');
	oro.state.update(oro.state.get('products', id), { sku: 'Été/😀' });
	rename(oro, id, 'New');

	expect(await items()).toMatchObject([
		{ topic: 'product.created', id, sku: 'MUG', attributeFamily: '1' },
		{ topic: 'product.updated', sku: 'MUG' },
		{ topic: 'product.updated', sku: 'Été/😀' },
		{ topic: 'product.updated', sku: 'Été/😀' },
	]);
	expect(oro.deliveries.log[2].body).toContain(String.raw`\u00c9t\u00e9\/`);
});

test('the thin format gives the ID alone', async () => {
	await publish({ format: 'thin' });
	const id = addProduct(oro, 'MUG');
	expect(await items()).toEqual([{ id, topic: 'product.created', messageId: expect.any(String) }]);
});

test('included records are nested, and data that is no record stays as it came', async () => {
	await publish();
	const customer = { type: 'customers', id: '2' };
	const order = {
		data: { type: 'orders', id: '1', relationships: { customer: { data: customer } } },
		included: [{ ...customer, attributes: { name: 'Acme' } }],
	};
	for (const [messageId, eventData] of Object.entries({ order, other: { paid: true } })) {
		const body = message({ messageId, eventData });
		await post(body, signed(body));
	}
	expect(await items()).toMatchObject([
		{ id: '1', customer: { name: 'Acme' } },
		{ eventData: { paid: true } },
	]);
});

test('a changed, unsigned, undated or oversized call starts nothing', async () => {
	await publish();
	const body = message();
	const undated = message({ timestamp: undefined });
	const large = message({ eventData: 'x'.repeat(WEBHOOK_MAX_BYTES) });

	expect(await post(body.replace('a.b', 'a.c'), signed(body))).toBe(401);
	expect(await post(body, {})).toBe(401);
	expect(await post(body, signed(body, oro.credentials.clientSecret))).toBe(401);
	expect(await post(undated, signed(undated))).toBe(401);
	expect(await post(large, signed(large))).toBe(413);
	expect(await items()).toEqual([]);
	expect(await post(body, signed(body))).toBe(200);
	expect(await items()).toHaveLength(1);
});

test.each([
	{ hours: -3, options: {}, status: 200 },
	{ hours: -25, options: {}, status: 401 },
	{ hours: 25, options: {}, status: 401 },
	{ hours: -1, options: { maxAgeMinutes: 5 }, status: 401 },
])('an event $hours hours from now gets $status with $options', async (row) => {
	await publish(row.options);
	oro.clockOffsetMs = row.hours * HOUR_MS;
	addProduct(oro, 'MUG');

	expect(await items()).toHaveLength(row.status === 200 ? 1 : 0);
	expect(oro.deliveries.log).toMatchObject([{ status: row.status }]);
});

test('a repeat is acknowledged and dropped, whatever its unsigned ID header says', async () => {
	await publish();
	const restore = trigger.server.intercept(async (_, proceed) => {
		restore();
		await proceed();
		return { status: 502 };
	});
	addProduct(oro, 'MUG');
	await items();
	const [{ body, headers }] = oro.deliveries.log;

	expect(oro.deliveries.log).toMatchObject([{ status: 502 }, { status: 200 }]);
	expect(await post(body, { ...headers, 'Webhook-Id': 'another' })).toBe(200);
	expect(await items()).toHaveLength(1);
});

test.each([
	['a confidential', () => oro.credentials],
	['a public', () => connected(oro, { confidential: false })],
])('with %s client, each trigger has its own secret and shows it nowhere', async (_, make) => {
	const credential = make();
	await publish({}, credential);
	await publish({}, credential);
	addProduct(oro, 'MUG');

	const [other, { secret }] = subscriptions(oro);
	expect(secret).toMatch(/^[0-9a-f]{64}$/);
	expect(secret).not.toBe(other.secret);
	expect(await items()).toMatchObject([{ sku: 'MUG' }]);
	expect(JSON.stringify([await items(), trigger.staticData()])).not.toContain(secret);
});

test('a public client that has not registered accepts nothing', async () => {
	trigger = await triggerFor({}, connected(oro, { confidential: false }));
	const body = message();
	expect(await post(body, signed(body, ''))).toBe(401);
});
