import { isRecord } from '../collections';
import { InputError } from '../errors';
import type { Query } from '../http/query';
import type { Entry, Feed } from '../polling/feed';
import { PAGE_SIZE } from './client';
import type { AkeneoClient } from './client';
import type { Collection, Entity } from './products/collections';
import { readRecentClock } from './recent-clock';
import type { Document } from './structure/layout';
import { TimeFilter, instantOf } from './time-filter';
import type { ServerClock, TimeRange } from './time-filter';

const CATEGORIES = '/categories';

/** Akeneo's `search` parameter, possibly as a user wrote it. */
type GivenSearch = Record<string, unknown>;

export interface ProductSelection {
	collection: Collection;
	/** The time that is watched. */
	field: TimeRange['field'];
	search: GivenSearch;
	ranges: TimeRange[];
	/** Such as the channel and the locales. */
	query: Query;
}

function narrowed(search: GivenSearch, more: Record<string, unknown[]>): string {
	const all = { ...search };
	for (const [field, terms] of Object.entries(more))
		all[field] = [search[field] ?? [], terms].flat();
	return JSON.stringify(all);
}

/** Links follow the proxy that a request came through, so they are no part of a record's state. */
function withoutLinks<T extends object>(record: T): T {
	const copy = { ...record };
	if (isRecord(copy)) delete copy._links;
	return copy;
}

/** Products or product models, in the order of Akeneo's cursor. Make one for each poll. */
export function productFeed(client: AkeneoClient, selection: ProductSelection): Feed<Entity> {
	const { collection, field, search, ranges, query } = selection;
	let known: { clock: ServerClock; times: TimeFilter } | undefined;

	return {
		now: async () => client.now(collection.path),
		async page(since, position) {
			if (!known) {
				const clock = await readRecentClock(client, collection.path, since);
				known = { clock, times: new TimeFilter(client, clock, ranges) };
			}
			const { clock, times } = known;
			const recent = new TimeFilter(client, clock, [...ranges, { field, from: since }]);
			const { items, next } = await client.page<Entity>(collection.path, {
				...query,
				search: narrowed(search, recent.search),
				pagination_type: 'search_after',
				search_after: position,
				limit: PAGE_SIZE,
			});
			// One child of each model first, so that the models are read side by side and once.
			const children = new Map(items.map((item) => [item.parent, item]));
			await Promise.all([...children.values()].map(async (child) => times.lastChange(child)));

			const entries: Array<Entry<Entity>> = [];
			for (const record of await times.keep(items)) {
				entries.push({
					id: String(record.uuid ?? record[collection.key]),
					createdAt: instantOf(clock, record.created),
					changedAt: await times.lastChange(record),
					record: withoutLinks(record),
				});
			}
			if (!next || items.length === 0) return { entries };
			if (next.search_after === undefined)
				throw client.http.unexpected(
					`its list of ${collection.noun}s does not say where the next page starts`,
				);
			return { entries, next: String(next.search_after) };
		},
	};
}

function categoryEntry(record: Document): Entry<Document> {
	const changedAt = Date.parse(String(record.updated));
	if (Number.isNaN(changedAt))
		throw new InputError(
			'This Akeneo does not tell when a category was changed',
			"Upgrade Akeneo, or read the categories on a schedule with 'Get Many'.",
		);
	return { id: String(record.code), changedAt, record: withoutLinks(record) };
}

/**
 * Akeneo pages categories by number and in tree order, which any move disturbs. So the changed ones
 * are read whole, and handed out by code. Make one feed for each poll.
 */
export function categoryFeed(client: AkeneoClient, search: GivenSearch): Feed<Document> {
	let read: { since: number; entries: Array<Entry<Document>> } | undefined;

	async function changedAfter(since: number): Promise<Array<Entry<Document>>> {
		// Unlike products, categories take ISO 8601, in whole seconds.
		const value = new Date(since).toISOString().replace(/\.\d+Z$/, 'Z');
		const records = await client.all<Document>(CATEGORIES, {
			search: narrowed(search, { updated: [{ operator: '>', value }] }),
		});
		const byCode = new Map(records.map((record) => [record.code, categoryEntry(record)]));
		return [...byCode.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
	}

	return {
		now: async () => client.now(CATEGORIES),
		async page(since, position = '') {
			if (read?.since !== since) read = { since, entries: await changedAfter(since) };
			const rest = read.entries.filter(({ id }) => id > position);
			const entries = rest.slice(0, PAGE_SIZE);
			return { entries, next: rest.length > PAGE_SIZE ? entries[PAGE_SIZE - 1].id : undefined };
		},
	};
}
