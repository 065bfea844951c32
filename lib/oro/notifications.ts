import { isRecord } from '../collections';
import { flatten, Included } from './document';
import type { Document } from './records';

/** The body of a webhook call, from Oro's WebhookNotificationSender. */
export interface Notification {
	topic: string;
	eventData: unknown;
	/** When the event was queued, in Unix seconds. A late delivery or a retry keeps it. */
	timestamp: number;
	messageId: string;
}

function isNotification(body: unknown): body is Notification {
	return (
		isRecord(body) &&
		typeof body.topic === 'string' &&
		typeof body.timestamp === 'number' &&
		typeof body.messageId === 'string'
	);
}

/** The notification in a body whose signature has been checked, or why it is refused. */
export function notificationsIn(body: unknown, maxAgeMs: number): Notification[] | string {
	if (!isNotification(body)) return 'The body lacks its topic, timestamp or messageId';
	if (Math.abs(Date.now() - body.timestamp * 1000) <= maxAgeMs) return [body];
	return "The timestamp is too far from now. Check Oro's queue and clock, and the trigger's 'Maximum Age'.";
}

function holdsOneRecord(eventData: unknown): eventData is Document {
	return isRecord(eventData) && isRecord(eventData.data) && typeof eventData.data.id === 'string';
}

/** The record as plain fields. An extension may send other data, which stays as it came. */
export function flattenNotification({ topic, eventData, messageId }: Notification): object {
	if (!holdsOneRecord(eventData)) return { eventData, topic, messageId };
	const { data, included } = eventData;
	const record = flatten(data, new Included(included), Object.keys(data.relationships ?? {}));
	return { ...record, topic, messageId };
}
