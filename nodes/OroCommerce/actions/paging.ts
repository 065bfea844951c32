import type { INodeProperties } from 'n8n-workflow';
import type { Query } from '../../../lib/http/query';
import { parseList } from '../../../lib/input/values';
import { PAGE_SIZE } from '../../../lib/oro/client';
import type { OroClient, Page } from '../../../lib/oro/client';
import type { Document, Resource } from '../../../lib/oro/records';
import type { Item } from '../../shared/actions/item';
import { listRecords } from '../../shared/actions/listing';

export interface PagedList {
	type: string;
	query: Query;
	/** Where IDs are no numbers, pages cannot continue after the last ID. */
	textIds?: boolean;
	present(page: Page): object[] | Promise<object[]>;
}

export const sortOption: INodeProperties = {
	displayName: 'Sort',
	name: 'sort',
	type: 'string',
	default: '',
	placeholder: 'e.g. -updatedAt',
	description:
		'Fields to sort by, separated by commas, with a minus before one to descend. Oro sorts by fields that it can filter by.',
};

/** Reads as much of a list as the item's paging fields ask for, in the order of its `sortOption`. */
export async function listPages(
	item: Item,
	client: OroClient,
	{ type, query, textIds, present }: PagedList,
): Promise<object[]> {
	const path = `/${type}`;
	const order = parseList(item.options().sort, 'Sort');
	// Continuing after the last ID skips nothing when earlier records stop matching meanwhile.
	const byId = order.length === 0 && !textIds && client.side === 'backOffice';
	// Records that tie would otherwise change places between pages.
	const sort = (order.some((term) => /^-?id$/.test(term)) ? order : [...order, 'id']).join(',');

	return listRecords(item, {
		maxPageSize: PAGE_SIZE,
		async read(position, size) {
			const place = position && { [byId ? 'filter[id][gt]' : 'page[number]']: position };
			const reply = await client.json<Document<Resource[]> | null>({
				path,
				query: { ...query, sort, 'page[size]': size, ...place },
			});
			if (!Array.isArray(reply?.data))
				throw client.http.unexpected(`the list ${path} holds no data`);
			const { data, included = [], links } = reply;
			// A list of products never has `links.next` (seen on Oro 6.1.11).
			const linksTell = links && type !== 'products';
			const hasMore = data.length > 0 && (linksTell ? links.next : data.length >= size);
			const next = byId ? data.at(-1)?.id : String(Number(position ?? 1) + 1);
			return { records: await present({ data, included }), next: hasMore ? next : undefined };
		},
	});
}
