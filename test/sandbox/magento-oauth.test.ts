import { readFileSync } from 'node:fs';

import { describeWithShared, sharedPath } from '../support/shared-data';
import { oauthHeader, PRODUCTS, startOauth } from './magento-oauth.support';

const API = '/rest/V1/products';
const UNKNOWN = 'z'.repeat(32);
const INVALID = 'The signature is invalid. Verify and try again.';
const NONCE_FAULT = 'An error occurred validating the nonce';
const NONCE_USED = 'The nonce is already being used by the consumer with ID %1';
const NOT_AUTHORIZED = {
	message: "The consumer isn't authorized to access %resources.",
	parameters: { resources: PRODUCTS },
};

let store;
afterEach(() => store.server.close());

describeWithShared('signatures that Magento itself calculated', () => {
	function install({ oauth, step, consumerSecret, tokenSecret }) {
		store.oauth.integrations.length = 0;
		const consumerKey = oauth.oauth_consumer_key;
		Object.assign(store.oauth.addIntegration({ consumerKey, consumerSecret }), {
			active: true,
			token: {
				type: { api: 'access', 'request-token': 'verifier', 'access-token': 'request' }[step],
				value: oauth.oauth_token,
				secret: tokenSecret,
				verifier: oauth.oauth_verifier,
			},
		});
	}

	async function outcome(vector, oauth_signature) {
		// Three hours on, the store has forgotten the vector's nonce.
		store.clock.ms += 3 * 3_600_000;
		install(vector);
		const [, scheme, host, path] = vector.url.match(/^(\w+):\/\/([^/]+)(.*)$/);
		const headers = {
			host,
			'x-forwarded-proto': scheme,
			authorization: oauthHeader({ ...vector.oauth, oauth_signature }),
			...(vector.contentType && { 'content-type': vector.contentType }),
		};
		const { status, body } = await store.send(vector.method, path, headers, vector.body);
		if (status === 200) return 'accepted';
		return (
			body.message?.replace('%1', body.parameters?.[0]) ??
			new URLSearchParams(body).get('oauth_problem')
		);
	}

	test.each(['2.4.3', '2.4.4', '2.4.6', '2.4.8'])(
		'%s accepts its own and no other',
		async (version) => {
			store = await startOauth(version);
			const { vectors } = JSON.parse(
				readFileSync(sharedPath('magento/data/oauth1-vectors.json'), 'utf8'),
			);
			expect(vectors.length).toBeGreaterThan(30);
			for (const vector of vectors) {
				const own = vector.expected[version];
				const candidates = [...Object.values(vector.expected), vector.naiveOauth10a];
				for (const signature of new Set([
					...candidates.map((each) => each.signature ?? 'x'),
					'x',
				])) {
					const wanted = own.error ?? (signature === own.signature ? 'accepted' : INVALID);
					expect([vector.id, await outcome(vector, signature)]).toEqual([vector.id, wanted]);
				}
			}
		},
	);
});

describe('what each signer covers', () => {
	test.each([
		['2.4.4', 'a+b', 'shop.test'],
		['2.4.8', 'a b', 'Shop.Test'],
	])('%s signs the plain value a+b as "%s" and the host as %s', async (version, value, host) => {
		store = await startOauth(version);
		const authorization = store.sign(
			'GET',
			`http://${host}${API}`,
			store.oauth.keys,
			{},
			{ q: value },
		);
		const reply = await store.send('GET', `${API}?q=a+b`, { authorization, host: 'Shop.Test' });
		expect(reply.status).toBe(200);
	});

	test('2.4.6 undoes %25 before two hex digits and writes other escapes in upper case', async () => {
		store = await startOauth('2.4.6');
		const authorization = store.sign(
			'GET',
			`${store.server.url}${API}/%2F%C3%A9`,
			store.oauth.keys,
		);
		expect((await store.send('GET', `${API}/%252F%c3%a9`, { authorization })).status).toBe(200);
	});

	test('the fields of a form are signed', async () => {
		store = await startOauth('2.4.4');
		const post = async (signed) => {
			const authorization = store.sign(
				'POST',
				store.server.url + API,
				store.oauth.keys,
				{},
				signed,
			);
			const headers = { authorization, 'content-type': 'application/x-www-form-urlencoded' };
			return (await store.send('POST', API, headers, 'name=a+b')).status;
		};
		expect([await post({ name: 'a b' }), await post({})]).toEqual([200, 401]);
	});
});

