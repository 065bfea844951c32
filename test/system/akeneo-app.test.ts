import { startAkeneo } from '../../sandbox/akeneo';
import type { AkeneoStandIn, CustomApp } from '../../sandbox/akeneo';
import type { Credential } from '../../sandbox/n8n/client';
import { json } from '../../sandbox/kit/server';
import { useEditor } from './support/browser';
import { chain, eventually, manualTrigger, useN8n } from './support/n8n';

const TYPE = 'akeneoAppOAuth2Api';
const n8n = useN8n({ env: { N8N_LOG_LEVEL: 'debug' } });
const editor = useEditor(n8n);

let pim: AkeneoStandIn;
let app: CustomApp;
let secrets: Set<string>;
let shown: unknown[];

beforeEach(async () => {
	pim = await startAkeneo({ basePath: '/pim' });
	const callbackUrl = `${n8n.url}/rest/oauth2-credential/callback`;
	app = pim.apps.register({ activateUrl: n8n.url, callbackUrl });
	secrets = new Set([app.appSecret]);
	shown = [];
	pim.intercept(async ({ path }, proceed) => {
		const reply: any = await proceed();
		const tokens = path.endsWith('/oauth2/token') ? JSON.parse(reply.body) : {};
		for (const token of [tokens.access_token, tokens.id_token]) if (token) secrets.add(token);
		return reply;
	});
});

afterEach(async () => {
	await pim.close();
	const everything = JSON.stringify(shown) + n8n.log();
	expect([...secrets].filter((secret) => everything.includes(secret))).toEqual([]);
	expect(JSON.stringify(pim.requests)).not.toContain(app.appSecret);
});

const createCredential = (fields = {}) =>
	n8n.createCredential(TYPE, {
		pimUrl: ` ${pim.url.toUpperCase()}/pim/#/dashboard `,
		clientId: app.clientId,
		appSecret: app.appSecret,
		...fields,
	});

/** The routes behind the Connect button, with no browser. Gives the page that the popup ends on. */
async function connect({ id }: Credential) {
	const authorizeUrl = await n8n.rest<string>('GET', `/oauth2-credential/auth?id=${id}`);
	const response = await editor.page.goto(pim.apps.approve(authorizeUrl));
	return response!.text();
}

async function run(step: Parameters<typeof chain>[0], credential: Credential) {
	const steps = chain(manualTrigger, { ...step, name: 'Step', credentials: [credential] });
	const execution = await n8n.run(await n8n.createWorkflow(steps));
	shown.push(await n8n.rest('GET', `/executions/${execution.id}`));
	return { items: execution.nodes.Step?.outputs[0], error: execution.error };
}

const operate = (operation: string, credential: Credential, parameters = {}) =>
	run(
		{
			type: 'akeneo',
			parameters: { authentication: 'app', resource: 'app', operation, ...parameters },
		},
		credential,
	);

const request = (path: string, credential: Credential) =>
	run(
		{
			type: 'n8n-nodes-base.httpRequest',
			typeVersion: 4.2,
			parameters: {
				url: `${pim.credentials.pimUrl}/api/rest/v1${path}`,
				authentication: 'predefinedCredentialType',
				nodeCredentialType: TYPE,
			},
		},
		credential,
	);

async function runTest(credential: Credential) {
	const result = await n8n.testCredential(credential);
	shown.push(result);
	return result;
}

async function publishActivation(step: object) {
	const parameters = { source: 'appActivation', allowedPimUrls: 'a.example\nHTTPS://B.example/' };
	const workflow = await n8n.createWorkflow(
		chain({ type: 'akeneoWebhookTrigger', parameters, ...step }),
	);
	await n8n.publish(workflow);
	const url = n8n.webhookUrl(workflow);
	await eventually(async () => expect((await fetch(url)).status).toBe(400));
	return { workflow, url };
}

