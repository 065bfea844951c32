import { dated } from '../kit/dated';
import { serve } from '../kit/server';
import type { StandInReply, StandInRequest, StandInServer } from '../kit/server';
import { createOauth } from './oauth';
import type { Oauth } from './oauth';
import { answerRest } from './rest/api';
import { Router } from './rest/router';
import { createRoutes } from './routes';
import { MagentoState } from './state';
import type { StateOptions } from './state';

export { MAGENTO_VERSIONS } from './version';
export type { MagentoVersion } from './version';

export interface MagentoOptions extends StateOptions {
	port?: number;
	/** The sub-folder that the store is installed in, such as `/shop`. */
	basePath?: string;
}

export interface MagentoStandIn extends StandInServer {
	credentials: { storeUrl: string } & Oauth['keys'];
	oauth: Oauth;
	state: MagentoState;
	/** How far the store's clock is ahead of this machine's. */
	clockOffsetMs: number;
	/** A REST call in process, with no login and no log entry. The path starts with `/rest`. */
	admin(method: string, path: string, body?: unknown): { status: number; body: unknown };
}

const REST_PREFIX = /^(?:\/index\.php)?\/rest(?=\/|$)/;

const NOT_FOUND_PAGE: StandInReply = {
	status: 404,
	headers: { 'content-type': 'text/html; charset=UTF-8' },
	body: '<!doctype html><html><head><title>404 Not Found</title></head><body></body></html>',
};

export async function startMagento(options: MagentoOptions = {}): Promise<MagentoStandIn> {
	const state = new MagentoState(options);
	const router = new Router(createRoutes(state));
	const oauth = createOauth({ version: state.version, now: () => state.now() });
	const basePath = `/${options.basePath ?? ''}`.replace(/\/+/g, '/').replace(/\/$/, '');

	function handle(request: StandInRequest): StandInReply {
		if (!`${request.path}/`.startsWith(`${basePath}/`)) return NOT_FOUND_PAGE;
		const path = request.path.slice(basePath.length);
		if (!REST_PREFIX.test(path)) return oauth.handle(request) ?? NOT_FOUND_PAGE;
		const rest = {
			...request,
			path: path.replace(REST_PREFIX, ''),
			baseUrl: request.origin + basePath,
			authorize: (resource: string) => oauth.authorize(request, resource),
		};
		const { status, body, isText } = answerRest(rest, router, state);
		return {
			status,
			headers: {
				'content-type': isText ? 'text/html; charset=UTF-8' : 'application/json; charset=utf-8',
			},
			body: isText ? String(body) : JSON.stringify(body),
		};
	}

	const server = await serve(
		dated(handle, () => state.now()),
		options.port,
	);
	const storeUrl = server.url + basePath;

	return {
		...server,
		oauth,
		state,
		get credentials() {
			return { storeUrl, ...oauth.keys };
		},
		get clockOffsetMs() {
			return state.clockOffsetMs;
		},
		set clockOffsetMs(offset) {
			state.clockOffsetMs = offset;
		},
		admin(method, target, body) {
			const [path, ...query] = target.replace(REST_PREFIX, '').split('?');
			const rest = {
				method,
				path,
				query: new URLSearchParams(query.join('?')),
				headers: { 'content-type': 'application/json' },
				body: Buffer.from(JSON.stringify(body) ?? ''),
				baseUrl: storeUrl,
				authorize: () => undefined,
			};
			const reply = answerRest(rest, router, state);
			// Through JSON, so that the caller sees what the wire would carry and shares no object.
			return { status: reply.status, body: JSON.parse(JSON.stringify(reply.body)) };
		},
	};
}
