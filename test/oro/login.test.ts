import { inspect } from 'node:util';
import { OroClient } from '../../lib/oro/client';
import { withClientCredentials } from '../../lib/oro/client-credentials';
import { sendWithFetch } from '../../lib/http/wire';
import { json, serve } from '../../sandbox/kit/server';
import { clientInNode, connected, tokenRequests, useOro } from './login.support';

const oro = useOro();
const list = (client) => client.json({ path: '/products', query: { 'page[size]': 5 } });
const read = async (data) => list(await clientInNode(data));
const A_LIST = { data: expect.any(Array) };
const html = (status, text) => ({ status, body: `<html>${text}</html>` });
const onApi = (reply) =>
	oro.intercept((request, proceed) => (request.path.includes('/api/') ? reply : proceed()));
const onToken = (reply) =>
	oro.intercept((request, proceed) =>
		request.path === '/oauth2-token' ? reply(request) : proceed(),
	);
const withoutN8n = (data) =>
	new OroClient(data, { send: withClientCredentials(sendWithFetch, data) });

describe.each([
	['a public client with no secret (n8n issue 12345)', { confidential: false }],
	['a confidential client (n8n issue 14497)', { confidential: true }],
	['a storefront client', { side: 'storefront' }],
])('%s', (_, settings) => {
	test('refreshes again and again, saving each new refresh token', async () => {
		const data = connected(oro, settings);
		for (let round = 1; round <= 3; round++) {
			oro.oauth.expireAccessTokens();
			expect(await read(data)).toMatchObject(A_LIST);
		}
		expect(tokenRequests(oro).map(({ status }) => status)).toEqual([200, 200, 200]);
	});
});

test('two nodes that loaded the same expired token share one refresh (n8n issue 1695)', async () => {
	const data = connected(oro);
	const [first, second] = [await clientInNode(data), await clientInNode(data)];
	oro.oauth.expireAccessTokens();

	await Promise.all([list(first), list(first), list(first)]);

	expect(await list(second)).toMatchObject(A_LIST);
	expect(tokenRequests(oro)).toHaveLength(1);
});

test('a write that meets an expired token is sent again whole', async () => {
	const client = await clientInNode(connected(oro));
	oro.oauth.expireAccessTokens();
	oro.intercept(async (request, proceed) =>
		request.path.includes('/api/')
			? (oro.oauth.refuse(request, 'backOffice') ?? { status: 201, body: request.body })
			: proceed(),
	);
	const body = { data: { type: 'products', attributes: { sku: 'é' } } };

	expect(await client.json({ method: 'POST', path: '/products', body })).toEqual(body);
	expect(oro.requests.at(-1).headers['content-type']).toBe('application/vnd.api+json');
});

describe.each([
	['in a node', clientInNode],
	['without n8n', withoutN8n],
])('client credentials %s', (_, clientOf) => {
	test('get one new token when the old one has expired (n8n issue 10199)', async () => {
		const client = await clientOf({ ...oro.credentials });
		await list(client);
		oro.oauth.expireAccessTokens();

		const replies = await Promise.all([list(client), list(client), list(client)]);

		expect(replies).toMatchObject([A_LIST, A_LIST, A_LIST]);
		expect(tokenRequests(oro)).toHaveLength(2);
	});

	test('a write is tried again when only its token request failed', async () => {
		onApi(json(201, { data: {} }));
		const remove = onToken(() => (remove(), html(503, 'Deploying')));
		const client = await clientOf({ ...oro.credentials });

		expect(await client.json({ method: 'POST', path: '/products', body: {} })).toEqual({
			data: {},
		});
	});

	test.each([301, 307])(
		'a %i to another host is explained, and nothing goes there',
		async (status) => {
			const other = await serve(() => json(200, {}));
			oro.intercept(({ target }) => ({ status, headers: { location: other.url + target } }));

			const error = await list(await clientOf({ ...oro.credentials })).catch((thrown) => thrown);
			await other.close();

			expect(error.remedy).toContain(`If ${other.url} is your OroCommerce`);
			expect(other.requests).toEqual([]);
		},
	);
});

test('a redirect is not followed with a token', async () => {
	const other = await serve(() => json(200, { data: [] }));
	onApi({ status: 307, headers: { location: other.url } });

	const error = await read(connected(oro)).catch((thrown) => thrown);
	await other.close();

	expect(error.message).toContain(`redirects to ${other.url}`);
	expect(other.requests).toEqual([]);
});

test('a 403 is a matter of permission, with no refresh and no retry (oroinc/crm issue 325)', async () => {
	const fault = { title: 'access denied exception', detail: 'No access to the entity.' };
	onApi(json(403, { errors: [fault] }));

	await expect(read(connected(oro))).rejects.toMatchObject({
		kind: 'permission',
		message: expect.stringContaining('No access to the entity.'),
		remedy: expect.stringContaining('organization'),
	});
	expect(oro.requests).toHaveLength(1);
});

describe('a failure names its cause and remedy, and no secret', () => {
	const after = (change) => () => {
		const data = connected(oro, { confidential: true });
		oro.oauth.expireAccessTokens();
		change(data);
		return data;
	};
	const unattended = (fields) => () => ({ ...oro.credentials, ...fields });
	const echo = (status) => () => onToken(({ body }) => html(status, body));

	test.each([
		[
			'a wrong secret',
			unattended({ clientSecret: 'MARKED' }),
			/Client authentication failed.*'Client Secret'/,
		],
		[
			'a secret with a space',
			unattended({ clientSecret: 'MARKED ' }),
			/'Client Secret' holds a space/,
		],
		[
			'the wrong side',
			unattended({ side: 'storefront' }),
			/does not accept the access token.*'Side'/,
		],
		[
			'a wrong prefix',
			unattended({ backOfficePrefix: 'office' }),
			/no API at this address.*Prefix/,
		],
		['no address', unattended({ baseUrl: ' ' }), /'Oro URL' is empty/],
		['no connection yet', unattended({ grantType: 'pkce' }), /not connected.*Connect button/],
		[
			'an expired refresh token',
			after(() => oro.oauth.expireRefreshTokens()),
			/Token has expired.*connect it again/,
		],
		[
			'a revoked refresh token',
			after(() => oro.oauth.revokeTokens()),
			/has been revoked.*connect it again/,
		],
		['a disabled user', after(() => oro.oauth.disableUser()), /user is enabled.*connect it again/],
		['an API that is off', after(() => onApi(html(404, 'Not Found'))), /Switch the API on/],
		['a page that echoes the token request', after(echo(200)), /gives no token.*'Oro URL'/],
		['a firewall that echoes the token request', after(echo(403)), /an HTML page.*firewall/],
	])('%s', async (_, dataOf, expected) => {
		const error = await read(dataOf()).catch((thrown) => thrown);

		expect(`${error.message} ${error.remedy}`).toMatch(expected);
		const everything = inspect(error, { depth: null, showHidden: true });
		for (const secret of ['MARKED', ...oro.oauth.secrets()])
			expect(everything).not.toContain(secret.slice(0, 12));
	});
});
