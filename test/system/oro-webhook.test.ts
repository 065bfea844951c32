import { startOro } from '../../sandbox/oro';
import { chain, eventually, useN8n } from './support/n8n';

const n8n = useN8n();
let oro;
beforeEach(async () => void (oro = await startOro()));
afterEach(() => oro.close());

const subscriptions = () => oro.state.all('webhooks').map(({ id, values }) => ({ id, ...values }));

function publicClient() {
	const application = oro.oauth.addApplication({ confidential: false });
	const login = { grantType: 'pkce', clientId: application.clientId, clientSecret: '' };
	return { ...oro.credentials, ...login, oauthTokenData: oro.oauth.issueTokens(application) };
}

test.each([
	['a confidential', () => oro.credentials],
	['a public', publicClient],
])('with %s client, edits arrive before, during and after a test listen', async (_, data) => {
	oro.openWebhookTopics('product');
	const product = oro.state.create('products', { sku: 'A' });
	const credentials = [await n8n.createCredential('oroCommerceOAuth2Api', data())];
	const name = 'oroCommerceWebhookTrigger';
	const workflow = await n8n.createWorkflow(
		chain({ type: name, credentials, parameters: { topics: ['product.updated'] } }),
	);
	const url = n8n.webhookUrl(workflow);
	const stored = async () => JSON.stringify(await n8n.rest('GET', `/workflows/${workflow.id}`));
	async function edit(sku, executions) {
		oro.state.update(product, { sku });
		await oro.deliveries.settled();
		await eventually(async () => expect(await n8n.executions(workflow)).toHaveLength(executions));
	}

	await n8n.publish(workflow);
	await eventually(async () => expect(await stored()).toContain('"proof"'));
	const published = subscriptions();
	expect(published).toMatchObject([{ notificationUrl: url, topic: 'product.updated' }]);
	await edit('Été/1', 1);

	const [{ body, headers }] = oro.deliveries.log;
	const post = async (text) => (await fetch(url, { method: 'POST', headers, body: text })).status;
	expect(await post(body.replace('"messageId":"', '"messageId":"forged'))).toBe(401);
	expect(await post(body)).toBe(200);

	await n8n.rest('POST', `/workflows/${workflow.id}/run`, { triggerToStartFrom: { name } });
	expect(subscriptions()).toHaveLength(2);
	await edit('B', 3);
	await eventually(() => expect(subscriptions()).toEqual(published));
	await edit('C', 4);

	const executions = await n8n.executions(workflow);
	expect(executions.flatMap(({ nodes }) => nodes[name].outputs[0])).toMatchObject(
		['Été/1', 'B', 'B', 'C'].map((sku) => ({ sku, topic: 'product.updated' })),
	);
	expect(JSON.stringify(executions) + (await stored())).not.toContain(published[0].secret);

	await n8n.unpublish(workflow);
	await eventually(() => expect(subscriptions()).toEqual([]));
});
