import { createHmac } from 'node:crypto';
import { startAkeneo } from '../../sandbox/akeneo';
import { serve } from '../../sandbox/kit/server';
import { clientOf, logIn, readReply, value } from './akeneo.support';

const TYPE = 'com.akeneo.pim.v1.';
const hmac = (secret, text) => createHmac('sha256', secret).update(text).digest('hex');
let pim, token, receiver, received, statuses;

beforeEach(async () => {
	pim = await startAkeneo();
	token = (await logIn(pim.credentials)).body.access_token;
	[received, statuses] = [[], []];
	receiver = await serve(({ headers, body }) => {
		received.push({ headers, text: body.toString() });
		return { status: statuses.shift() ?? 200, headers: { location: '/elsewhere' } };
	});
});
afterEach(() => Promise.all([pim.close(), receiver.close()]));

async function bodies() {
	await pim.deliveries.settled();
	return received.map(({ text }) => JSON.parse(text));
}
const create = (identifier) => pim.admin('POST', '/products', { identifier });

describe('the Events API', () => {
	beforeEach(() => void pim.eventsApi.subscribe(receiver.url));

	test('signs the timestamp and the bytes that PHP writes, and an empty test call', async () => {
		create('Café/1');
		expect((await bodies())[0].events).toMatchObject([
			{
				action: 'product.created',
				author_type: 'ui',
				data: { resource: { identifier: 'Café/1' } },
			},
		]);
		expect(await pim.eventsApi.test(receiver.url)).toBe(200);
		expect(received.map(({ text }) => text)).toEqual([
			expect.stringContaining('Caf\\u00e9\\/1'),
			'',
		]);
		for (const { headers, text } of received) {
			expect(headers['x-akeneo-request-signature']).toBe(
				hmac(pim.credentials.eventSecret, `${headers['x-akeneo-request-timestamp']}.${text}`),
			);
		}
	});

	test('sends ten events at a time, and never retries', async () => {
		statuses.push(500);
		for (let count = 0; count < 23; count++) create(`NEW-${count}`);
		expect((await bodies()).map(({ events }) => events.length)).toEqual([10, 10, 3]);
		expect(pim.deliveries.log.map(({ status }) => status)).toEqual([500, 200, 200]);
	});

	test("leaves out the connection's own writes, and only names what was removed", async () => {
		await clientOf(pim.credentials.pimUrl, token).patch('/products/OWN', { identifier: 'OWN' });
		const { uuid } = pim.state.products.get('OWN');
		pim.admin('DELETE', '/products/OWN');
		const events = (await bodies()).flatMap((body) => body.events);
		expect(events.map(({ action, data }) => [action, data.resource])).toEqual([
			['product.removed', { identifier: 'OWN', uuid }],
		]);
	});

	test('logs a late reply, and can send the same request again', async () => {
		pim.deliveries.timeoutsMs.eventsApi = 0;
		create('NEW');
		expect(await pim.deliveries.settled()).toMatchObject([{ status: 200, timedOut: true }]);
		await pim.deliveries.redeliver();
		expect(received[1]).toEqual(received[0]);
	});
});

describe('the Event Platform', () => {
	let subscriptions;

	async function call(method, path, body?, headers = {}) {
		const { eventPlatformUrl, pimUrl, clientId } = pim.credentials;
		const login = { 'x-pim-url': pimUrl, 'x-pim-token': token, 'x-pim-client-id': clientId };
		const options = { method, headers: { ...login, ...headers }, body: JSON.stringify(body) };
		return readReply(await fetch(`${eventPlatformUrl}/api/v1${path}`, options));
	}
	const subscribe = (names = ['product.created'], fields = {}) =>
		call('POST', subscriptions, {
			source: 'pim',
			subject: pim.credentials.pimUrl,
			type: 'https',
			events: names.map((name) => TYPE + name),
			config: { url: receiver.url, secret: { primary: 'first-key', secondary: 'second-key' } },
			...fields,
		});

	beforeEach(async () => {
		const contact = { technical_email: 'it@example.com' };
		const { body } = await call('POST', '/subscribers', { name: 'n8n', contact });
		subscriptions = `/subscribers/${body.id}/subscriptions`;
		pim.eventPlatform.retryDelaysMs = [1, 1, 1];
	});

	test.each(['x-pim-url', 'x-pim-token', 'x-pim-client-id'])('checks %s', async (name) => {
		expect((await call('GET', '/subscribers', undefined, { [name]: 'wrong' })).status).toBe(401);
	});

	test('refuses a bad subscription, and the twenty-first', async () => {
		const config = { url: receiver.url.replace('http', 'ftp'), secret: { primary: 'key' } };
		for (const fields of [{ events: ['product.created'] }, { subject: 'other' }, { config }])
			expect((await subscribe(undefined, fields)).status).toBe(400);
		for (let count = 0; count < 20; count++) expect((await subscribe()).status).toBe(201);
		expect((await subscribe()).body.message).toContain('limit of 20');
	});

	test('signs with both secrets, names the SKU on request, and stops when deleted', async () => {
		const { body, text } = await subscribe();
		expect(text).not.toContain('first-key');
		create('A');
		await call('PATCH', `${subscriptions}/${body.id}`, { send_product_identifier: true });
		create('B');
		await pim.deliveries.settled();
		await call('DELETE', `${subscriptions}/${body.id}`);
		create('C');
		expect((await bodies()).map(({ data }) => data.product)).toEqual([
			{ uuid: pim.state.products.get('A').uuid },
			{ uuid: pim.state.products.get('B').uuid, identifier: 'B' },
		]);
		expect(received[0].headers).toMatchObject({
			'x-akeneo-signature-primary': hmac('first-key', received[0].text),
			'x-akeneo-signature-secondary': hmac('second-key', received[0].text),
		});
	});

	test('reports deltas and changes of structure', async () => {
		await subscribe(['product.updated.delta', 'attribute-option.created']);
		create('A');
		pim.admin('PATCH', '/products/A', { enabled: false, values: { material: value('Wool') } });
		await pim.deliveries.settled();
		pim.admin('POST', '/attributes/color/options', { code: 'pink' });
		const [delta, option] = await bodies();
		expect(delta.data.product.changes).toEqual({
			enabled: { previous: true, new: false },
			values: {
				material: [
					{ previous: null, new: 'Wool', type: 'pim_catalog_text', locale: null, scope: null },
				],
			},
		});
		expect(option.data.attribute_option).toEqual({ attribute: 'color', code: 'pink' });
	});

	test('retries an event three times, then drops it', async () => {
		await subscribe();
		statuses.push(500, 503, 429, 500);
		create('A');
		const [first, ...retries] = await bodies();
		expect(retries).toEqual([first, first, first]);
	});

	test('gives up a waiting retry when it closes', async () => {
		await subscribe();
		pim.eventPlatform.retryDelaysMs = [3_600_000];
		statuses.push(500);
		create('A');
		while (!pim.deliveries.log[0]?.status) await call('GET', '/subscribers');
		await pim.close();
		expect(await bodies()).toHaveLength(1);
	});

	test.each([404, 302])('suspends on a %i until it is resumed', async (status) => {
		const { body } = await subscribe(undefined, { send_product_identifier: true });
		statuses.push(status);
		create('A');
		await pim.deliveries.settled();
		create('LOST');
		expect((await call('GET', subscriptions)).body).toMatchObject([{ status: 'suspended' }]);
		await call('POST', `${subscriptions}/${body.id}/resume`);
		create('B');
		expect((await bodies()).map(({ data }) => data.product.identifier)).toEqual(['A', 'B']);
	});
});
