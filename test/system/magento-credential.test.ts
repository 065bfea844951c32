import { serve } from '../../sandbox/kit/server';
import { TWELVE_SKUS, VERSIONS, addProducts, useStores } from '../magento/auth.support';
import { chain, eventually, manualTrigger, useN8n } from './support/n8n';

const TYPE = 'magentoIntegrationApi';
const n8n = useN8n();
const startStore = useStores();

async function request(credential, parameters, settings = {}) {
	const workflow = await n8n.createWorkflow(
		chain(manualTrigger, {
			type: 'n8n-nodes-base.httpRequest',
			typeVersion: 4.2,
			parameters: {
				authentication: 'predefinedCredentialType',
				nodeCredentialType: TYPE,
				...parameters,
			},
			credentials: [credential],
			...settings,
		}),
	);
	const { nodes, error, id } = await n8n.run(workflow);
	return { items: nodes.httpRequest?.outputs?.[0] ?? [], error, saved: () => savedData(id) };
}

const savedData = async (id) => JSON.stringify(await n8n.rest('GET', `/executions/${id}`));
const foundIn = (text, keys) => Object.keys(keys).filter((name) => text.includes(keys[name]));
const withQuery = (query) => ({
	sendQuery: true,
	specifyQuery: 'json',
	jsonQuery: JSON.stringify(query),
});

describe.each(VERSIONS)('the HTTP Request node on %s', (version) => {
	test('signs twelve nested filters, page after page', async () => {
		const store = await startStore({ version, basePath: '/shop' });
		addProducts(store, ...TWELVE_SKUS, 'other');
		const filters = TWELVE_SKUS.map((value) => ({ field: 'sku', value }));
		const page = {
			type: 'qs',
			name: 'searchCriteria[currentPage]',
			value: '={{ $pageCount + 1 }}',
		};

		const { items, error } = await request(await n8n.createCredential(TYPE, store.credentials), {
			url: `${store.credentials.storeUrl}/rest/all/V1/products?fields=items[sku]&note=a+b=c&flag`,
			...withQuery({ searchCriteria: { filterGroups: [{ filters }], pageSize: 5 } }),
			options: {
				pagination: {
					pagination: {
						parameters: { parameters: [page] },
						limitPagesFetched: true,
						maxRequests: 3,
					},
				},
			},
		});

		expect(error).toBeUndefined();
		expect(items.flatMap((reply) => reply.items.map(({ sku }) => sku))).toEqual(TWELVE_SKUS);
	});

	test('signs a form, a JSON body, and with the version set a SKU with a slash', async () => {
		const store = await startStore({ version });
		addProducts(store, 'AB/10');
		const credential = await n8n.createCredential(TYPE, {
			...store.credentials,
			magentoVersion: version,
		});
		const put = { method: 'PUT', url: `${store.url}/rest/all/V1/products/AB%2F10`, sendBody: true };

		await request(credential, { ...put, specifyBody: 'json', jsonBody: '{"product":{"price":7}}' });
		expect(store.admin('GET', '/rest/all/V1/products/AB%2F10').body).toMatchObject({ price: 7 });

		// The REST API reads no forms, so the stand-in's verifier is asked directly.
		store.intercept((sent) => {
			store.oauth.authorize(sent, 'Magento_Catalog::products');
			return { status: 200, body: sent.body };
		});
		const bodyParameters = { parameters: [{ name: 'note', value: 'a b+c&é' }] };
		await request(credential, { ...put, contentType: 'form-urlencoded', bodyParameters });
		expect(store.requests.at(-1)).toMatchObject({ status: 200, body: 'note=a%20b%2Bc%26%C3%A9' });
	});
});

test('the test passes on right values and explains wrong or missing ones', async () => {
	const { credentials } = await startStore();
	const tested = async (data) => n8n.testCredential(await n8n.createCredential(TYPE, data));

	expect(await tested(credentials)).toMatchObject({ status: 'OK' });
	expect((await tested({ ...credentials, accessTokenSecret: 'x' })).message).toContain(
		'signature is invalid',
	);
	expect((await tested({ storeUrl: credentials.storeUrl })).message).toContain(
		'Activation Trigger',
	);
});

test('failed requests reach no other server, show no secret and leave pasted values alone', async () => {
	const [store, other] = [await startStore(), await startStore()];
	const credential = await n8n.createCredential(TYPE, store.credentials);
	const url = `${store.url}/rest/V1/store/websites`;
	const faults = [
		() => ({ status: 302, headers: { location: `${other.url}/rest/V1/store/websites` } }),
		() => ({ status: 401, body: '{"message":"No"}' }),
		() => ({ status: 500 }),
		() => 'cut' as const,
	];

	const foreign = await request(credential, { url: `${other.url}/rest/V1/store/websites` });
	expect(JSON.stringify(foreign.error)).toContain(`signs requests only for ${store.url}`);
	for (const fault of faults) {
		const restore = store.intercept(fault);
		const stopped = await request(credential, { url });
		const continued = await request(credential, { url }, { onError: 'continueRegularOutput' });
		restore();
		expect(stopped.error).toBeDefined();
		expect(continued.items[0]).toHaveProperty('error');
		expect(await stopped.saved()).toContain('NodeApiError');
		expect(foundIn((await stopped.saved()) + (await continued.saved()), store.oauth.keys)).toEqual(
			[],
		);
	}

	expect(store.requests).toHaveLength(2 * faults.length);
	expect(other.requests).toEqual([]);
	expect(foundIn(n8n.log(), store.oauth.keys)).toEqual([]);
	expect(await n8n.readCredential(credential)).toEqual(store.credentials);
});

