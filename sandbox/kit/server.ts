import { createServer } from 'node:http';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface StandInRequest {
	method: string;
	/** Path and query exactly as they were sent. */
	target: string;
	/** The path, still percent-encoded. */
	path: string;
	query: URLSearchParams;
	headers: IncomingHttpHeaders;
	body: Buffer;
	/** From the Host header, so that a stand-in works behind a proxy. */
	origin: string;
}

export interface StandInReply {
	status: number;
	headers?: Record<string, string | string[]>;
	body?: string | Buffer;
	/** Announce the whole body, send half of it, and close the connection. */
	cutBody?: boolean;
}

export type Handler = (request: StandInRequest) => StandInReply | Promise<StandInReply>;

/** `cut` closes the connection with no reply; `hang` keeps it open and never answers. */
export type Outcome = StandInReply | 'cut' | 'hang';

/** Sits in front of the vendor's logic to add delay or faults. `proceed` runs that logic. */
export type Interceptor = (
	request: StandInRequest,
	proceed: () => Promise<Outcome>,
) => Outcome | Promise<Outcome>;

export interface LoggedRequest extends Pick<
	StandInRequest,
	'method' | 'target' | 'path' | 'headers'
> {
	/** The start of the body, as text. */
	body: string;
	/** Missing while the request is open, and when it got no reply. */
	status?: number;
}

export interface StandInServer {
	url: string;
	/** The latest requests, oldest first. */
	requests: LoggedRequest[];
	/** The most requests that were open at once since the log was cleared. */
	peakConcurrency(): number;
	clearLog(): void;
	/** The interceptor added last runs first. Returns the function that removes it. */
	intercept(interceptor: Interceptor): () => void;
	close(): Promise<void>;
}

const LOGGED_REQUESTS_MAX = 50_000;
const LOGGED_BODY_BYTES = 16_384;

export function json(
	status: number,
	value: unknown,
	headers: StandInReply['headers'] = {},
): StandInReply {
	return {
		status,
		headers: { 'content-type': 'application/json', ...headers },
		body: JSON.stringify(value),
	};
}

async function readRequest(incoming: IncomingMessage): Promise<StandInRequest> {
	const target = incoming.url ?? '/';
	const [path, ...query] = target.split('?');
	return {
		method: incoming.method ?? 'GET',
		target,
		path,
		query: new URLSearchParams(query.join('?')),
		headers: incoming.headers,
		body: await buffer(incoming),
		origin: `http://${incoming.headers.host}`,
	};
}

function deliver(outcome: Outcome, response: ServerResponse): void {
	if (outcome === 'hang') return;
	if (outcome === 'cut') return void response.destroy();
	const body = Buffer.from(outcome.body ?? '');
	const length = outcome.status === 204 ? {} : { 'content-length': body.length };
	response.writeHead(outcome.status, { ...outcome.headers, ...length });
	if (outcome.cutBody) response.write(body.subarray(0, body.length >> 1), () => response.destroy());
	else response.end(body);
}

/** Serves a handler on loopback, on a free port unless one is given. */
export async function serve(handler: Handler, port = 0): Promise<StandInServer> {
	const requests: LoggedRequest[] = [];
	let interceptors: Interceptor[] = [];
	let open = 0;
	let peak = 0;

	async function answer(
		request: StandInRequest,
		[first, ...rest]: Interceptor[],
	): Promise<Outcome> {
		return first ? first(request, () => answer(request, rest)) : handler(request);
	}

	async function handle(incoming: IncomingMessage): Promise<Outcome> {
		const request = await readRequest(incoming);
		const { method, target, path, headers } = request;
		const body = request.body.toString('utf8', 0, LOGGED_BODY_BYTES);
		const entry: LoggedRequest = { method, target, path, headers, body };
		if (requests.push(entry) > LOGGED_REQUESTS_MAX) requests.splice(0, LOGGED_REQUESTS_MAX / 2);
		const outcome = await answer(request, interceptors);
		if (typeof outcome === 'object') entry.status = outcome.status;
		return outcome;
	}

	const server = createServer((incoming, response) => {
		peak = Math.max(peak, ++open);
		response.once('close', () => open--);
		handle(incoming)
			.then((outcome) => deliver(outcome, response))
			// 599 is no vendor's status, so a fault of the stand-in cannot pass for a vendor's reply.
			.catch((error: Error) => deliver({ status: 599, body: error.stack }, response));
	});
	await new Promise<void>((resolve, reject) =>
		server.once('error', reject).listen(port, '127.0.0.1', resolve),
	);

	return {
		url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
		requests,
		peakConcurrency: () => peak,
		clearLog() {
			requests.length = 0;
			peak = open;
		},
		intercept(interceptor) {
			interceptors = [interceptor, ...interceptors];
			return () => {
				interceptors = interceptors.filter((other) => other !== interceptor);
			};
		},
		async close() {
			const closed = new Promise((resolve) => server.close(resolve));
			server.closeAllConnections();
			await closed;
		},
	};
}
