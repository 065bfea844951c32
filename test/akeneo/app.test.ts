import { inspect } from 'node:util';
import { grantOf } from '../../lib/akeneo/app/grant';
import { AkeneoClient } from '../../lib/akeneo/client';
import { sendWithFetch } from '../../lib/http/wire';
import type { Method } from '../../lib/http/wire';
import { json, serve } from '../../sandbox/kit/server';
import { startMagento } from '../../sandbox/magento';
import { runNode } from '../support/workflow';
import { TYPE, resolved, runApp, useApp } from './app.support';

function clientOf(data) {
	const grant = grantOf(data.oauthTokenData, { ...data, credentialName: 'App' });
	return new AkeneoClient(data.pimUrl, { send: sendWithFetch }, grant);
}

describe('an app on the Community Edition', () => {
	const site = useApp();

	test('syncs a whole catalog with the default scopes', async () => {
		const magento = await startMagento({});
		try {
			const { json, error } = await runNode({
				type: 'catalogSync',
				parameters: { authentication: 'app' },
				credentials: {
					[TYPE]: site.connected((await resolved({})).scope.split(' ')),
					magentoIntegrationApi: magento.credentials,
				},
			});
			expect(error).toBeUndefined();
			expect(json[0].created).toBeGreaterThan(0);
			expect(site.pim.requests.filter(({ status }) => status === 403)).toEqual([]);
		} finally {
			await magento.close();
		}
	});

	test('lists the granted scopes, and those that it asks for in vain', async () => {
		const scopes = ['write_products', 'read_products', 'read_assets'];
		const { json } = await runApp('getScopes', { ...site.connected(['write_products']), scopes });
		expect(json).toEqual([{ granted: ['write_products'], notGranted: ['read_assets'] }]);
	});

	test("announces the credential's scopes, or chosen ones", async () => {
		const data = site.connected(['read_products']);
		expect((await runApp('announceScopes', data)).json).toEqual([
			{ announced: ['read_products'], notGranted: [] },
		]);
		expect(site.app.hasOutdatedScopes).toBe(false);
		const scopes = '={{ "read_products, Write_Categories" }}';
		expect((await runApp('announceScopes', data, { scopes })).json).toEqual([
			{ announced: ['read_products', 'write_categories'], notGranted: ['write_categories'] },
		]);
		expect(site.app.hasOutdatedScopes).toBe(true);
	});

	test('refuses to announce a misspelt scope', async () => {
		const scopes = '={{ "read_product" }}';
		const { error } = await runApp('announceScopes', site.connected([]), { scopes });
		expect(error.message).toBe('Akeneo has no scope "read_product"');
		expect(site.pim.requests).toEqual([]);
	});

	test('says to connect a credential that is not connected', async () => {
		const { error } = await runApp('getScopes', { pimUrl: site.pim.url });
		expect(error.message).toBe(`The credential "My ${TYPE}" is not connected to Akeneo`);
		expect(error.description).toContain('press Connect');
	});

	test('says that a connection is no app', async () => {
		const { error } = await runNode({
			type: 'akeneo',
			parameters: { resource: 'app', operation: 'getScopes' },
			credentials: { akeneoConnectionApi: site.pim.credentials },
		});
		expect(error.description).toContain("Set 'Authentication' to 'App'");
	});

	describe.each(['getScopes', 'getUser', 'announceScopes'])('%s', (operation) => {
		test('says to reconnect a revoked app', async () => {
			const data = site.connected(['openid']);
			site.app.revoke();
			const { error } = await runApp(operation, data);
			expect(error.description).toMatch(/disconnected in Akeneo.*connect it again/);
			expect(site.pim.requests).toHaveLength(1);
		});

		test.each([
			['a 401 that quotes the headers', (text) => json(401, { message: text })],
			['a 403 that quotes the headers', (text) => json(403, { message: text })],
			['a 422 that quotes the headers', (text) => json(422, { message: text })],
			['a page that quotes the headers', (text) => ({ status: 200, body: `<p>${text}` })],
			['a redirect', (text) => json(302, {}, { location: `/login?from=${encodeURI(text)}` })],
		])('shows no secret after %s', async (_, reply) => {
			const data = site.connected(['openid']);
			site.pim.intercept(({ headers }) => reply(JSON.stringify(headers)));
			const stopped = await runApp(operation, data);
			const continued = await runApp(operation, data, {}, { onError: 'continueRegularOutput' });
			expect(continued.json[0].error).toBe(stopped.error.message);
			const shown = inspect([stopped, continued], { depth: 12, maxStringLength: null });
			const { access_token, id_token } = data.oauthTokenData;
			for (const secret of [data.appSecret, access_token, id_token])
				expect(shown).not.toContain(secret);
		});
	});

	test('takes its token to no other host', async () => {
		const other = await serve(() => json(200, {}));
		site.pim.intercept(() => json(307, {}, { location: other.url }));
		const { error } = await runApp('getScopes', site.connected([])).finally(other.close);
		expect(error.description).toContain('never followed with a token');
		expect(other.requests).toEqual([]);
	});
});

describe('a 403', () => {
	const site = useApp({ edition: 'enterprise' });

	test.each<[Method, string, string]>([
		['GET', '/products', 'read_products'],
		['PATCH', '/product-models/x', 'write_products'],
		['DELETE', '/products/x', 'delete_products'],
		['POST', '/products-uuid/search', 'read_products'],
		['GET', '/attributes/options', 'read_catalog_structure'],
		['GET', '/attributes/color/options', 'read_attribute_options'],
		['PATCH', '/families/x', 'write_catalog_structure'],
		['POST', '/categories', 'write_categories'],
		['GET', '/channels', 'read_channel_settings'],
		['GET', '/measurement-families', 'read_channel_settings'],
		['GET', '/currencies', 'read_channel_localization'],
		['GET', '/association-types', 'read_association_types'],
		['GET', '/reference-entities', 'read_reference_entities'],
		['GET', '/reference-entities/x/records', 'read_reference_entity_records'],
		['GET', '/asset-families', 'read_asset_families'],
		['DELETE', '/asset-families/x/assets/y', 'delete_assets'],
		['GET', '/catalogs', 'read_catalogs'],
	])('on %s %s names %s, which lifts it', async (method, path, scope) => {
		const request = { method, path, body: ['POST', 'PATCH'].includes(method) ? {} : undefined };
		await expect(clientOf(site.connected([])).request(request)).rejects.toMatchObject({
			message: expect.stringContaining(`The app lacks the scope ${scope}.`),
			remedy: `Add ${scope} to the credential's 'Scopes', and connect it again.`,
		});
		await Promise.allSettled([clientOf(site.connected([scope])).request(request)]);
		expect(site.pim.requests.map(({ status }) => status === 403)).toEqual([true, false]);
	});

	test('says only to reconnect when the credential already asks for the scope', async () => {
		const client = clientOf({ ...site.connected([]), scopes: ['write_products'] });
		await expect(client.all('/products')).rejects.toMatchObject({
			remedy: expect.stringContaining('Akeneo has not granted it'),
		});
	});

	test('blames no scope that the app holds', async () => {
		site.pim.denyPermission('list products');
		const client = clientOf(site.connected(['delete_products']));
		await expect(client.all('/products')).rejects.toMatchObject({
			remedy: expect.stringContaining("the app's permissions"),
		});
	});
});
