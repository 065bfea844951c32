import { inspect } from 'node:util';
import { percentEncode } from '../../lib/http/query';
import { callbackOf, completeHandshake } from '../../lib/magento/oauth/handshake';
import { json, serve } from '../../sandbox/kit/server';
import {
	TWELVE_SKUS,
	VERSIONS,
	addProducts,
	clientOf,
	failureOf,
	transport,
	useStores,
} from './auth.support';

const startStore = useStores();
const WEBSITES = { path: '/V1/store/websites' };
const product = (sku) => ({ path: `/V1/products/${percentEncode(sku)}` });
const statuses = (store) => store.requests.map(({ status }) => status);

describe.each(VERSIONS)('on %s, with no version set', (version) => {
	test('a SKU with a slash, a plus or an escape is found, after one refusal at most (magento2 37830)', async () => {
		const store = await startStore({ version });
		const skus = ['AB/10', 'AB+10', 'AB%2F11'];
		addProducts(store, ...skus);
		const client = clientOf(store);

		for (const sku of skus) expect(await client.json(product(sku))).toMatchObject({ sku });
		expect(statuses(store)).toEqual([...(version === '2.4.6' ? [401] : []), 200, 200, 200]);
	});

	test('a SKU with other marks needs no second try (magento2 37278)', async () => {
		const store = await startStore({ version });
		const sku = "A&B,C:D;E=F@G$H (é)*'#?";
		addProducts(store, sku);

		expect(await clientOf(store).json(product(sku))).toMatchObject({ sku });
		expect(statuses(store)).toEqual([200]);
	});

	test('twelve filters and a sort order pass at once (zf1 34, RestSharp 1166)', async () => {
		const store = await startStore({ version });
		addProducts(store, ...TWELVE_SKUS, 'other');
		const filters = TWELVE_SKUS.flatMap((sku, at) => [
			[`searchCriteria[filterGroups][0][filters][${at}][field]`, 'sku'],
			[`searchCriteria[filterGroups][0][filters][${at}][value]`, sku],
		]);
		const query = {
			...Object.fromEntries(filters),
			'searchCriteria[sortOrders][0][field]': 'created_at',
		};

		const { items } = await clientOf(store).json<any>({ path: '/V1/products', query });

		expect(items.map(({ sku }) => sku).sort()).toEqual([...TWELVE_SKUS].sort());
		expect(statuses(store)).toEqual([200]);
	});

	test('a wrong secret is tried again only where another signature exists', async () => {
		const store = await startStore({ version });
		const client = clientOf(store, { consumerSecret: 'x'.repeat(32) });

		expect((await failureOf(client.json(WEBSITES))).remedy).toContain("'Consumer Secret'");
		expect(statuses(store)).toEqual([401]);
		await failureOf(client.json(product('A/B')));
		expect(statuses(store)).toEqual([401, 401, 401]);
	});
});

test('HMAC-SHA1 works on an old store, and the default works on it too', async () => {
	const store = await startStore({ version: '2.4.3' });
	await clientOf(store, { signatureMethod: 'HMAC-SHA1' }).json(WEBSITES);
	await clientOf(store).json(WEBSITES);
	expect(store.requests.map(({ headers }) => /HMAC-\w+/.exec(headers.authorization)[0])).toEqual([
		'HMAC-SHA1',
		'HMAC-SHA256',
	]);
});

test('four pasted values work where the token as Bearer does not (magento-laravel-api 88)', async () => {
	const store = await startStore({ version: '2.4.4' });
	const headers = { authorization: `Bearer ${store.credentials.accessToken}` };
	await fetch(`${store.url}/rest/V1/store/websites`, { headers });
	await clientOf(store).json(WEBSITES);
	expect(statuses(store)).toEqual([401, 200]);
});

test('empty keys are named before anything is sent', async () => {
	const store = await startStore();
	expect(() => clientOf(store, { accessToken: '', consumerKey: '' })).toThrow(
		"has no 'Consumer Key', 'Access Token'",
	);
});

function expectExplained(error, words, secrets) {
	expect(`${error.message} ${error.remedy}`).toMatch(words);
	const everything = inspect(error, { depth: null, showHidden: true });
	expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
}

