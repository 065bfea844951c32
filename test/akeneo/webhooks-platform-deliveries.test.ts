import { randomUUID } from 'node:crypto';
import { WEBHOOK_MAX_BYTES } from '../../nodes/shared/webhook';
import { json } from '../../sandbox/kit/server';
import { phpJson, post, sign, useTriggers } from './webhooks.support';

const site = useTriggers();
const DAY_MS = 86_400_000;
const PRIMARY = 'x-akeneo-signature-primary';
const fetching = { options: { fetchProduct: true } };

const eventOf = (more = {}, ageMs = 0) =>
	phpJson({
		id: randomUUID(),
		type: 'com.akeneo.pim.v1.product.updated',
		time: new Date(Date.now() - ageMs).toISOString(),
		data: { product: { uuid: randomUUID(), identifier: 'été 1/2' } },
		...more,
	});

/** A published trigger, with the secret that it gave to the platform. */
async function published(parameters = {}) {
	const hook = await site.trigger(parameters);
	await hook.publish();
	const { secret } = JSON.parse(site.pim.eventPlatform.requests.at(-1)!.body).config;
	const signed = (body: string) => ({ [PRIMARY]: sign(secret.primary, body) });
	const deliver = async (body: string) => (await post(hook.url, body, signed(body))).status;
	return { ...hook, secret: secret.primary, signed, deliver };
}

test('an edit arrives with its identifier, and the secret is neither in items nor stored', async () => {
	const hook = await published();
	await site.edit();
	await hook.settled();
	expect(hook.executions).toMatchObject([
		[{ type: 'com.akeneo.pim.v1.product.updated', data: { product: { identifier: 'MAT-FOAM' } } }],
	]);
	expect(JSON.stringify([hook.executions, hook.staticData()])).not.toContain(hook.secret);
});

test("an event in PHP's escaping that is replayed on the tenth day starts one run", async () => {
	const hook = await published();
	const body = eventOf({}, 10 * DAY_MS);
	expect([await hook.deliver(body), await hook.deliver(body)]).toEqual([200, 200]);
	expect(hook.executions).toMatchObject([[{ data: { product: { identifier: 'été 1/2' } } }]]);
});

test('during a rotation the secondary signature is enough', async () => {
	const hook = await published();
	const body = eventOf();
	await post(hook.url, body, {
		[PRIMARY]: sign('the other secret', body),
		'x-akeneo-signature-secondary': sign(hook.secret, body),
	});
	expect(hook.executions).toHaveLength(1);
});

test("changed, unsigned, stale, undated, oversized and another trigger's events start nothing", async () => {
	const hook = await published();
	const other = await published();
	const body = eventOf();
	expect([
		(await post(hook.url, body.replace('updated', 'deleted'), hook.signed(body))).status,
		(await post(hook.url, body)).status,
		(await post(hook.url, body, other.signed(body))).status,
		await hook.deliver(eventOf({}, 10.1 * DAY_MS)),
		await hook.deliver(eventOf({ time: 'soon' })),
		await hook.deliver(body + ' '.repeat(WEBHOOK_MAX_BYTES)),
	]).toEqual([401, 401, 401, 401, 401, 413]);
	expect(hook.executions).toEqual([]);
});

describe('Fetch Current Product', () => {
	test('reads the product only after the event is acknowledged', async () => {
		const hook = await published(fetching);
		let release = () => {};
		const held = new Promise<void>((resolve) => (release = resolve));
		site.pim.intercept((_, next) => held.then(next));
		await site.edit('Fetched');
		expect(hook.server.requests).toMatchObject([{ status: 200 }]);
		expect(hook.executions).toEqual([]);

		release();
		await hook.settled();
		const { identifier, values } = hook.executions[0][0].data.product;
		expect(identifier).toBe('MAT-FOAM');
		expect(values.name).toContainEqual(expect.objectContaining({ data: 'Fetched' }));
	});

	test('keeps the event when the PIM refuses', async () => {
		const hook = await published(fetching);
		site.pim.intercept(() => json(403, { code: 403, message: 'Not allowed.' }));
		await site.edit();
		await hook.settled();
		expect(hook.executions).toMatchObject([
			[
				{
					data: { product: { identifier: 'MAT-FOAM' } },
					fetchError: expect.stringContaining('Not allowed'),
				},
			],
		]);
	});

	test('asks for nothing after a deletion, or when the id is an address', async () => {
		const hook = await published(fetching);
		site.pim.clearLog();
		await hook.deliver(eventOf({ type: 'com.akeneo.pim.v1.product.deleted' }));
		await hook.settled();
		await hook.deliver(eventOf({ data: { product: { uuid: site.pim.url } } }));
		await hook.settled();
		expect(hook.executions.map(([item]) => item.fetchError)).toEqual([
			undefined,
			expect.stringContaining('is not a UUID'),
		]);
		expect(site.pim.requests).toEqual([]);
	});
});
