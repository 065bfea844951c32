import { apiBatch, apiHeaders, post } from '../akeneo/webhooks.support';
import { chain, eventually, useN8n } from './support/n8n';
import { useStandIns } from './support/stand-ins';

const n8n = useN8n();
const standIns = useStandIns();

async function publish(parameters: object) {
	const credential = await n8n.createCredential('akeneoConnectionApi', standIns.akeneo.credentials);
	const workflow = await n8n.createWorkflow(
		chain({ type: 'akeneoWebhookTrigger', parameters, credentials: [credential] }),
	);
	await n8n.publish(workflow);
	const url = n8n.webhookUrl(workflow);
	await eventually(async () => expect((await post(url, '{}')).status).toBe(401));
	return { workflow, url };
}

test('of changed, unsigned, stale, oversized, empty and repeated deliveries, only the genuine one runs', async () => {
	const { workflow, url } = await publish({ source: 'eventsApi' });
	const { eventSecret } = standIns.akeneo.credentials;
	const send = async (body: string, signedBody = body, ageS = 0) =>
		(await post(url, body, apiHeaders(eventSecret, signedBody, ageS))).status;
	const refused = apiBatch('product.updated');
	const genuine = apiBatch('product.created', 'product.removed');

	expect([
		await send(refused.replace('updated', 'removed'), refused),
		(await post(url, refused)).status,
		await send(refused, refused, 600),
		await send(refused + ' '.repeat(9 * 2 ** 20)),
		await send(''),
		await send(genuine),
		await send(genuine),
		await send(apiBatch('product_model.updated')),
	]).toEqual([401, 401, 401, 413, 200, 200, 200, 200]);

	await eventually(async () => {
		const runs = (await n8n.executions(workflow)).map(({ nodes }) =>
			nodes.akeneoWebhookTrigger.outputs[0].map(({ action }) => action).join(),
		);
		expect(runs.sort()).toEqual(['product.created,product.removed', 'product_model.updated']);
	});
});

test('a test listens beside the published workflow, and its end leaves that subscribed', async () => {
	const { eventPlatform, deliveries } = standIns.akeneo;
	const { workflow, url } = await publish({
		contactEmail: 'pim-admin@example.com',
		options: { fetchProduct: true },
	});
	const urls = () => [...eventPlatform.subscriptions].map(({ config }) => config.url);
	await eventually(() => expect(urls()).toEqual([url]));
	const [{ id }] = eventPlatform.subscriptions;

	const workflowData = await n8n.rest('GET', `/workflows/${workflow.id}`);
	await n8n.rest('POST', `/workflows/${workflow.id}/run`, {
		workflowData,
		destinationNode: { nodeName: 'akeneoWebhookTrigger', mode: 'inclusive' },
	});
	await eventually(() => expect(urls()).toEqual([url, url.replace('/webhook/', '/webhook-test/')]));
	const values = { name: [{ locale: 'en_US', scope: null, data: 'Fetched' }] };
	standIns.akeneo.admin('PATCH', '/products/MAT-FOAM', { values });
	await deliveries.settled();

	await eventually(async () => {
		const items = (await n8n.executions(workflow)).map(
			({ nodes }) => nodes.akeneoWebhookTrigger.outputs[0][0],
		);
		expect(items.map(({ data }) => JSON.stringify(data.product.values.name))).toEqual(
			Array(2).fill(expect.stringContaining('Fetched')),
		);
		expect([...eventPlatform.subscriptions]).toMatchObject([{ id, status: 'active' }]);
	});
});
