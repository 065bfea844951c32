import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, ConnectorError } from '../errors';
import { withinLimit } from './concurrency';
import { describeBody, failure, failureOfConnection, failureOfReply } from './failures';
import type { Vendor } from './failures';
import { NESTING_MAX, isNestedTooDeep } from './nesting';
import { queryString } from './query';
import type { Query } from './query';
import { DEFAULT_RETRY, retryDelayMs, shouldRetry } from './retry';
import type { RetryPolicy, Safety } from './retry';
import { parseJson } from './wire';
import type { Method, Reply, Send, WireRequest } from './wire';

export const DEFAULT_TIMEOUT_MS = 120_000;
export const REPLY_MAX_BYTES = 128 * 2 ** 20;

/** What the caller of a vendor's client decides. */
export interface Transport {
	send: Send;
	/** Named in the errors that concern the connection rather than one record. */
	credentialName?: string;
	/** Cancels requests and the waits between them. */
	signal?: AbortSignal;
	timeoutMs?: number;
	retry?: RetryPolicy;
	/** Requests in flight to this server; each vendor's client has a default. */
	concurrency?: number;
}

export interface Request {
	method?: Method;
	/** Below the base URL, encoded, starting with a slash. */
	path: string;
	query?: Query;
	headers?: Record<string, string>;
	/** Sent as JSON, unless it is a Buffer. */
	body?: unknown;
	/** By default a GET is `read`, a PUT is `repeatable`, and the others are `once`. */
	safety?: Safety;
	maxBytes?: number;
	/** Runs for every attempt, since a signature is good only once. */
	sign?: (request: WireRequest) => WireRequest;
}

const DEFAULT_SAFETY: Partial<Record<Method, Safety>> = { GET: 'read', PUT: 'repeatable' };

/** The one path that every request takes: limit, timeout, size cap, error reading and retry. */
export class HttpClient {
	constructor(
		readonly vendor: Vendor,
		readonly baseUrl: string,
		private readonly transport: Transport,
	) {}

	/** Resolves for a 2xx reply, and throws an ApiError for anything else. */
	async request(request: Request): Promise<Reply> {
		return this.withRetry(request, (reply) => reply);
	}

	/** The reply's JSON, or undefined when a write is answered with no content. */
	async json<T>(request: Request): Promise<T> {
		return this.withRetry(request, (reply) => {
			if (isNestedTooDeep(reply.body))
				throw failure(
					this.vendor,
					'unexpectedReply',
					`its reply is nested deeper than ${NESTING_MAX} levels`,
				);
			const document = parseJson(reply.body);
			const emptyIsFine = reply.body.length === 0 && (request.method ?? 'GET') !== 'GET';
			if (document !== undefined || emptyIsFine) return document as T;
			// JSON that stops half-way is a cut connection behind a proxy that hides the cut.
			const cut = /^\s*[[{]/.test(reply.body.toString('utf8', 0, 20));
			throw cut
				? failure(this.vendor, 'unavailable', 'its reply was cut off', { mayHaveApplied: true })
				: failure(this.vendor, 'unexpectedReply', describeBody(reply), {
						httpStatus: reply.status,
					});
		});
	}

	/** The error for a reply that is JSON, but not of the shape that the API promises. */
	unexpected(detail: string): ApiError {
		return this.blame(failure(this.vendor, 'unexpectedReply', detail));
	}

	/** The pause before another attempt, also for callers that settle a doubtful write themselves. */
	async pause(attempt: number, retryAfterMs?: number): Promise<void> {
		const { retry = DEFAULT_RETRY, signal } = this.transport;
		await sleep(retryDelayMs(attempt, retry, retryAfterMs), undefined, { signal });
	}

	private async withRetry<T>(request: Request, read: (reply: Reply) => T): Promise<T> {
		const { retry = DEFAULT_RETRY, concurrency } = this.transport;
		const safety = request.safety ?? DEFAULT_SAFETY[request.method ?? 'GET'] ?? 'once';
		const exchange = async (): Promise<Reply> => this.exchange(request);
		for (let attempt = 1; ; attempt++) {
			try {
				return read(
					await (concurrency ? withinLimit(this.baseUrl, concurrency, exchange) : exchange()),
				);
			} catch (error) {
				if (!(error instanceof ApiError)) throw error;
				if (attempt >= retry.attempts || !shouldRetry(error, safety)) throw this.blame(error);
				await this.pause(attempt, error.facts.retryAfterMs);
			}
		}
	}

	private blame(error: ApiError): ApiError {
		const { credentialName } = this.transport;
		if (!credentialName || error.concernsOneRecord) return error;
		return error.with({ message: `${error.message} (credential "${credentialName}")` });
	}

	private toWire({ method = 'GET', path, query, headers, body, sign }: Request): WireRequest {
		const isJson = body !== undefined && !Buffer.isBuffer(body);
		const wire: WireRequest = {
			method,
			url: this.baseUrl + path + queryString(query),
			headers: {
				accept: 'application/json',
				...(isJson && { 'content-type': 'application/json' }),
				...headers,
			},
			body: isJson ? Buffer.from(JSON.stringify(body)) : (body as Buffer | undefined),
			timeoutMs: this.transport.timeoutMs ?? DEFAULT_TIMEOUT_MS,
		};
		return sign ? sign(wire) : wire;
	}

	private async exchange(request: Request): Promise<Reply> {
		const { signal: cancelled } = this.transport;
		cancelled?.throwIfAborted();
		const wire = this.toWire(request);
		const stop = new AbortController();
		const abort = (): void => stop.abort();
		const timer = setTimeout(abort, wire.timeoutMs);
		cancelled?.addEventListener('abort', abort);
		try {
			const reply = await this.receive(wire, stop.signal, request.maxBytes ?? REPLY_MAX_BYTES);
			if (reply.status >= 300) throw failureOfReply(this.vendor, reply, wire.url);
			return reply;
		} catch (error) {
			cancelled?.throwIfAborted();
			if (error instanceof ConnectorError) throw error;
			throw failureOfConnection(
				this.vendor,
				stop.signal.aborted ? { code: 'ETIMEDOUT' } : error,
				wire.url,
			);
		} finally {
			clearTimeout(timer);
			cancelled?.removeEventListener('abort', abort);
		}
	}

	private async receive(wire: WireRequest, signal: AbortSignal, maxBytes: number): Promise<Reply> {
		const { status, headers, body } = await this.transport.send(wire, signal);
		const parts: Uint8Array[] = [];
		let size = 0;
		for await (const part of body) {
			size += part.length;
			if (size > maxBytes) {
				throw failure(this.vendor, 'rejected', '', {
					message: `${this.vendor.name}'s reply is larger than the limit of ${Math.round(maxBytes / 2 ** 20)} MB`,
					remedy: 'Ask for fewer records or fields at a time, or use a smaller file.',
				});
			}
			parts.push(part);
		}
		return { status, headers, body: Buffer.concat(parts) };
	}
}