describe('refusals', () => {
	beforeEach(async () => {
		store = await startOauth('2.4.4');
	});
	const call = (extra = {}, keys = store.oauth.keys) => store.call(API, keys, extra);

	test('come in the order of Magento’s checks', async () => {
		await call({ oauth_nonce: 'spent' });
		const faults: [object, number, string][] = [
			[{ oauth_version: '2.0' }, 400, 'The "%1" Oauth version isn\'t supported.'],
			[{ oauth_nonce: undefined }, 400, '"%fieldName" is required. Enter and try again.'],
			[
				{ oauth_token: 'short' },
				400,
				'The token length is invalid. Check the length and try again.',
			],
			[{ oauth_signature_method: 'PLAINTEXT' }, 400, 'Signature method %1 is not supported'],
			[{ oauth_consumer_key: 'short' }, 401, 'Consumer key is not the correct length'],
			[{ oauth_consumer_key: UNKNOWN }, 401, 'A consumer having the specified key does not exist'],
			[{ oauth_timestamp: '0' }, 401, NONCE_FAULT],
			[{ oauth_nonce: 'spent' }, 401, NONCE_USED],
			[{ oauth_token: UNKNOWN }, 401, 'Specified token does not exist'],
			[{}, 401, INVALID],
		];
		for (const [index, [, status, message]] of faults.entries()) {
			const thisAndLater = Object.assign(
				{},
				...faults
					.slice(index)
					.reverse()
					.map(([fault]) => fault),
			);
			const reply = await call(thisAndLater, { ...store.oauth.keys, consumerSecret: UNKNOWN });
			expect([reply.status, reply.body.message]).toEqual([status, message]);
		}
	});

	test('a timestamp may be a year old, and at most 600 seconds ahead', async () => {
		const at = async (offset) =>
			(await call({ oauth_timestamp: store.clock.ms / 1000 + offset })).body;
		expect([await at(-365 * 86_400), await at(600), await at(601)]).toEqual([
			true,
			true,
			{ message: NONCE_FAULT },
		]);
	});

	test('a failed request spends its nonce, which is forgotten after two hours', async () => {
		await call({ oauth_nonce: 'once' }, { ...store.oauth.keys, accessTokenSecret: UNKNOWN });
		store.clock.ms += 119 * 60_000;
		expect((await call({ oauth_nonce: 'once' })).body).toEqual({
			message: NONCE_USED,
			parameters: ['1'],
		});
		store.clock.ms += 2 * 60_000;
		expect((await call({ oauth_nonce: 'once' })).status).toBe(200);
	});

	test('long nonces clash on their first 32 characters', async () => {
		expect((await call({ oauth_nonce: `${UNKNOWN}1` })).status).toBe(200);
		expect((await call({ oauth_nonce: `${UNKNOWN}2` })).body.message).toBe(NONCE_FAULT);
	});

	test('a token must be the consumer’s own, and not revoked', async () => {
		const other = store.oauth.addIntegration();
		await store.oauth.activate(other, store.server.url);
		const keys = store.oauth.keysOf(other);
		expect((await call({ oauth_token: keys.accessToken })).body.message).toBe(
			'Token is not associated with the specified consumer',
		);
		store.oauth.revoke(other);
		expect((await call({}, keys)).body.message).toBe('Access token has been revoked');
	});

	test('an integration reaches only its resources, and only while active', async () => {
		const limited = store.oauth.addIntegration({ resources: ['Magento_Backend::store'] });
		await store.oauth.activate(limited, store.server.url);
		const keys = store.oauth.keysOf(limited);
		const readStore = async () =>
			(await store.call(API, keys, {}, { 'x-resource': 'Magento_Backend::store' })).status;
		expect(await call({}, keys)).toMatchObject({ status: 401, body: NOT_AUTHORIZED });
		expect(await readStore()).toBe(200);
		limited.active = false;
		expect(await readStore()).toBe(401);
	});

	test('a guest reaches only anonymous routes', async () => {
		expect((await store.send('GET', API)).body).toEqual(NOT_AUTHORIZED);
		expect((await store.send('GET', API, { 'x-resource': 'anonymous' })).status).toBe(200);
	});

	test('the access token works as a Bearer token only with the setting on', async () => {
		const bearer = async (token) =>
			(await store.send('GET', API, { authorization: `Bearer ${token}` })).body;
		expect(await bearer(store.oauth.keys.accessToken)).toEqual(NOT_AUTHORIZED);
		store.oauth.allowBearer(true);
		expect(await bearer(store.oauth.keys.accessToken)).toBe(true);
		expect(await bearer(UNKNOWN)).toEqual(NOT_AUTHORIZED);
	});
});
