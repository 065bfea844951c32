import { InputError, isApiError } from '../errors';
import type { OroClient } from './client';
import { linkedId } from './document';
import { readAll, textIn } from './structure-lists';
import { checkTopic, createWebhook, deleteWebhook, readOpenTopics, withWebhooks } from './webhooks';

/** What one address is to receive. Oro needs a subscription for each topic. */
export interface Registration {
	url: string;
	topics: string[];
	format: string;
	verifySsl: boolean;
	secret: string;
}

/** Oro has no filter on the address, so all are read. */
async function subscriptionsTo(
	client: OroClient,
	url: string,
): Promise<Array<{ id: string; settings: string }>> {
	const all = await readAll(client, 'webhooks', {}, (record) => record);
	return all
		.filter((record) => textIn(record, 'notificationUrl') === url)
		.map((record) => ({
			id: record.id,
			settings: [
				linkedId(record, 'topic'),
				linkedId(record, 'format'),
				textIn(record, 'verifySsl'),
				textIn(record, 'enabled'),
			].join(' '),
		}));
}

/** The IDs of the address's subscriptions, if they are enabled and exactly the wanted ones. */
export async function findRegistered(
	client: OroClient,
	{ url, topics, format, verifySsl }: Registration,
): Promise<string[] | undefined> {
	const held = await withWebhooks(client, subscriptionsTo(client, url));
	const wanted = topics.map((topic) => [topic, format, verifySsl, true].join(' '));
	const matches =
		held.length === wanted.length &&
		wanted.every((settings) => held.some((subscription) => subscription.settings === settings));
	return matches ? held.map(({ id }) => id) : undefined;
}

/** Removes the address's subscriptions, but for those to keep. One failure does not stop the rest. */
export async function unregister(
	client: OroClient,
	url: string,
	keep: string[] = [],
): Promise<void> {
	const held = await subscriptionsTo(client, url).catch((error: unknown) => {
		// A version without webhooks holds none.
		if (isApiError(error, 'notFound')) return [];
		throw error;
	});
	const outcomes = await Promise.allSettled(
		held.filter(({ id }) => !keep.includes(id)).map(async ({ id }) => deleteWebhook(client, id)),
	);
	for (const outcome of outcomes)
		if (outcome.status === 'rejected' && !isApiError(outcome.reason, 'notFound'))
			throw outcome.reason;
}

/** Subscribes to all topics or to none, and then removes leftovers. Gives the new IDs. */
export async function register(
	client: OroClient,
	{ topics, ...settings }: Registration,
): Promise<string[]> {
	const offered = await readOpenTopics(client);
	if (topics.length === 0)
		throw new InputError('No topic is chosen', "Choose at least one under 'Topics'.");
	for (const topic of topics) checkTopic(topic, offered);

	const earlier = (await subscriptionsTo(client, settings.url)).map(({ id }) => id);
	const ids: string[] = [];
	try {
		for (const topic of topics) ids.push((await createWebhook(client, { ...settings, topic })).id);
		await unregister(client, settings.url, ids);
		return ids;
	} catch (error) {
		// By address, since a create whose reply was lost has an ID that we never saw. If this fails
		// too, the first error says more, and the next registration removes what is left.
		await unregister(client, settings.url, earlier).catch(() => undefined);
		throw error;
	}
}
