import type { IncomingHttpHeaders } from 'node:http';
import { isRecord } from '../../collections';
import { hmacHex, isSignedWith } from '../../webhooks/signature';

const HOUR_MS = 3_600_000;
/** Akeneo keeps an event 10 days for replay, and retries a delivery for 35 minutes. */
const EVENT_MAX_AGE_MS = (10 * 24 + 1) * HOUR_MS;

/** A CloudEvent. */
export interface PlatformEvent extends Record<string, unknown> {
	id: string;
	type: string;
	time: string;
}

/** Derived, since n8n exports whatever a trigger stores. Empty, so that nothing passes, without both. */
export function signingSecretOf(clientSecret: string, webhookId: string): string {
	if (clientSecret === '' || webhookId === '') return '';
	return hmacHex(clientSecret, `akeneo-event-platform:${webhookId}`);
}

/** During a rotation, our secret may be either of the subscription's two. */
export function platformSignatureFault(
	secret: string,
	body: Buffer,
	headers: IncomingHttpHeaders,
): string | undefined {
	const genuine = ['primary', 'secondary'].some((rank) =>
		isSignedWith(secret, headers[`x-akeneo-signature-${rank}`], body),
	);
	return genuine ? undefined : 'The signature is missing or wrong';
}

const isPlatformEvent = (document: unknown): document is PlatformEvent =>
	isRecord(document) && ['id', 'type', 'time'].every((key) => typeof document[key] === 'string');

/** No header dates a delivery, so the event's own time limits how long a copy of it is good. */
export function platformEventsOf(document: unknown): PlatformEvent[] | string {
	if (document === undefined) return [];
	if (!isPlatformEvent(document)) return 'The body is not an event of the Event Platform';
	if (Date.now() - Date.parse(document.time) <= EVENT_MAX_AGE_MS) return [document];
	return "The event's time is not within the 10 days in which Akeneo may deliver it";
}
