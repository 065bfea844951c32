export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface WireRequest {
	method: Method;
	/** Final and fully encoded: a signature may cover it. */
	url: string;
	headers: Record<string, string>;
	body?: string | Buffer;
	timeoutMs: number;
}

export interface WireReply {
	status: number;
	/** Names in lower case. */
	headers: Record<string, string | undefined>;
	/** Streamed, so that the size limit holds before the bytes are in memory. */
	body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/**
 * Sends one request once. It follows no redirect, resolves for every HTTP status, and rejects
 * only when there is no reply. In n8n it is the host's helper, with the host's network rules.
 */
export type Send = (request: WireRequest, signal: AbortSignal) => Promise<WireReply>;

export interface Reply extends Omit<WireReply, 'body'> {
	body: Buffer;
}

/** For use without n8n. */
export const sendWithFetch: Send = async ({ url, method, headers, body }, signal) => {
	const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
	return {
		status: response.status,
		headers: Object.fromEntries(response.headers),
		body: response.body ?? [],
	};
};

/** The body as JSON, or undefined when it is not JSON. */
export function parseJson(body: Buffer | string): unknown {
	try {
		// PHP files saved with a byte-order mark put one in front of every reply.
		return JSON.parse(body.toString().replace(/^\uFEFF+/, ''));
	} catch {
		return undefined;
	}
}
