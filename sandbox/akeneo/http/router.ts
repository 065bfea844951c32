import { ApiError } from '../core/errors';
import type { Route } from './route';

export const API_PATH = '/api/rest/v1';

export const noRoute = (method: string, path: string): ApiError =>
	new ApiError(404, `No route found for "${method} ${path}"`);

export type Router = (
	method: string,
	path: string,
) => { route: Route; params: Record<string, string> };

function decode(path: string): string | undefined {
	// Apache answers 404 to an encoded slash (webgriffe/SyliusAkeneoPlugin issue 87).
	if (/%2f/i.test(path)) return undefined;
	try {
		return decodeURIComponent(path);
	} catch {
		return undefined;
	}
}

/** The first route that matches wins. */
export function createRouter(routes: Route[]): Router {
	const compiled = routes.map((route) => {
		const source = route.path.replace(/:(\w+)/g, '(?<$1>[^/]+)').replace(/\*(\w+)/g, '(?<$1>.+)');
		return { route, pattern: new RegExp(`^${source}$`) };
	});
	return (method, path) => {
		const decoded = decode(path) ?? '';
		const matching = compiled.filter(({ pattern }) => pattern.test(decoded));
		const found = matching.find(({ route }) => route.method === method);
		if (found?.route.isAbsent) throw noRoute(method, API_PATH + path);
		if (found) return { route: found.route, params: { ...found.pattern.exec(decoded)?.groups } };
		const missing = noRoute(method, API_PATH + path);
		if (matching.length === 0) throw missing;
		const allowed = [
			...new Set(matching.flatMap(({ route }) => (route.isAbsent ? [] : route.method))),
		].join(', ');
		throw new ApiError(405, `${missing.message}: Method Not Allowed (Allow: ${allowed})`);
	};
}