describe('the activation trigger', () => {
	async function listening() {
		const store = await startStore({ basePath: '/shop' });
		const { storeUrl } = store.credentials;
		const credential = await n8n.createCredential(TYPE, { storeUrl });
		const workflow = await n8n.createWorkflow(
			chain({ type: 'magentoActivationTrigger', credentials: [credential] }),
		);
		await n8n.publish(workflow);
		const url = n8n.webhookUrl(workflow);
		await eventually(async () => expect(await (await fetch(url)).text()).toContain('no tokens'));
		const integration = store.oauth.addIntegration({ callbackUrl: url, identityLinkUrl: url });
		const works = async () =>
			!(await request(credential, { url: `${storeUrl}/rest/V1/store/websites` })).error;
		return { store, storeUrl, credential, workflow, url, integration, works };
	}

	test('saves the tokens of an activation and of Reauthorize, and shows them nowhere', async () => {
		const { store, storeUrl, credential, workflow, integration, works } = await listening();

		const popup = await fetch(await store.oauth.activate(integration, storeUrl));
		expect(await popup.text()).toContain('close()');
		const first = { ...store.oauth.keysOf(integration), verifier: integration.token.verifier };
		expect(await works()).toBe(true);
		await store.oauth.reauthorize(integration, storeUrl);
		const second = store.oauth.keysOf(integration);
		expect(await works()).toBe(true);

		expect(await n8n.readCredential(credential)).toEqual({
			storeUrl,
			...second,
			activatedAt: expect.any(String),
		});
		const executions = await eventually(async () => {
			const ended = await n8n.executions(workflow);
			expect(ended).toHaveLength(2);
			return ended;
		});
		expect(executions.map(({ nodes }) => nodes.magentoActivationTrigger.outputs[0])).toEqual([
			[{ event: 'activated', storeUrl }],
			[{ event: 'reauthorized', storeUrl }],
		]);
		const shown = n8n.log() + (await Promise.all(executions.map(({ id }) => savedData(id))));
		expect(shown).toContain('reauthorized');
		expect([...foundIn(shown, first), ...foundIn(shown, second)]).toEqual([]);
	});

	test('answers the callback of a slow store in time, and its window waits for the tokens', async () => {
		const { store, storeUrl, workflow, integration, works } = await listening();
		let release;
		const held = new Promise((resolve) => (release = resolve));
		store.intercept(async (_, proceed) => held.then(() => proceed()));

		const popup = fetch(await store.oauth.activate(integration, storeUrl));
		release();

		expect(await (await popup).text()).toContain('close()');
		expect(await works()).toBe(true);
		await eventually(async () =>
			expect(await n8n.executions(workflow)).toMatchObject([{ status: 'success' }]),
		);
	});

	test('a false callback or link changes nothing and leads nowhere else', async () => {
		const { store, storeUrl, workflow, url, integration, works } = await listening();
		await store.oauth.activate(integration, storeUrl);
		const keys = store.oauth.keysOf(integration);
		const other = await serve(() => ({ status: 200 }));
		try {
			const link = new URLSearchParams({
				oauth_consumer_key: keys.consumerKey,
				success_call_back: other.url,
			});
			expect(await (await fetch(`${url}?${link}`)).text()).toContain('close this window');

			const marked = { oauth_consumer_secret: 's'.repeat(32), oauth_verifier: 'v'.repeat(32) };
			for (const oauth_consumer_key of [keys.consumerKey, 'k'.repeat(32), '']) {
				const body = new URLSearchParams({
					...marked,
					oauth_consumer_key,
					store_base_url: other.url,
				});
				expect((await fetch(url, { method: 'POST', body })).status).toBe(400);
			}
			expect((await fetch(url, { method: 'POST' })).status).toBe(400);
			const rival = store.oauth.addIntegration({ callbackUrl: url, identityLinkUrl: url });
			const popup = await fetch(await store.oauth.activate(rival, storeUrl));
			expect(await popup.text()).toContain('belongs to another integration');

			expect(other.requests).toEqual([]);
			expect(await works()).toBe(true);
			expect(await n8n.executions(workflow)).toHaveLength(1);
			expect(foundIn(n8n.log(), { ...keys, ...marked, rival: rival.consumerSecret })).toEqual([]);
		} finally {
			await other.close();
		}
	});
});
