import { createHash } from 'node:crypto';
import { serve } from '../../sandbox/kit/server';
import { startOro } from '../../sandbox/oro';
import { useEditor } from './support/browser';
import { chain, manualTrigger, useN8n } from './support/n8n';

const TYPE = 'oroCommerceOAuth2Api';
const WRONG_SECRET = 'not-the-right-secret';

const n8n = useN8n();
const editor = useEditor(n8n);

let oro;
beforeEach(async () => {
	oro = await startOro({ basePath: '/b2b', backOfficePrefix: 'staff' });
});
afterEach(async () => {
	await oro.close();
	expectNoSecretIn(n8n.log());
});

function expectNoSecretIn(text) {
	for (const secret of [WRONG_SECRET, ...oro.oauth.secrets()]) expect(text).not.toContain(secret);
}

const create = (fields = {}) => n8n.createCredential(TYPE, { ...oro.credentials, ...fields });
const tokenRequests = () => oro.requests.filter(({ path }) => path.endsWith('/oauth2-token'));
const onApi = (reply) =>
	oro.intercept((request, proceed) => (request.path.includes('/api/') ? reply : proceed()));

function withPkce(application) {
	return create({
		baseUrl: ` ${oro.credentials.baseUrl.replace('http', 'HTTP')}/api/doc `,
		grantType: 'pkce',
		side: application.side,
		clientId: application.clientId,
		clientSecret: application.confidential ? application.clientSecret : '',
	});
}

async function connectWithoutBrowser() {
	const credential = await withPkce(oro.oauth.addApplication({ skipConsent: true }));
	const authorizeUrl = await n8n.rest<string>('GET', `/oauth2-credential/auth?id=${credential.id}`);
	const { headers } = await fetch(authorizeUrl, { redirect: 'manual' });
	await editor.page.request.get(headers.get('location'));
	return credential;
}

/** The test as the editor sends it, with `true` for saved tokens, and with any changed fields. */
async function testInEditor(credential, fields = {}) {
	const { data } = await n8n.rest<any>('GET', `/credentials/${credential.id}?includeData=true`);
	const credentials = { ...credential, data: { ...data, ...fields } };
	return n8n.rest('POST', '/credentials/test', { credentials });
}

/** Two HTTP Request nodes in a row. */
async function readTwice(credential, side = 'backOffice') {
	const step = (name) => ({
		name,
		type: 'n8n-nodes-base.httpRequest',
		typeVersion: 4.2,
		credentials: [credential],
		parameters: {
			url: `${oro.credentials.baseUrl}${side === 'backOffice' ? '/staff' : ''}/api/products`,
			authentication: 'predefinedCredentialType',
			nodeCredentialType: TYPE,
			sendHeaders: true,
			headerParameters: { parameters: [{ name: 'Accept', value: 'application/vnd.api+json' }] },
			options: { response: { response: { responseFormat: 'json' } } },
		},
	});
	const workflow = await n8n.createWorkflow(chain(manualTrigger, step('First'), step('Second')));
	const execution = await n8n.run(workflow);
	expectNoSecretIn(JSON.stringify(execution));
	return { error: execution.error, json: execution.nodes.Second?.outputs[0]?.[0] };
}
const A_LIST = { error: undefined, json: { data: expect.any(Array) } };

test.each([
	['a public back-office client', { side: 'backOffice', confidential: false }],
	['a confidential storefront client', { side: 'storefront', confidential: true }],
])('%s connects in the browser, and its token is renewed', async (_, settings) => {
	const credential = await withPkce(oro.oauth.addApplication(settings));
	await editor.openCredential(credential);
	const popup = await editor.pressConnect();
	const asked = new URL(popup.url()).searchParams;
	await popup.getByRole('button', { name: 'Grant' }).click();
	await editor.connected();

	const verifier = new URLSearchParams(tokenRequests()[0].body).get('code_verifier');
	expect(Object.fromEntries(asked)).toMatchObject({
		code_challenge_method: 'S256',
		code_challenge: createHash('sha256').update(verifier).digest('base64url'),
	});

	expect(await testInEditor(credential)).toMatchObject({ status: 'OK' });
	expect(tokenRequests()).toHaveLength(1);

	// The run can only pass if the test has saved the refresh token that replaced the one it spent.
	oro.oauth.expireAccessTokens();
	expect(await n8n.testCredential(credential)).toMatchObject({
		status: 'OK',
	});
	oro.oauth.expireAccessTokens();
	expect(await readTwice(credential, settings.side)).toMatchObject(A_LIST);
	expect(tokenRequests().map(({ status }) => status)).toEqual([200, 200, 200]);
});

test('client credentials pass the test, and get a new token when theirs has expired', async () => {
	const credential = await create();
	expect(await n8n.testCredential(credential)).toMatchObject({ status: 'OK' });
	expect(oro.requests.at(-1).headers.accept).toBe('application/vnd.api+json');
	oro.oauth.expireAccessTokens();

	expect(await readTwice(credential)).toMatchObject(A_LIST);
	expect(tokenRequests()).toHaveLength(2);
});

test('a secret that is changed to a wrong one fails although the old token still works', async () => {
	const credential = await create();
	expect(await n8n.testCredential(credential)).toMatchObject({ status: 'OK' });

	expect(await testInEditor(credential, { clientSecret: WRONG_SECRET })).toMatchObject({
		status: 'Error',
	});
});

describe('the test and the HTTP Request node fail, and show no secret', () => {
	const after = (change) => () => (change(), create());
	const revoked = async () => {
		const credential = await connectWithoutBrowser();
		oro.oauth.revokeTokens();
		return credential;
	};

	test.each([
		[
			'a wrong secret',
			() => create({ clientSecret: WRONG_SECRET }),
			/Client authentication failed/,
		],
		['no connection yet', () => withPkce(oro.oauth.addApplication()), /not connected/],
		['a revoked token', revoked, /does not accept the access token/],
		['a missing permission', after(() => onApi({ status: 403 })), /may not view products/],
		['an API that is off', after(() => onApi({ status: 404 })), /Switch the API on/],
		['a login page', after(() => onApi({ status: 200, body: '<html></html>' })), /login or maint/],
	])('%s', async (_, credentialOf, advice) => {
		const credential = await credentialOf();

		const result = await testInEditor(credential);
		const { error } = await readTwice(credential);

		expect(result).toEqual({ status: 'Error', message: expect.stringMatching(advice) });
		expect(error).toBeDefined();
	});
});

test.each([
	[{ side: 'storefront' }, /'Side'/],
	[{ backOfficePrefix: 'admin' }, /'Back-Office Prefix'/],
	[{ baseUrl: 'my shop' }, /URL/],
])('the test fails for %j', async (fields, advice) => {
	expect(await n8n.testCredential(await create(fields))).toEqual({
		status: 'Error',
		message: expect.stringMatching(advice),
	});
});

test('the test follows no redirect with a token', async () => {
	const other = await serve(() => ({ status: 200, body: '{"data":[]}' }));
	onApi({ status: 307, headers: { location: other.url } });

	const result = await n8n.testCredential(await create());
	await other.close();

	expect(result).toEqual({ status: 'Error', message: expect.stringContaining('redirects') });
	expect(other.requests).toEqual([]);
});
