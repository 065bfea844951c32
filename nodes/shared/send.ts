import { Readable, addAbortSignal } from 'node:stream';
import type { IHttpRequestOptions, IN8nHttpFullResponse } from 'n8n-workflow';
import { isRecord } from '../../lib/collections';
import { ConnectorError } from '../../lib/errors';
import type { Send, WireReply } from '../../lib/http/wire';

export type HostRequest = (options: IHttpRequestOptions) => Promise<IN8nHttpFullResponse>;

function toReply(status: number, headers: unknown, body: unknown, signal: AbortSignal): WireReply {
	const entries = Object.entries(isRecord(headers) ? headers : {});
	return {
		status,
		headers: Object.fromEntries(
			entries.map(([name, value]) => [name.toLowerCase(), String(value)]),
		),
		body: body instanceof Readable ? addAbortSignal(signal, body) : [],
	};
}

/** n8n wraps whatever goes wrong in a request, sometimes twice. Outermost first. */
export function causesOf(error: unknown): Array<Record<string, unknown>> {
	return isRecord(error) ? [error, ...causesOf(error.cause ?? error.errorResponse)] : [];
}

function recover(error: unknown, signal: AbortSignal): WireReply {
	const causes = causesOf(error);
	const ours = causes.find((cause) => cause instanceof ConnectorError);
	if (ours) throw ours;
	const response = causes.map((cause) => cause.response).find(isRecord);
	if (typeof response?.status !== 'number')
		throw causes.find(({ code }) => typeof code === 'string') ?? error;
	return toReply(response.status, response.headers, response.data, signal);
}

/**
 * Sends through one of n8n's helpers, so that the host's proxy and network rules apply.
 * n8n renews a token only after a 401 that is thrown, so the status is not simply ignored.
 */
export function sendThrough(hostRequest: HostRequest): Send {
	return async ({ method, url, headers, body, timeoutMs }, signal) =>
		hostRequest({
			method,
			url,
			headers: { ...headers },
			body,
			timeout: timeoutMs,
			abortSignal: signal,
			encoding: 'stream',
			returnFullResponse: true,
			disableFollowRedirect: true,
			ignoreHttpStatusErrors: { ignore: true, except: [401] },
		}).then(
			(response) => toReply(response.statusCode, response.headers, response.body, signal),
			(error: unknown) => recover(error, signal),
		);
}
