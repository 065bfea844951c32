import { ApiError, InputError } from '../errors';
import { recordPath } from './bulk';
import type { OroClient } from './client';
import { build, link } from './document';
import { REMEDIES } from './errors';
import type { Document, Resource } from './records';
import { textIn } from './structure-lists';

export interface Topic {
	id: string;
	label: string;
}

export interface Subscription {
	url: string;
	topic: string;
	/** `default` sends the whole record, and `thin` only its type and ID. */
	format: string;
	secret?: string;
	enabled?: boolean;
	verifySsl?: boolean;
}

export const OPEN_TOPICS =
	"An administrator must first mark the entity as webhook accessible, in Oro's System > Entities > Entity Management.";

const is404 = (error: unknown): error is ApiError =>
	error instanceof ApiError && error.facts.httpStatus === 404;

/** The list has no pages, and refuses a page size. */
export async function readTopics(client: OroClient): Promise<Topic[]> {
	try {
		const { data } = await client.json<Document<Resource[]>>({ path: '/webhooktopics' });
		return data.map((topic) => ({ id: topic.id, label: textIn(topic, 'label') || topic.id }));
	} catch (error) {
		if (!is404(error)) throw error;
		throw error.with({
			kind: 'unexpectedReply',
			message: 'This OroCommerce has no webhooks',
			remedy: `They came with 6.1.10 and 7.0.2, and need a back-office credential. Upgrade Oro, or use the OroCommerce Trigger node, which polls for changes. If your version has them: ${REMEDIES.noApi}`,
		});
	}
}

/** For choosing among them: having none is a fault with a remedy. */
export async function readOpenTopics(client: OroClient): Promise<Topic[]> {
	const topics = await readTopics(client);
	if (topics.length === 0) throw new InputError('OroCommerce offers no topics yet', OPEN_TOPICS);
	return topics;
}

/** Tells a version without webhooks from a webhook that does not exist. */
export async function withWebhooks<T>(client: OroClient, request: Promise<T>): Promise<T> {
	try {
		return await request;
	} catch (error) {
		if (is404(error)) await readTopics(client);
		throw error;
	}
}

/** A record's ID may follow a topic, as in `order.updated.42`. */
export function checkTopic(topic: string, topics: Topic[]): void {
	const ids = topics.map(({ id }) => id);
	if (ids.some((id) => topic === id || topic.startsWith(`${id}.`))) return;
	throw new InputError(
		`OroCommerce offers no webhook topic "${topic}"`,
		ids.length > 0 ? `${OPEN_TOPICS} It now offers: ${ids.join(', ')}.` : OPEN_TOPICS,
	);
}

export async function createWebhook(
	client: OroClient,
	{ url, topic, format, secret, enabled = true, verifySsl = true }: Subscription,
): Promise<Resource> {
	const body = build({
		type: 'webhooks',
		attributes: { notificationUrl: url, secret, enabled, verifySsl },
		links: { topic: link('webhooktopics', topic), format: link('webhookformats', format) },
	});
	const request = client.json<Document>({ method: 'POST', path: '/webhooks', body });
	return (await withWebhooks(client, request)).data;
}

export async function deleteWebhook(client: OroClient, id: string): Promise<void> {
	await withWebhooks(
		client,
		client.request({ method: 'DELETE', path: recordPath('webhooks', id) }),
	);
}
