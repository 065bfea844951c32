import { unescape } from 'node:querystring';

import { MagentoError } from './errors';
import type { Route } from './route';

export interface Match {
	route: Route;
	params: Record<string, string>;
}

const isVariable = (segment: string): boolean => segment.startsWith(':');

/** In a bulk path, `:entryId` is written `byEntryId`. */
const bulkSegment = (segment: string): string =>
	isVariable(segment) ? `by${segment[1].toUpperCase()}${segment.slice(2)}` : segment;

export class Router {
	private readonly patterns: { route: Route; segments: string[] }[];

	constructor(routes: Route[]) {
		const rank = (segments: string[]): string =>
			segments.map((s) => Number(isVariable(s))).join('');
		this.patterns = routes
			.map((route) => ({ route, segments: route.path.split('/') }))
			.sort((a, b) => rank(a.segments).localeCompare(rank(b.segments)));
	}

	match(method: string, path: string, bulk: boolean): Match {
		const sent = path.replace(/\/+$/, '').split('/');
		const fits = (segment: string, index: number): boolean =>
			bulk ? bulkSegment(segment) === sent[index] : isVariable(segment) || segment === sent[index];
		const found = this.patterns.find(
			({ route, segments }) =>
				route.method === method && segments.length === sent.length && segments.every(fits),
		);
		if (!found) throw new MagentoError(404, 'Request does not match any route.');
		const params = found.segments.flatMap((segment, index) =>
			isVariable(segment) && !bulk
				? [[segment.slice(1), unescape(sent[index].replaceAll('+', ' '))]]
				: [],
		);
		return { route: found.route, params: Object.fromEntries(params) };
	}
}
