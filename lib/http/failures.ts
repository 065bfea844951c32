import { isRecord } from '../collections';
import { ApiError } from '../errors';
import type { ApiErrorFacts, ApiErrorKind } from '../errors';
import { shorten } from '../text';
import { parseRetryAfter } from './retry';
import { parseJson } from './wire';
import type { Reply } from './wire';

export interface Vendor {
	name: string;
	/** The credential field that holds the address. */
	addressField: string;
	/**
	 * Reads the vendor's error document (undefined when the body is not JSON). What it returns
	 * replaces the general reading of the status; undefined means that the vendor did not answer.
	 */
	explain(document: unknown, reply: Reply): Partial<ApiErrorFacts> | undefined;
}

const VENDOR_MESSAGE_MAX_LENGTH = 2_000;

/** These arise before a byte of the request is sent. */
const NEVER_CONNECTED: Record<string, string | undefined> = {
	ECONNREFUSED: 'the connection was refused',
	ENOTFOUND: 'the host name is unknown',
	EAI_AGAIN: 'the host name could not be looked up',
	EHOSTUNREACH: 'there is no route to the host',
	ENETUNREACH: 'there is no route to the host',
};

const BY_KIND: Record<ApiErrorKind, (vendor: Vendor) => [cause: string, remedy: string]> = {
	authentication: () => ['refused the login', 'Check the values in the credential.'],
	permission: ({ name }) => [
		'denied access',
		`Give the credential's user that permission in ${name}.`,
	],
	notFound: () => ['found no such record', 'Check the code or ID.'],
	rejected: () => [
		'refused the request',
		'Correct the value that the message names, and run again.',
	],
	busy: () => ['is too busy', 'Run again later, or send fewer requests at a time.'],
	serverFault: ({ name }) => [
		'could not process the request',
		`Look for the cause in ${name}'s log.`,
	],
	unavailable: ({ addressField }) => [
		'is not available',
		`Check that the server is running, and that n8n can reach the '${addressField}' of the credential.`,
	],
	unexpectedReply: ({ name, addressField }) => [
		'did not answer as its API does',
		`Check that the '${addressField}' of the credential is the address of ${name} itself, and that no login page, firewall or maintenance page is in front of its API.`,
	],
};

export function failure(
	vendor: Vendor,
	kind: ApiErrorKind,
	detail: string,
	facts: Partial<ApiErrorFacts> = {},
): ApiError {
	const [cause, remedy] = BY_KIND[kind](vendor);
	const message = `${vendor.name} ${cause}: ${shorten(detail, VENDOR_MESSAGE_MAX_LENGTH)}`;
	return new ApiError({ kind, message, remedy, ...facts });
}

export function kindOfStatus(status: number): ApiErrorKind {
	if (status === 401) return 'authentication';
	if (status === 403) return 'permission';
	if (status === 404) return 'notFound';
	if (status === 429) return 'busy';
	// 520 to 524 are Cloudflare's gateway errors.
	if (status === 408 || (status >= 502 && status <= 504) || (status >= 520 && status <= 524))
		return 'unavailable';
	return status >= 500 ? 'serverFault' : 'rejected';
}

/** Names what came without quoting it: a proxy's page can echo the request's secrets. */
export function describeBody({ status, body }: Reply): string {
	const start = body.toString('utf8', 0, 200).trim();
	if (start === '') return `HTTP ${status} with no content`;
	return `HTTP ${status} with ${start.startsWith('<') ? 'an HTML page' : 'unknown content'}`;
}

function redirectFailure(vendor: Vendor, { status, headers }: Reply, url: string): ApiError {
	const location = headers.location ?? '';
	const target = URL.canParse(location, url) ? new URL(location, url) : new URL(url);
	const moved = target.origin !== new URL(url).origin;
	return failure(vendor, 'unexpectedReply', `it redirects to ${target.origin}${target.pathname}`, {
		httpStatus: status,
		...(moved && {
			remedy: `A redirect is never followed with a token. If ${target.origin} is your ${vendor.name}, use it in the '${vendor.addressField}' of the credential.`,
		}),
	});
}

export function failureOfReply(vendor: Vendor, reply: Reply, url: string): ApiError {
	if (reply.status < 400) return redirectFailure(vendor, reply, url);
	const body = parseJson(reply.body);
	const explained = vendor.explain(body, reply);
	const byStatus = kindOfStatus(reply.status);
	// A web server's own 404 page must not pass for "this product does not exist".
	const foreign = !explained && reply.status < 500 && ![408, 413, 414, 429].includes(reply.status);
	const kind = explained?.kind ?? (foreign ? 'unexpectedReply' : byStatus);
	return failure(vendor, kind, explained?.vendorMessage || describeBody(reply), {
		httpStatus: reply.status,
		body,
		retryAfterMs: parseRetryAfter(reply.headers['retry-after']),
		mayHaveApplied: reply.status >= 500,
		...(reply.status === 413 && {
			remedy: "Send less at a time, or raise the web server's limit on the size of a request.",
		}),
		...explained,
	});
}

function codeOf(error: unknown): string {
	if (!isRecord(error)) return '';
	return typeof error.code === 'string' ? error.code : codeOf(error.cause);
}

export function failureOfConnection(vendor: Vendor, error: unknown, url: string): ApiError {
	const { origin } = new URL(url);
	const code = codeOf(error);
	const reason = isRecord(error) && typeof error.message === 'string' ? error.message : code;
	const unreached = NEVER_CONNECTED[code];
	if (unreached) return failure(vendor, 'unavailable', `${unreached} at ${origin}`);
	if (/CERT|SSL|TLS|EPROTO|LEAF_SIGNATURE/.test(code)) {
		return failure(vendor, 'unexpectedReply', `no secure connection to ${origin} (${code})`, {
			remedy: `If the server has no HTTPS, start the '${vendor.addressField}' with http://. Otherwise renew its certificate, or let n8n trust its authority through NODE_EXTRA_CA_CERTS.`,
		});
	}
	// With no code it is not the network's doing: the host's own rules refused to send, for instance.
	if (code === '')
		return failure(vendor, 'unexpectedReply', `the request to ${origin} failed: ${reason}`);
	const what = /TIMEDOUT|TIMEOUT|ECONNABORTED/.test(code) ? 'timed out' : 'broke';
	return failure(vendor, 'unavailable', `the connection to ${origin} ${what}`, {
		mayHaveApplied: true,
	});
}
