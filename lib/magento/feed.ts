import { isRecord } from '../collections';
import type { Entry, Feed } from '../polling/feed';
import type { Listing, MagentoClient } from './client';
import { sqlTime } from './criteria';
import { searchQuery } from './search';
import type { Filter } from './search';

/** Below the usual size, since whole products and orders are slow to load and a poll is short. */
const FEED_PAGE_SIZE = 100;

export interface Watched extends Pick<Listing, 'path' | 'storeView'> {
	groups: Filter[][];
	/** `created_at` spares reading the updates where only new records count. */
	timeField: 'created_at' | 'updated_at';
}

/** Magento's times are in UTC and do not say so. */
const timeOf = (text: unknown): number => Date.parse(`${String(text).replace(' ', 'T')}Z`);

function entryOf<T>(client: MagentoClient, record: T): Entry<T> {
	const fields: Record<string, unknown> = isRecord(record) ? record : {};
	const id = fields.entity_id ?? fields.id;
	const changedAt = timeOf(fields.updated_at);
	if (id === undefined || Number.isNaN(changedAt))
		throw client.http.unexpected('a listed record has no ID or no updated_at');
	return { id: String(id), createdAt: timeOf(fields.created_at) || undefined, changedAt, record };
}

/** The changes in a list of products, categories, orders or customers, in the order of their IDs. */
export function magentoFeed<T>(
	client: MagentoClient,
	{ path, storeView, groups, timeField }: Watched,
): Feed<T> {
	return {
		async now() {
			const query = searchQuery({ groups: [[{ field: 'entity_id', value: 0 }]], pageSize: 1 });
			const { headers } = await client.request({ path, storeView, query });
			return Date.parse(headers.date ?? '') || Date.now();
		},

		async page(since, position = '0') {
			const search = {
				groups: [
					...groups,
					[{ field: timeField, condition: 'gteq', value: sqlTime(new Date(since)) }],
					[{ field: 'entity_id', condition: 'gt', value: position }],
				],
				sort: [{ field: 'entity_id', direction: 'ASC' as const }],
				pageSize: FEED_PAGE_SIZE,
			};
			const { items, total } = await client.search<T>({ path, storeView, search });
			const entries = items.map((record) => entryOf(client, record));
			// The count is a query of its own, so a full page is not the end on its word alone.
			const hasMore = items.length >= FEED_PAGE_SIZE || total > items.length;
			return { entries, next: hasMore ? entries.at(-1)?.id : undefined };
		},
	};
}
