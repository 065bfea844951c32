import assert from 'node:assert/strict';

import { isApiError } from '../../lib/errors';
import type { Flat } from '../../lib/oro/document';
import type { Document, Resource } from '../../lib/oro/records';
import { OPEN_TOPICS } from '../../lib/oro/webhooks';
import { Unsupported, assertRecords, byId, valuesOf } from './shop';
import type { Checks, Shop } from './shop';

/** Undefined for a version without webhooks. */
async function offeredTopics({ client }: Shop): Promise<string[] | undefined> {
	try {
		const { data } = await client.json<Document<Resource[]>>({ path: '/webhooktopics' });
		return data.map(({ id }) => id);
	} catch (error) {
		if (isApiError(error, 'notFound')) return undefined;
		throw error;
	}
}

export async function topicsOf(shop: Shop): Promise<string[]> {
	const topics = await offeredTopics(shop);
	if (!topics) throw new Unsupported('This Oro has no webhooks. They came with 6.1.10 and 7.0.2.');
	return topics;
}

async function anyTopic(shop: Shop): Promise<string> {
	const [topic] = await topicsOf(shop);
	if (!topic) throw new Unsupported(`The store offers no topic. ${OPEN_TOPICS}`);
	return topic;
}

/** Those that call this run's n8n. */
export async function ownWebhooks(shop: Shop): Promise<Flat[]> {
	const all = (await offeredTopics(shop)) ? await shop.held('webhooks') : [];
	return all.filter(({ notificationUrl }) =>
		String(notificationUrl).startsWith(`${shop.context.n8n.url}/`),
	);
}

export const webhookChecks: Checks = {
	async 'webhook.getTopics'(run, shop) {
		const topics = await topicsOf(shop);
		assert.deepEqual(valuesOf(await run(), 'id'), topics.sort());
		return `${topics.length} topics`;
	},

	async 'webhook.create'(run, shop) {
		const topic = await anyTopic(shop);
		const url = `${shop.context.n8n.url}/${shop.tag}`;
		const options = { enabled: false, format: 'thin', secret: `secret-of-${shop.tag}` };
		const output = await run({ topic: byId(topic), url, options });
		assertRecords(await ownWebhooks(shop), [
			{ id: output[0].id, topic, notificationUrl: url, enabled: false, format: 'thin' },
		]);
		assert.ok(!JSON.stringify(output).includes(options.secret), 'The output holds the secret.');
	},

	async 'webhook.getAll'(run, shop) {
		await topicsOf(shop);
		const listed = await run({ returnAll: true });
		assert.deepEqual(valuesOf(listed, 'id'), valuesOf(await shop.held('webhooks'), 'id'));
		return `${listed.length} listed`;
	},

	async 'webhook.delete'(run, shop) {
		await anyTopic(shop);
		const [webhook] = await ownWebhooks(shop);
		assert.ok(webhook, "The store does not hold this run's webhook.");
		await run({ webhook: byId(webhook.id) });
		assertRecords(await ownWebhooks(shop), []);
	},
};