const FAULTS: Array<[string, RegExp, (store) => object | void]> = [
	[
		'a slow store clock',
		/15 minutes ahead of the store's/,
		(store) => {
			store.clockOffsetMs = -900_000;
			const date = new Date(Date.now() - 900_000).toUTCString();
			store.intercept(async (_request, proceed) => {
				const reply = await proceed();
				return { ...reply, headers: { ...reply.headers, date } };
			});
		},
	],
	[
		'a slow clock behind a punctual proxy',
		/clock is probably ahead/,
		(store) => {
			store.clockOffsetMs = -900_000;
			store.intercept(async (_request, proceed) => {
				const reply = await proceed();
				return { ...reply, headers: { ...reply.headers, date: new Date().toUTCString() } };
			});
		},
	],
	[
		'a repeated request',
		/ID 1.*same signed request twice/,
		(store) => void store.intercept((_request, proceed) => proceed().then(proceed)),
	],
	[
		'a refused method',
		/HMAC-SHA1 is not supported.*'Signature Method'/,
		() => ({ signatureMethod: 'HMAC-SHA1' }),
	],
	[
		'a missing permission',
		/Magento_Backend::store.*tick that resource/,
		(store) => void (store.oauth.integrations[0].resources = []),
	],
	[
		'a revoked token',
		/revoked.*Reauthorize/,
		(store) => store.oauth.revoke(store.oauth.integrations[0]),
	],
	[
		'an unknown key',
		/does not exist.*Copy the four values/,
		() => ({ consumerKey: 'k'.repeat(32) }),
	],
	['a cut token', /token length.*Copy the four values/, () => ({ accessToken: 't'.repeat(31) })],
	[
		'a redirect',
		/never followed/,
		(store) =>
			void store.intercept(() => ({
				status: 301,
				headers: { location: store.url.replace('http', 'https') },
			})),
	],
	[
		'a gateway that quotes the header',
		/oauth_token="\[hidden]"/,
		(store) => void store.intercept(({ headers }) => json(403, { message: headers.authorization })),
	],
	['a cut connection', /broke/, (store) => void store.intercept(() => 'cut')],
];

test.each(FAULTS)('%s is explained, with no secret', async (_title, words, arrange) => {
	const store = await startStore({ version: '2.4.4' });
	const changes = arrange(store) ?? {};
	expectExplained(
		await failureOf(clientOf(store, changes).json(WEBSITES)),
		words,
		Object.values(store.oauth.keys),
	);
});

describe('the handshake', () => {
	async function allowed(options = {}) {
		const store = await startStore({ version: '2.4.4', ...options });
		const app = await serve(() => ({ status: 200 }));
		const integration = store.oauth.addIntegration({
			callbackUrl: app.url,
			identityLinkUrl: app.url,
		});
		const { storeUrl } = store.credentials;
		await store.oauth.activate(integration, storeUrl).finally(app.close);
		const callback = callbackOf(Object.fromEntries(new URLSearchParams(app.requests[0].body)));
		const empty = {
			storeUrl,
			consumerKey: '',
			consumerSecret: '',
			accessToken: '',
			accessTokenSecret: '',
		};
		const complete = (changes = {}) =>
			completeHandshake(callback, { ...empty, ...changes }, transport);
		const expectRefusal = async (words, changes = {}) =>
			expectExplained(await failureOf(complete(changes)), words, Object.values(callback));
		return { store, integration, complete, expectRefusal };
	}

	test.each(VERSIONS)('gives the tokens that %s holds, once, in a sub-folder', async (version) => {
		const { store, integration, complete, expectRefusal } = await allowed({
			version,
			basePath: '/shop',
		});
		expect(await complete()).toEqual(store.oauth.keysOf(integration));
		await expectRefusal(/works only once/);
	});

	test('shows why HMAC-SHA1 is refused (magento2-klaviyo 177)', async () => {
		const { expectRefusal } = await allowed();
		await expectRefusal(/Signature method HMAC-SHA1 is not supported/, {
			signatureMethod: 'HMAC-SHA1',
		});
	});

	test('explains an expired consumer key (magento2 12032)', async () => {
		const { store, expectRefusal } = await allowed();
		store.clockOffsetMs = 305_000;
		await expectRefusal(
			/Consumer key has expired.*300 seconds.*Reauthorize.*paste its four values/,
		);
	});

	test('takes no page for a token', async () => {
		const { store, expectRefusal } = await allowed();
		store.intercept(() => ({ status: 200, body: '<html>Maintenance</html>' }));
		await expectRefusal(/holds no token/);
	});

	test("does not start for another integration than the credential's", async () => {
		const { store, expectRefusal } = await allowed();
		await expectRefusal(/belongs to another integration/, store.oauth.keys);
		expect(store.requests).toEqual([]);
	});
});
