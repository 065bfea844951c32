import { PLATFORM_EVENTS } from '../../lib/akeneo/events/types';
import { EVENT_TYPES } from '../../sandbox/akeneo/events/event-data';
import { json } from '../../sandbox/kit/server';
import { contactEmail, useTriggers } from './webhooks.support';

const site = useTriggers();
const held = () => {
	const { subscribers, subscriptions } = site.pim.eventPlatform;
	return { subscribers, subscriptions };
};
const nothing = { subscribers: [], subscriptions: [] };

function appCredentials() {
	const n8n = 'http://127.0.0.1/n8n';
	const app = site.pim.apps.register({ activateUrl: n8n, callbackUrl: n8n });
	const { pimUrl, eventPlatformUrl } = site.pim.credentials;
	const oauthTokenData = { access_token: app.connect(['read_products']).accessToken() };
	const { clientId, appSecret } = app;
	return { akeneoAppOAuth2Api: { pimUrl, eventPlatformUrl, clientId, appSecret, oauthTokenData } };
}

test.each(['connection', 'app'])(
	'a %s subscribes, receives, and leaves nothing',
	async (authentication) => {
		const credentials = authentication === 'app' ? appCredentials() : undefined;
		const hook = await site.trigger({ authentication }, credentials);
		await hook.publish();
		expect(held()).toMatchObject({
			subscribers: [{ contact: { technical_email: contactEmail } }],
			subscriptions: [{ config: { url: hook.url }, send_product_identifier: true }],
		});
		await site.edit();
		await hook.settled();
		expect(hook.executions).toHaveLength(1);

		await hook.unpublish();
		expect(held()).toEqual(nothing);
		expect(site.pim.eventPlatform.requests.filter(({ headers }) => headers.authorization)).toEqual(
			[],
		);
	},
);

test('every type of event can be subscribed to', async () => {
	await (await site.trigger({ events: PLATFORM_EVENTS })).publish();
	expect([...held().subscriptions[0].events].sort()).toEqual([...EVENT_TYPES].sort());
});

test('a restart keeps the subscription, also when the token has expired', async () => {
	const hook = await site.trigger();
	await hook.publish();
	const [{ id }] = held().subscriptions;
	site.pim.expireAccessTokens();
	await hook.publish();
	expect(held().subscriptions).toMatchObject([{ id }]);
});

test('a suspended subscription is replaced', async () => {
	const hook = await site.trigger();
	await hook.publish();
	held().subscriptions[0].status = 'suspended';
	await hook.publish();
	expect(held().subscriptions).toMatchObject([{ status: 'active' }]);
});

test('a leftover with another secret is replaced', async () => {
	const hook = await site.trigger();
	await hook.publish();
	Object.assign(held().subscriptions[0], { id: 'old' }).config.secret.primary = 'old';
	await hook.publish();
	await site.edit();
	expect(site.pim.deliveries.log).toMatchObject([{ status: 200 }]);
});

test('triggers share a subscriber until it is full, and the last one removes it', async () => {
	const hooks = await Promise.all(Array.from({ length: 21 }, () => site.trigger()));
	await Promise.all(hooks.map((hook) => hook.publish()));
	expect([held().subscribers.length, held().subscriptions.length]).toEqual([2, 21]);

	await Promise.all(hooks.slice(1).map((hook) => hook.unpublish()));
	expect(held()).toMatchObject({
		subscribers: [{}],
		subscriptions: [{ config: { url: hooks[0].url } }],
	});
	await hooks[0].unpublish();
	expect(held()).toEqual(nothing);
});

test("someone else's subscriber stays", async () => {
	const hook = await site.trigger();
	await hook.publish();
	held().subscribers[0].name = 'The ERP';
	await hook.unpublish();
	expect(held()).toMatchObject({ subscribers: [{ name: 'The ERP' }], subscriptions: [] });
});

test('without the permission, publishing names the editions and what else to use', async () => {
	site.pim.denyPermission('use the Event Platform');
	await expect((await site.trigger()).publish()).rejects.toThrow(
		/not allowed.*only Akeneo's SaaS editions.*'Events API' or the polling/,
	);
});

test('a refused subscription leaves no subscriber', async () => {
	site.pim.eventPlatform.intercept((request, next) =>
		request.method === 'POST' && request.path.endsWith('/subscriptions')
			? json(400, { message: 'url must be https' })
			: next(),
	);
	await expect((await site.trigger()).publish()).rejects.toThrow(/must be https.*WEBHOOK_URL/);
	expect(held()).toEqual(nothing);
});

test('a redirect does not take the token elsewhere', async () => {
	const hook = await site.trigger();
	site.pim.eventPlatform.intercept(() => ({ status: 307, headers: { location: hook.url } }));
	await expect(hook.publish()).rejects.toThrow('redirects');
	expect(hook.server.requests).toEqual([]);
});

test.each([
	[{ contactEmail: 'nobody' }, 'not an email address'],
	[{ events: [] }, "'Events' is empty"],
	[{ events: ['product.sold'] }, 'no event "product.sold"'],
])('%j is refused before any call', async (parameters, message) => {
	await expect((await site.trigger(parameters)).publish()).rejects.toThrow(message);
	expect(site.pim.eventPlatform.requests).toEqual([]);
});

test('App Activation publishes with only the app credential', async () => {
	const hook = await site.trigger({ source: 'appActivation' }, appCredentials());
	await hook.publish();
	expect(await hook.unpublish()).toBe(true);
	expect(site.pim.eventPlatform.requests).toEqual([]);
});
