import assert from 'node:assert/strict';

import { OPEN_TOPICS } from '../../lib/oro/webhooks';
import { chain } from '../../sandbox/n8n/chain';
import { eventually } from '../../sandbox/n8n/eventually';
import { credentialOf, outputOf, publishTrigger, startPolling } from '../workflow';
import { CREDENTIAL, QUEUE_WAIT_SECONDS, Unsupported, assertRecords, where } from './shop';
import type { Checks, Shop } from './shop';
import { ownWebhooks, topicsOf } from './webhooks';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

const POLLING = 'oroCommerceTrigger';

/** Presses "Fetch Test Event". */
async function testEvents({ context }: Shop, given: object): Promise<object[]> {
	const credentials = [await credentialOf(context, CREDENTIAL)];
	const definition = chain({ type: POLLING, credentials, parameters: { ...given } });
	const execution = await context.n8n.run(await context.n8n.createWorkflow(definition));
	const { outputs, error } = outputOf(execution, POLLING);
	if (error) throw new Error(error);
	return outputs[0] ?? [];
}

/** Changes a record under a published trigger, and waits for the change to come as an item. */
async function pollsEdit(
	shop: Shop,
	resource: 'product' | 'order',
	attributes: Record<string, unknown>,
): Promise<void> {
	const record = await shop[resource]();
	const call = shop.call(POLLING, { resource, ...where('id', record.id) });
	const trigger = await startPolling(shop.context, call);
	try {
		await shop.edit(`${resource}s`, record, attributes);
		const item = await trigger.waitFor((given) =>
			Object.entries(attributes).every(([field, value]) => given[field] === value),
		);
		assert.partialDeepStrictEqual(item, { event: 'updated', id: record.id });
	} finally {
		await trigger.unpublish();
	}
}

export const triggerChecks: Checks = {
	'trigger.product': (_run, shop) => pollsEdit(shop, 'product', { featured: false }),

	'trigger.order': (_run, shop) => pollsEdit(shop, 'order', { customerNotes: shop.tag }),

	async 'trigger.category'(_run, shop) {
		const { id, updatedAt } = await shop.first('categories');
		const events = await testEvents(shop, { resource: 'category', ...where('id', id) });
		assertRecords(events, [{ id, updatedAt }]);
		return "a test event only, since Oro's API cannot change a category";
	},

	async 'trigger.webhook'(_run, shop) {
		const topic = 'product.updated';
		if (!(await topicsOf(shop)).includes(topic))
			throw new Unsupported(`The store does not offer the topic ${topic}. ${OPEN_TOPICS}`);
		if (!LOOPBACK.test(new URL(shop.client.http.baseUrl).hostname))
			throw new Unsupported('The store cannot reach this n8n, which listens on loopback only.');
		const product = await shop.product();
		const call = shop.call('oroCommerceWebhookTrigger', { topics: [topic] });
		const trigger = await publishTrigger(shop.context, call);
		try {
			const subscription = { notificationUrl: trigger.url, topic, enabled: true };
			await eventually(async () => assertRecords(await ownWebhooks(shop), [subscription]));
			await shop.edit('products', product, { status: 'disabled' });
			const item = await trigger.waitFor(
				({ id, status }) => id === product.id && status === 'disabled',
				QUEUE_WAIT_SECONDS * 1000,
			);
			assert.partialDeepStrictEqual(item, { topic, sku: shop.sku });
		} finally {
			await trigger.unpublish();
		}
		await eventually(async () => assertRecords(await ownWebhooks(shop), []));
	},
};
