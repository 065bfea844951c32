import type { IncomingHttpHeaders } from 'node:http';
import { isRecord } from '../../collections';
import { isSignedWith } from '../../webhooks/signature';

/** Akeneo prescribes no window, and never retries. */
const CLOCK_TOLERANCE_S = 300;

export interface ApiEvent extends Record<string, unknown> {
	action: string;
	event_id: string;
}

/** The signature covers the timestamp, a dot and the body (Akeneo's Webhook/Client/Signature.php). */
export function apiSignatureFault(
	secret: string,
	body: Buffer,
	headers: IncomingHttpHeaders,
): string | undefined {
	const timestamp = String(headers['x-akeneo-request-timestamp'] ?? '');
	if (!isSignedWith(secret, headers['x-akeneo-request-signature'], `${timestamp}.`, body))
		return "The signature is missing, or was not made with the credential's 'Event Secret'";
	if (Math.abs(Date.now() / 1000 - Number(timestamp)) <= CLOCK_TOLERANCE_S) return undefined;
	return `The signature is right, but its timestamp is more than ${CLOCK_TOLERANCE_S / 60} minutes from n8n's time. Check the clock of both servers.`;
}

const isApiEvent = (event: unknown): event is ApiEvent =>
	isRecord(event) && typeof event.action === 'string' && typeof event.event_id === 'string';

export function apiEventsOf(document: unknown): ApiEvent[] | string {
	// The PIM's test of the URL has no body.
	if (document === undefined) return [];
	if (isRecord(document) && Array.isArray(document.events) && document.events.every(isApiEvent))
		return document.events;
	return 'The body is not a batch of the Events API';
}
