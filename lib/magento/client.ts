import { HttpClient } from '../http/client';
import type { Request, Transport } from '../http/client';
import { pageGuard } from '../http/page-guard';
import { percentEncode, queryString } from '../http/query';
import type { Reply } from '../http/wire';
import { storeUrlOf } from './address';
import { MAGENTO, isWrongSignature, withoutSecrets } from './errors';
import { requireKeys, secretsOf } from './integration';
import type { MagentoIntegration } from './integration';
import { GENERATIONS, differingOn } from './oauth/generations';
import type { Generation } from './oauth/generations';
import { portableUrl } from './oauth/portable-url';
import { searchQuery } from './search';
import type { Search } from './search';
import { authorizationFor } from './signer';

export type { MagentoIntegration };

/** More saves at a time gained nothing on a two-core store, and made deadlocks likelier. */
export const CONCURRENT_CALLS = 4;
/** The most that Magento allows when its input limits are on. */
export const PAGE_SIZE = 300;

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

	/** Tried first: the one that the credential names, then the one that last worked. */
	private generation: Generation;

	constructor(
		private readonly integration: MagentoIntegration,
		transport: Transport,
	) {
		this.http = new HttpClient(MAGENTO, storeUrlOf(integration.storeUrl), {
			concurrency: CONCURRENT_CALLS,
			...transport,
		});
		requireKeys(integration);
		this.generation = integration.generation ?? GENERATIONS[0];
	}

	/** The path is below the store view, such as /V1/products. */
	async json<T>(request: MagentoRequest): Promise<T> {
		return this.signed(request, async (signed) => this.http.json<T>(signed));
	}

	/** For the headers of a reply. */
	async request(request: MagentoRequest): Promise<Reply> {
		return this.signed(request, async (signed) => this.http.request(signed));
	}

	private async signed<T>(
		{ storeView = 'all', ...request }: MagentoRequest,
		send: (request: Request) => Promise<T>,
	): Promise<T> {
		const path = `/rest/${percentEncode(storeView)}${request.path}`;
		const url = portableUrl(this.http.baseUrl + path + queryString(request.query));
		const candidates = differingOn(url, [...new Set([this.generation, ...GENERATIONS])]);
		for (let tried = 1; ; tried++) {
			const generation = candidates[tried - 1];
			try {
				return await send(this.withSignature({ ...request, path }, url, generation));
			} catch (error) {
				// Magento checks the signature before it acts, so a write is safe to send again too.
				if (!isWrongSignature(error) || tried === candidates.length)
					throw withoutSecrets(error, secretsOf(this.integration));
				// Noted now, since the next answer may be another error, such as "no such product".
				this.generation = candidates[tried];
			}
		}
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
		const check = pageGuard(this.http, listing.path);
		for (let page = listing.search?.page ?? 1; ; page++) {
			const { items, total } = await this.search<T>({
				...listing,
				search: { ...listing.search, page },
			});
			// A list of one page, as most look-ups are, is spared the check.
			if (total > pageSize) check(items);
			if (items.length > 0) yield items;
			// Going by the count: past the end, 2.3 gives the last page again.
			if (items.length === 0 || page * pageSize >= total) return;
		}
	}

	private withSignature(request: Request, url: string, generation: Generation): Request {
		const signing = { ...this.integration, generation };
		return {
			...request,
			sign: ({ headers, ...wire }) => ({
				...wire,
				url,
				headers: { ...headers, authorization: authorizationFor({ ...wire, url }, signing) },
			}),
		};
	}
}