test('activation in Akeneo leads through the scope picker and Connect to a working app', async () => {
	const credential = await createCredential();
	const { workflow, url } = await publishActivation({ credentials: [credential] });
	app.settings.activateUrl = url;
	const { page } = editor;
	await page.goto(app.activationUrl);
	expect(pim.requests).toEqual([]);
	await page.getByRole('link', { name: 'Continue in n8n' }).click();

	const picker = page.getByTestId('parameter-input-pickedScopes');
	await picker.locator('.el-select__caret').first().click();
	await page.getByRole('option', { name: /^User: ID/ }).click();
	await page.getByText('Akeneo App OAuth2 API').last().click();
	const popup = await editor.pressConnect();
	expect(new URL(popup.url()).searchParams.get('state')).toBeTruthy();
	await popup.getByRole('button', { name: 'Confirm' }).click();
	await editor.connected();
	await editor.openCredential(credential);
	await picker.getByText('User: ID').waitFor();

	expect(app.scopes).toEqual(expect.arrayContaining(['read_products', 'openid']));
	expect(await runTest(credential)).toMatchObject({ status: 'OK' });
	expect((await operate('getUser', credential)).items).toMatchObject([{ id: app.userId }]);
	expect((await operate('getScopes', credential)).items).toEqual([
		{ granted: app.scopes, notGranted: [] },
	]);
	await operate('announceScopes', credential, { scopes: ['write_products'] });
	expect(app.hasOutdatedScopes).toBe(true);
	expect((await request('/products?limit=2', credential)).items).toMatchObject([
		{ _embedded: { items: [{}, {}] } },
	]);
	const [activation] = await n8n.executions(workflow);
	expect(activation.nodes.akeneoWebhookTrigger.outputs).toMatchObject([
		[{ pimUrl: pim.credentials.pimUrl }],
	]);
});

test('a wrong secret does not connect, and each attempt has its own identifier', async () => {
	const appSecret = 'marked-wrong-secret';
	secrets.add(appSecret);
	const credential = await createCredential({ appSecret });
	shown.push(await connect(credential), await connect(credential));
	expect(shown[0]).toContain('invalid_client');
	const identifiers = pim.requests.map(({ body }) =>
		new URLSearchParams(body).get('code_identifier'),
	);
	expect(new Set(identifiers).size).toBe(2);
	expect(await runTest(credential)).toMatchObject({ status: 'Error' });
	expect((await operate('getScopes', credential)).error?.message).toContain('is not connected');
});

test('the test needs no scope, and fails on a login page, a redirect and a revoked token', async () => {
	const credential = await createCredential({ scopes: ['openid'] });
	await connect(credential);
	expect(await runTest(credential)).toMatchObject({ status: 'OK' });
	expect((await request('/products', credential)).error).toMatchObject({ httpCode: '403' });

	for (const reply of [
		{ status: 200, body: '<html>Sign in</html>' },
		{ status: 302, headers: { location: '/elsewhere' } },
		json(404, { message: 'Not here' }),
	]) {
		const undo = pim.intercept(() => reply);
		expect((await runTest(credential)).message).toContain("Check that the 'PIM URL'");
		undo();
	}
	expect(pim.requests.map(({ path }) => path)).not.toContain('/elsewhere');

	pim.apps.openId.rotateKeys();
	expect((await operate('getUser', credential)).error?.message).toContain('ID token is refused');

	app.revoke();
	expect((await runTest(credential)).message).toContain('Connect the credential again');
	expect((await operate('getScopes', credential)).error?.description).toContain('connect it again');
	expect(JSON.stringify((await request('/products', credential)).error)).toContain('reconnect');

	await connect(credential);
	expect(await runTest(credential)).toMatchObject({ status: 'OK' });
	await pim.close();
	expect(await runTest(credential)).toMatchObject({ status: 'Error' });
	expect(secrets.size).toBe(5);
});

test('activation accepts only the allowed PIMs, and calls none', async () => {
	const { workflow, url } = await publishActivation({});
	const activate = (...pimUrls: string[]) =>
		fetch(`${url}?${new URLSearchParams(pimUrls.map((pimUrl) => ['pim_url', pimUrl]))}`);

	for (const other of [pim.url, 'http://a.example', 'a.example.org', 'a.example:8', 'a.example/x'])
		expect((await activate(other)).status).toBe(403);
	for (const broken of ['', 'javascript:alert(1)', 'https://a.example@c.example'])
		expect((await activate(broken)).status).toBe(400);
	expect((await activate('a.example', 'c.example')).status).toBe(400);
	const page = await (await activate(`https://c.example/&lt;b&gt;'<script>`)).text();
	expect(page).toContain('c.example/&amp;lt;b&amp;gt;&#39;%3Cscript%3E');

	expect((await activate('https://b.example')).status).toBe(200);
	await eventually(async () => {
		const executions = await n8n.executions(workflow);
		expect(executions.map(({ nodes }) => nodes.akeneoWebhookTrigger.outputs)).toEqual([
			[[{ pimUrl: 'https://b.example', connectUrl: `${n8n.url}/home/credentials` }]],
		]);
	});
	expect(pim.requests).toEqual([]);
});
