import { collect } from '../collections';
import { HttpClient } from '../http/client';
import type { Request, Transport } from '../http/client';
import { pageGuard } from '../http/page-guard';
import { percentEncode } from '../http/query';
import type { Query } from '../http/query';
import type { Reply } from '../http/wire';
import { pimUrlOf } from './address';
import { explainForApp, withAppToken } from './app/grant';
import type { AppGrant } from './app/grant';
import { AKENEO } from './errors';

/** Akeneo allows four calls at a time per connection (its "good practices" page). */
const CONCURRENT_CALLS = 4;
export const PAGE_SIZE = 100;
const API = '/api/rest/v1';

interface Collection<T> {
	_links?: { next?: { href: string } };
	_embedded?: { items?: T[] };
}

export interface Page<T> {
	items: T[];
	/** The paging parameters that lead to the next page, if there may be one. */
	next?: Query;
}

/** Akeneo's routes take a slash in a code as it is, and answer 404 to `%2F` (api-php-client issue 124). */
export function encodeCode(code: string): string {
	const segments = code.split('/');
	// A URL parser would resolve such a segment, and so address another record.
	const climbs = segments.some((segment) => segment === '.' || segment === '..');
	return segments.map(percentEncode).join(climbs ? '%2F' : '/');
}

/** Akeneo's REST API. Without an app's grant, `transport.send` must add the token. */
export class AkeneoClient {
	readonly http: HttpClient;

	constructor(
		pimUrl: string,
		transport: Transport,
		readonly grant?: AppGrant,
	) {
		this.http = new HttpClient(AKENEO, pimUrlOf(pimUrl), {
			concurrency: CONCURRENT_CALLS,
			...transport,
			...(grant && { send: withAppToken(transport.send, grant) }),
		});
	}

	/** The path is below /api/rest/v1. */
	async request(request: Request): Promise<Reply> {
		return this.http.request({ ...request, path: API + request.path }).catch(this.explain(request));
	}

	async json<T>(request: Request): Promise<T> {
		return this.http.json<T>({ ...request, path: API + request.path }).catch(this.explain(request));
	}

	/** The server's time, or ours where a proxy has taken the Date header away. Any list will do. */
	async now(listPath: string): Promise<number> {
		const asked = Date.now();
		const { headers } = await this.request({ path: listPath, query: { limit: 1 } });
		return Date.parse(headers.date ?? '') || asked;
	}

	async page<T>(path: string, query: Query): Promise<Page<T>> {
		const reply = await this.json<Collection<T> | null>({ path, query });
		const items = reply?._embedded?.items;
		if (!Array.isArray(items)) throw this.http.unexpected(`the list ${path} holds no items`);
		const href = reply?._links?.next?.href;
		if (!href) return { items };
		// Only the position is taken from the link. Behind a proxy it names another scheme or host
		// (api-php-client issue 245), and it drops search_locale (pim-community-dev issue 11722).
		const link = new URL(href, this.http.baseUrl).searchParams;
		const cursor = link.get('search_after');
		return {
			items,
			next: cursor === null ? { page: link.get('page') ?? undefined } : { search_after: cursor },
		};
	}

	async *pages<T>(path: string, query: Query = {}): AsyncGenerator<T[]> {
		const check = pageGuard(this.http, path);
		let position: Query | undefined = {};
		while (position) {
			check(position);
			const page: Page<T> = await this.page<T>(path, { ...query, ...position });
			if (page.items.length === 0) return;
			yield page.items;
			position = page.next;
		}
	}

	/** A whole list of structure, such as the attributes. Products are read with `pages`. */
	async all<T>(path: string, query: Query = {}): Promise<T[]> {
		return collect(this.pages<T>(path, { limit: PAGE_SIZE, ...query }));
	}

	private explain(request: Request): (error: unknown) => never {
		return (error) => {
			throw this.grant ? explainForApp(error, this.grant, request) : error;
		};
	}
}
