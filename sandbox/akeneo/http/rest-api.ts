import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import type { Access } from '../auth/access';
import { ApiError } from '../core/errors';
import { tryParse } from '../core/json';
import type { Json } from '../core/json';
import type { Author, PimState } from '../core/state';
import { assertWellFormed, readForm } from './guards';
import { COLLECTION_TYPE, JSON_TYPE, MULTIPART_TYPE } from './route';
import type { Call, Form, Route } from './route';
import { API_PATH, createRouter } from './router';
import type { Router } from './router';

export const PIM_USER: Author = { type: 'ui', username: 'admin' };

export interface AdminReply {
	status: number;
	/** Parsed JSON, a list of results for a bulk call, a Buffer for a file, or nothing. */
	body?: Json | Buffer;
	/** The address of what was written. */
	location?: string;
}

export function errorReply(error: unknown): StandInReply {
	if (!(error instanceof ApiError)) throw error;
	return json(error.status, { code: error.status, message: error.message, ...error.details });
}

function adminBody(route: Route, body: unknown): Pick<Call, 'body' | 'form'> {
	if (route.mediaType === MULTIPART_TYPE) {
		const parts = Object.entries(body ?? {}).map(([name, part]) => [
			name,
			name === 'file' ? part : JSON.stringify(part),
		]);
		const form: Form = Object.fromEntries(parts);
		return { body: '', form };
	}
	const lines = route.mediaType === COLLECTION_TYPE && Array.isArray(body) ? body : [body];
	return { body: lines.map((line) => JSON.stringify(line)).join('\n'), form: {} };
}

function adminReply({ status, headers, body }: StandInReply): AdminReply {
	if (headers?.location) return { status, location: String(headers.location) };
	if (typeof body !== 'string') return { status, body };
	if (headers?.['content-type'] === JSON_TYPE) return { status, body: tryParse(body) };
	return { status, body: body.split('\n').flatMap((line) => tryParse(line) ?? []) };
}

/** Everything under /api/rest/v1. */
export class RestApi {
	private readonly router: Router;

	constructor(
		private readonly pim: PimState,
		private readonly access: Access,
		private readonly routes: Route[],
	) {
		this.router = createRouter(routes);
	}

	/** `path` is relative to the API, and `pimUrl` is the address that links carry. */
	async answer(request: StandInRequest, path: string, pimUrl: string): Promise<StandInReply> {
		if (request.method === 'GET' && (path === '' || path === '/')) return this.routeList(pimUrl);
		const { route, params } = this.router(request.method, path);
		const grant = this.access.authenticate(request);
		assertWellFormed(request, route);
		this.access.authorize(grant, route);
		const form = await readForm(request);
		const body = route.mediaType === MULTIPART_TYPE ? '' : request.body.toString();
		return route.handle({
			pim: this.pim,
			author: grant.author,
			apiUrl: pimUrl + API_PATH,
			path,
			params,
			query: request.query,
			body,
			form,
		});
	}

	asPimUser(pimUrl: string, method: string, target: string, body?: unknown): AdminReply {
		const [path, ...search] = target.replace(/^\/?/, '/').split('?');
		const query = new URLSearchParams(search.join('?'));
		try {
			const { route, params } = this.router(method.toUpperCase(), path);
			return adminReply(
				route.handle({
					pim: this.pim,
					author: PIM_USER,
					apiUrl: pimUrl + API_PATH,
					path,
					params,
					query,
					...adminBody(route, body),
				}),
			);
		} catch (error) {
			return adminReply(errorReply(error));
		}
	}

	/** It needs no token, so it cannot test a credential. */
	private routeList(host: string): StandInReply {
		const describe = ({ method, path }: Route) => [
			`${method}${path}`.replace(/\W+/g, '_').toLowerCase(),
			{ route: API_PATH + path.replace(/[:*](\w+)/g, '{$1}'), methods: [method] },
		];
		const authentication = {
			fos_oauth_server_token: { route: '/api/oauth/v1/token', methods: ['POST'] },
		};
		return json(200, {
			host,
			authentication,
			routes: Object.fromEntries(this.routes.filter((route) => !route.isAbsent).map(describe)),
		});
	}
}
