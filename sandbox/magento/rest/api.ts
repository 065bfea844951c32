import type { StandInRequest } from '../../kit/server';
import { schedule } from '../bulk/schedule';
import type { MagentoState } from '../state';
import { MagentoError, PhpError } from './errors';
import { selectFields } from './fields';
import { isRecord } from './php';
import type { Json, RouteCall } from './route';
import type { Router } from './router';

export interface RestRequest extends Pick<StandInRequest, 'method' | 'query' | 'headers' | 'body'> {
	/** What follows `/rest`. */
	path: string;
	baseUrl: string;
	authorize(resource: string): void;
}

export interface RestReply {
	status: number;
	body: unknown;
	/** The body is an error page, not JSON. */
	isText?: boolean;
}

const ADDRESS = /^(?:\/(?!async\/|V1\/)([^/]+))?(\/async(\/bulk)?)?(\/V\d.*)$/s;

function readBody({ method, headers, body }: RestRequest, bulk: boolean): Json {
	if (body.length === 0 || (method !== 'POST' && method !== 'PUT' && !bulk)) return {};
	if (!headers['content-type']) throw new MagentoError(400, 'Content-Type header is empty.');
	const type = headers['content-type'].split(';')[0].trim();
	if (type !== 'application/json')
		throw new MagentoError(
			400,
			`Server cannot understand Content-Type HTTP header media type ${type}`,
		);
	try {
		const parsed: unknown = JSON.parse(body.toString());
		return isRecord(parsed) ? parsed : {};
	} catch {
		throw new MagentoError(400, 'Decoding error.');
	}
}

function dispatch(request: RestRequest, router: Router, state: MagentoState): RestReply {
	const { method, query, baseUrl } = request;
	const [, storeCode, queued, bulk, path] = ADDRESS.exec(request.path) ?? [];
	const store = storeCode ? state.stores.byCode(storeCode) : state.stores.views[0];
	if (!path || !store || (queued && method === 'GET'))
		throw new MagentoError(400, 'Specified request cannot be processed.');
	const { route, params } = router.match(method, path, Boolean(bulk));
	request.authorize(route.resource);
	const body = readBody(request, Boolean(bulk));
	const call: RouteCall = { params, body, query, store, state, baseUrl };
	if (queued) return { status: 202, body: schedule(route, call, Boolean(bulk)) };
	return { status: 200, body: selectFields(route.handle(call), query.get('fields')) };
}

export function answerRest(request: RestRequest, router: Router, state: MagentoState): RestReply {
	try {
		return dispatch(request, router, state);
	} catch (error) {
		if (error instanceof PhpError) return { status: 500, body: `${error.message}\n`, isText: true };
		if (error instanceof MagentoError) return { status: error.status, body: error.toBody() };
		throw error;
	}
}
