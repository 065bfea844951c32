import { WEBHOOK_MAX_BYTES } from '../../nodes/shared/webhook';
import { apiBatch, apiHeaders, post, useTriggers } from './webhooks.support';

const site = useTriggers();
const source = 'eventsApi';
const signed = (body: string, ageS = 0) => apiHeaders(site.pim.credentials.eventSecret, body, ageS);

test("the PIM's test call starts nothing, and an edit arrives with the whole product", async () => {
	const hook = await site.trigger({ source });
	await hook.publish();
	site.pim.eventsApi.subscribe(hook.url);
	expect(await site.pim.eventsApi.test(hook.url)).toBe(200);
	expect(hook.executions).toEqual([]);

	await site.edit();
	await hook.settled();
	expect(hook.executions).toMatchObject([
		[{ action: 'product.updated', data: { resource: { identifier: 'MAT-FOAM' } } }],
	]);
	expect(site.pim.eventPlatform.requests).toEqual([]);
});

test("a batch in PHP's escaping gives an item for each chosen event, once", async () => {
	const hook = await site.trigger({ source, events: ['product.created', 'product-model.deleted'] });
	const body = apiBatch('product.created', 'product.updated', 'product_model.removed');
	expect(body).toContain('\\u00e9t\\u00e9 1\\/2');

	expect((await post(hook.url, body, signed(body))).status).toBe(200);
	expect((await post(hook.url, body, signed(body, 5))).status).toBe(200);

	const data = { resource: { identifier: 'été 1/2' } };
	expect(hook.executions).toMatchObject([
		[
			{ action: 'product.created', data },
			{ action: 'product_model.removed', data },
		],
	]);
});

const body = apiBatch('product.updated');
const huge = body + ' '.repeat(WEBHOOK_MAX_BYTES);

test.each([
	['changed', () => [body.replace('updated', 'removed'), signed(body)], 401, 'Event Secret'],
	['unsigned', () => [body, {}], 401, 'Event Secret'],
	['unsigned and empty', () => ['', {}], 401, 'Event Secret'],
	['signed with another secret', () => [body, apiHeaders('other', body)], 401, 'Event Secret'],
	[
		'dated anew',
		() => [
			body,
			{ ...signed(body, 900), 'x-akeneo-request-timestamp': Math.floor(Date.now() / 1000) },
		],
		401,
		'Event Secret',
	],
	['stale', () => [body, signed(body, 330)], 401, 'clock'],
	['from the future', () => [body, signed(body, -330)], 401, 'clock'],
	['not a batch', () => ['{"events":[1]}', signed('{"events":[1]}')], 401, 'not a batch'],
	['oversized', () => [huge, signed(huge)], 413, 'larger'],
])('a delivery that is %s starts nothing', async (_, delivery: any, status, reason) => {
	const hook = await site.trigger({ source });
	const [sent, headers] = delivery();
	expect(await post(hook.url, sent, headers)).toEqual({
		status,
		text: expect.stringContaining(reason),
	});
	expect(hook.executions).toEqual([]);
});

test('with no Event Secret, publishing says so and an empty key signs nothing', async () => {
	const akeneoConnectionApi = { ...site.pim.credentials, eventSecret: ' ' };
	const hook = await site.trigger({ source }, { akeneoConnectionApi });
	await expect(hook.publish()).rejects.toThrow("no 'Event Secret'. Copy the secret");
	expect((await post(hook.url, body, apiHeaders('', body))).status).toBe(401);
	expect(hook.executions).toEqual([]);
});
