import { HttpClient } from '../http/client';
import type { Request, Transport } from '../http/client';
import { percentEncode } from '../http/query';
import { storeUrlOf } from './address';
import { MAGENTO } from './errors';
import { searchQuery } from './search';
import type { Search } from './search';
import { authorizationFor } from './signer';
import type { MagentoKeys } from './signer';

/** More saves at a time gained nothing on a two-core store, and made deadlocks likelier. */
export const CONCURRENT_CALLS = 4;
/** The most that Magento allows when its input limits are on. */
export const PAGE_SIZE = 300;

export interface MagentoIntegration extends MagentoKeys {
	storeUrl: string;
}

export interface MagentoRequest extends Request {
	/** A store view's code. The default, `all`, is the global scope; no code would mean the default view. */
	storeView?: string;
}

export interface Listing extends Pick<MagentoRequest, 'path' | 'storeView'> {
	search?: Search;
	/** Magento's field selection for one item, such as `sku,name`. */
	fields?: string;
}

export interface SearchResult<T> {
	items: T[];
	total: number;
}

/** Magento's REST API, signed with an integration's keys. */
export class MagentoClient {
	readonly http: HttpClient;

	constructor(
		private readonly integration: MagentoIntegration,
		transport: Transport,
	) {
		this.http = new HttpClient(MAGENTO, storeUrlOf(integration.storeUrl), {
			concurrency: CONCURRENT_CALLS,
			...transport,
		});
	}

	/** The path is below the store view, such as /V1/products. */
	async json<T>({ storeView = 'all', ...request }: MagentoRequest): Promise<T> {
		return this.http.json<T>({
			...request,
			path: `/rest/${percentEncode(storeView)}${request.path}`,
			sign: (wire) => ({
				...wire,
				headers: {
					...wire.headers,
					authorization: authorizationFor(wire.method, wire.url, this.integration),
				},
			}),
		});
	}

	async search<T>({ path, storeView, search = {}, fields }: Listing): Promise<SearchResult<T>> {
		const query = {
			...searchQuery({ pageSize: PAGE_SIZE, ...search }),
			fields: fields && `items[${fields}],total_count`,
		};
		const reply = await this.json<{ items?: T[] | null; total_count?: number } | null>({
			path,
			storeView,
			query,
		});
		if (typeof reply?.total_count !== 'number')
			throw this.http.unexpected(`the list ${path} has no count`);
		// With a field selection, an empty page has null for its items (seen on 2.4.4).
		return { items: reply.items ?? [], total: reply.total_count };
	}

	/** Magento adds no tie-breaker, so the search must end its sort order with a unique field. */
	async *pages<T>(listing: Listing): AsyncGenerator<T[]> {
		const pageSize = listing.search?.pageSize ?? PAGE_SIZE;
		for (let page = listing.search?.page ?? 1; ; page++) {
			const { items, total } = await this.search<T>({
				...listing,
				search: { ...listing.search, page },
			});
			if (items.length > 0) yield items;
			// Going by the count: past the end, 2.3 gives the last page again.
			if (items.length === 0 || page * pageSize >= total) return;
		}
	}
}
