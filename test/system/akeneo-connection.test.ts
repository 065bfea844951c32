import { json } from '../../sandbox/kit/server';
import { chain, manualTrigger, useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const n8n = useN8n({ env: { N8N_LOG_LEVEL: 'debug' } });
const standIns = useStandIns();
const type = 'akeneoConnectionApi';

const tokenRequests = () => standIns.akeneo.requests.filter(({ path }) => path.endsWith('/token'));

async function httpRequestWorkflow(data = standIns.akeneo.credentials) {
	const credential = await n8n.createCredential(type, data);
	return n8n.createWorkflow(
		chain(
			manualTrigger,
			{
				type: 'n8n-nodes-base.set',
				typeVersion: 3.4,
				parameters: { mode: 'raw', jsonOutput: '{"list":[1,2,3,4]}' },
			},
			{ type: 'n8n-nodes-base.splitOut', parameters: { fieldToSplitOut: 'list' } },
			{
				type: 'n8n-nodes-base.httpRequest',
				typeVersion: 4.2,
				parameters: {
					url: `${data.pimUrl}/api/rest/v1/channels/ecommerce`,
					authentication: 'predefinedCredentialType',
					nodeCredentialType: type,
				},
				credentials: [credential],
			},
		),
	);
}

test("the HTTP Request node's parallel items share one login, and later one refresh", async () => {
	const workflow = await httpRequestWorkflow();
	await n8n.run(workflow);
	standIns.akeneo.expireAccessTokens();
	const { nodes } = await n8n.run(workflow);

	expect(nodes.httpRequest.outputs[0].map(({ code }) => code)).toEqual(Array(4).fill('ecommerce'));
	expect(tokenRequests().map(({ body }) => JSON.parse(body).grant_type)).toEqual([
		'password',
		'refresh_token',
	]);
});

test.each([
	[
		'the login is refused',
		'/token',
		() => json(422, { code: 422, message: 'No user found for the given username and password' }),
	],
	[
		'the login meets a page that echoes it',
		'/token',
		({ headers, body }) => ({ status: 400, body: `<pre>${headers.authorization} ${body}</pre>` }),
	],
	[
		'the login is redirected',
		'/token',
		() => ({ status: 302, headers: { location: '/user/login' } }),
	],
	['the login is cut off', '/token', () => 'cut'],
	[
		'every token is refused',
		'/channels',
		() => json(401, { code: 401, message: 'The access token provided is invalid.' }),
	],
	[
		'a permission is missing',
		'/channels',
		() => json(403, { code: 403, message: 'Access forbidden.' }),
	],
	['a request is cut off', '/channels', () => 'cut'],
])('no secret is saved or logged when %s', async (_, route, fault) => {
	const { clientId, clientSecret, password } = standIns.akeneo.credentials;
	const secrets = [clientSecret, password, btoa(`${clientId}:${clientSecret}`)];
	standIns.akeneo.intercept(async (request, proceed) => {
		if (request.path.includes(route)) return fault(request);
		const reply = await proceed();
		const { access_token, refresh_token } = JSON.parse(String(reply.body));
		if (access_token) secrets.push(access_token, refresh_token);
		return reply;
	});

	const sync = await (await loadSync(n8n, standIns.credentials))();
	const plain = await n8n.run(await httpRequestWorkflow());
	const button = await n8n.testCredential(
		await n8n.createCredential(type, standIns.akeneo.credentials),
	);

	expect(sync.error.message).toMatch(/^Akeneo /);
	expect(plain.status).toBe('error');
	const visible = JSON.stringify([sync, plain, button]) + n8n.log();
	expect(secrets.filter((secret) => visible.includes(secret))).toEqual([]);
});
