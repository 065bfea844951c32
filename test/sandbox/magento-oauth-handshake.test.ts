import { serve } from '../../sandbox/kit/server';
import { startOauth } from './magento-oauth.support';

const API = '/rest/V1/products';
const fields = (form) => Object.fromEntries(new URLSearchParams(form));

let store, app, integration, posted, answerCallback;

beforeEach(async () => {
	store = await startOauth('2.4.4');
	answerCallback = () => ({ status: 200 });
	app = await serve((request) => {
		posted = fields(request.body.toString());
		return answerCallback();
	});
	integration = store.oauth.addIntegration({
		callbackUrl: `${app.url}/callback`,
		identityLinkUrl: `${app.url}/identity`,
	});
});
afterEach(() => Promise.all([store.server.close(), app.close()]));

const activate = () => store.oauth.activate(integration, `${store.server.url}/shop`);
const consumer = () => ({
	consumerKey: posted.oauth_consumer_key,
	consumerSecret: posted.oauth_consumer_secret,
});
const keysIn = ({ body }) => ({
	...consumer(),
	accessToken: fields(body).oauth_token,
	accessTokenSecret: fields(body).oauth_token_secret,
});
const problem = ({ status, body }) => [status, fields(body).oauth_problem];
const askRequestToken = (extra = {}) => store.call('/shop/oauth/token/request', consumer(), extra);
const askAccessToken = (keys, oauth_verifier = posted.oauth_verifier) =>
	store.call('/shop/oauth/token/access', keys, { oauth_verifier });
const exchange = async () => keysIn(await askAccessToken(keysIn(await askRequestToken())));

test('the exchange works inside the callback, whose status is ignored', async () => {
	let keys;
	answerCallback = async () => {
		keys = await exchange();
		return { status: 500 };
	};
	const popup = new URL(await activate());

	expect(posted.store_base_url).toBe(`${store.server.url}/shop/`);
	expect(keys).toEqual(store.oauth.keysOf(integration));
	expect((await store.call(API, keys)).status).toBe(200);
	expect(popup.pathname).toBe('/identity');
	expect(popup.searchParams.get('oauth_consumer_key')).toBe(keys.consumerKey);
	expect(await (await fetch(popup.searchParams.get('success_call_back'))).text()).toContain(
		'close()',
	);
});

test('each step works once, and a request token opens no route', async () => {
	await activate();
	const reply = await askRequestToken();
	const keys = keysIn(reply);
	expect(reply.type).toMatch(/^text\/html/);
	expect(problem(await askRequestToken())).toEqual([
		401,
		'Cannot create request token because consumer token is not a verifier token',
	]);
	expect((await store.call(API, keys)).body.message).toBe('Token is not an access token');
	expect((await askAccessToken(keys)).status).toBe(200);
	expect(problem(await askAccessToken(keys))).toEqual([401, 'Specified token does not exist']);
});

test('a wrong verifier leaves the integration inactive', async () => {
	await activate();
	const keys = keysIn(await askRequestToken());
	expect(problem(await askAccessToken(keys, 'short'))).toEqual([
		401,
		'Verifier is not the correct length',
	]);
	expect(problem(await askAccessToken(keys, 'z'.repeat(32)))).toEqual([
		401,
		'Token verifier and verifier token do not match',
	]);
	expect(integration.active).toBe(false);
});

test('only the request token must be asked for within 300 seconds', async () => {
	await activate();
	store.clock.ms += 305_000;
	expect((await askRequestToken()).body).toBe('oauth_problem=Consumer+key+has+expired');

	await activate();
	const keys = keysIn(await askRequestToken());
	store.clock.ms += 3_600_000;
	expect((await askAccessToken(keys)).status).toBe(200);
});

test('a problem is sent filled in and form-encoded', async () => {
	await activate();
	expect(await askRequestToken({ oauth_signature_method: 'HMAC-SHA1' })).toMatchObject({
		status: 400,
		body: 'oauth_problem=Signature+method+HMAC-SHA1+is+not+supported',
	});
	expect(
		problem(await askRequestToken({ oauth_nonce: undefined, oauth_timestamp: undefined })),
	).toEqual([
		400,
		'"oauth_nonce" is required. Enter and try again, "oauth_timestamp" is required. Enter and try again',
	]);
});

test('Reauthorize keeps key and secret, and kills the old token at once', async () => {
	await activate();
	const old = await exchange();
	const { oauth_verifier } = posted;
	await store.oauth.reauthorize(integration, store.server.url);

	expect(old).toMatchObject(consumer());
	expect(posted.oauth_verifier).not.toBe(oauth_verifier);
	expect((await store.call(API, old)).body.message).toBe('Specified token does not exist');
	expect((await store.call(API, await exchange())).status).toBe(200);
});

test('a silent callback gives no popup, but its verifier still works', async () => {
	answerCallback = () => new Promise(() => {});
	await expect(activate()).rejects.toThrow(
		'The attempt to post data to consumer failed due to an unexpected error.',
	);
	expect((await store.call(API, await exchange())).status).toBe(200);
});

test('without an identity link nothing is posted and the keys are ready', async () => {
	integration.identityLinkUrl = undefined;
	expect(await activate()).toBeUndefined();
	expect(app.requests).toEqual([]);
	expect((await store.call(API, store.oauth.keysOf(integration))).status).toBe(200);
});
