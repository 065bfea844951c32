import { HttpClient } from '../http/client';
import type { Request, Transport } from '../http/client';
import { pageGuard } from '../http/page-guard';
import type { Query } from '../http/query';
import type { Reply } from '../http/wire';
import { apiPathOf, oroUrlOf } from './address';
import type { OroSide, OroSite } from './address';
import { ORO, refusesPaging } from './errors';
import type { Document, Resource } from './records';

/** With no parameter: Oro answers 415 to a charset, and in an older format to another type. */
export const JSON_API = 'application/vnd.api+json';
export const PAGE_SIZE = 100;
const WHOLE_LIST = -1;
const CONCURRENT_CALLS = 4;

export interface Page<T = Resource> {
	data: T[];
	included: Resource[];
}

/** Oro's JSON:API on one side. `transport.send` adds the token. */
export class OroClient {
	readonly http: HttpClient;
	readonly side: OroSide;
	private readonly apiPath: string;

	constructor(site: OroSite, transport: Transport) {
		this.side = site.side ?? 'backOffice';
		this.apiPath = apiPathOf(site);
		this.http = new HttpClient(ORO, oroUrlOf(site), {
			concurrency: CONCURRENT_CALLS,
			...transport,
		});
	}

	/** The path is below the side's API, such as `/products`. */
	async request(request: Request): Promise<Reply> {
		return this.http.request(this.toApi(request));
	}

	async json<T>(request: Request): Promise<T> {
		return this.http.json<T>(this.toApi(request));
	}

	/**
	 * Reads a list to its end. A list of products never has `links.next` (seen on Oro 6.1.11), so a
	 * short page is the end. Back-office products in the order of their IDs continue after the last
	 * ID, which skips none when earlier ones are deleted or stop matching meanwhile.
	 */
	async *pages<T extends Resource<unknown> = Resource>(
		path: string,
		query: Query = {},
		headers?: Request['headers'],
	): AsyncGenerator<Page<T>> {
		const read = async (paging: Query): Promise<Document<T[]> | null> =>
			this.json({ path, headers, query: { ...query, ...paging } });
		let size = Number(query['page[size]'] ?? PAGE_SIZE);
		const byId = this.side === 'backOffice' && path === '/products' && leavesIdsFree(query);
		let position: Query = byId ? { sort: 'id' } : {};
		const check = pageGuard(this.http, path);
		for (let number = Number(query['page[number]'] ?? 1); ; number++) {
			const reply = await read({ 'page[size]': size, ...position }).catch(async (error) => {
				if (number > 1 || !refusesPaging(error)) throw error;
				size = WHOLE_LIST;
				return read({ 'page[size]': undefined, 'page[number]': undefined });
			});
			if (!Array.isArray(reply?.data)) throw this.http.unexpected(`the list ${path} holds no data`);
			const { data, included = [] } = reply;
			if (data.length === 0) return;
			check(data);
			yield { data, included };
			if (size < 0 || (data.length < size && !reply.links?.next)) return;
			position = byId
				? { sort: 'id', 'filter[id][gt]': data[data.length - 1].id }
				: { 'page[number]': number + 1 };
		}
	}

	private toApi(request: Request): Request {
		const own = Object.entries(request.headers ?? {}).filter(
			([name]) => !/^(accept|content-type)$/i.test(name),
		);
		return {
			...request,
			path: this.apiPath + request.path,
			headers: {
				...Object.fromEntries(own),
				accept: JSON_API,
				...(request.body !== undefined && { 'content-type': JSON_API }),
			},
		};
	}
}

function leavesIdsFree(query: Query): boolean {
	return Object.entries(query).every(
		([name, value]) =>
			value === undefined ||
			(name === 'sort' ? value === 'id' : !/^filter\[id\]|^page\[number\]/.test(name)),
	);
}
