import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { unprocessable } from '../core/errors';
import { flag, link } from './route';
import type { Call } from './route';

export interface Listing<T> {
	/** The matching records in order, from just after the cursor. */
	read(cursor?: string): Iterable<T>;
	present(record: T): object | string;
	/** Given by the lists that can be read with a cursor. */
	cursorOf?(record: T): string;
	/** How many records page mode can reach. */
	window?: number;
	defaultLimit?: number;
	limitMax?: number;
}

export function* where<T>(records: Iterable<T>, matches: (record: T) => boolean): Generator<T> {
	for (const record of records) if (matches(record)) yield record;
}

function slice<T>(records: Iterable<T>, skip: number, limit: number): T[] {
	const taken: T[] = [];
	let seen = 0;
	for (const record of records) if (seen++ >= skip && taken.push(record) === limit) break;
	return taken;
}

function positiveInteger(call: Call, name: string, fallback: number): number {
	const text = call.query.get(name) ?? String(fallback);
	if (!/^[1-9]\d*$/.test(text)) throw unprocessable(`"${text}" is not a valid ${name} number.`);
	return Number(text);
}

function readLimit<T>(call: Call, { defaultLimit = 10, limitMax = 100 }: Listing<T>): number {
	const limit = positiveInteger(call, 'limit', defaultLimit);
	if (limit > limitMax) throw unprocessable(`You cannot request more than ${limitMax} items.`);
	return limit;
}

function pageLink(
	call: Call,
	changes: Record<string, string | number | undefined>,
): { href: string } {
	// Akeneo leaves `search_locale` out of its links (pim-community-dev issue 11722).
	const parameters = {
		...Object.fromEntries(call.linkQuery ?? call.query),
		search_locale: undefined,
		...changes,
	};
	const query = Object.entries(parameters).flatMap(([name, value]) =>
		value === undefined ? [] : [`${name}=${encodeURIComponent(value)}`],
	);
	return link(call, query.length > 0 ? `${call.path}?${query.join('&')}` : call.path);
}

export function cursorPage<T>(
	call: Call,
	listing: Listing<T>,
	limit = readLimit(call, listing),
): StandInReply {
	const cursor = call.query.get('search_after') ?? undefined;
	const records = slice(listing.read(cursor), 0, limit);
	const at = (search_after?: string) => pageLink(call, { search_after });
	// A full page always has `next`, so the last page can be empty.
	const next = records.length === limit ? at(listing.cursorOf?.(records[limit - 1])) : undefined;
	return json(200, {
		_links: { self: at(cursor), first: at(), next },
		_embedded: { items: records.map(listing.present) },
	});
}

function numberedPage<T>(call: Call, listing: Listing<T>): StandInReply {
	const limit = readLimit(call, listing);
	const page = positiveInteger(call, 'page', 1);
	if (page * limit > (listing.window ?? Infinity)) {
		throw unprocessable(
			'You have reached the maximum number of pages you can retrieve with the "page" pagination type. Please use the search after pagination type instead',
		);
	}
	const records = slice(listing.read(), (page - 1) * limit, limit);
	const withCount = flag(call, 'with_count');
	const at = (number: number) =>
		pageLink(call, { page: number, limit, with_count: String(withCount) });
	return json(200, {
		_links: {
			self: at(page),
			first: at(1),
			previous: page > 1 ? at(page - 1) : undefined,
			next: records.length === limit ? at(page + 1) : undefined,
		},
		current_page: page,
		items_count: withCount ? [...listing.read()].length : undefined,
		_embedded: { items: records.map(listing.present) },
	});
}

export function paginate<T>(call: Call, listing: Listing<T>): StandInReply {
	const withCount = call.query.get('with_count') ?? 'false';
	if (withCount !== 'true' && withCount !== 'false') {
		throw unprocessable(
			`Parameter "with_count" has to be a boolean. Only "true" or "false" allowed, "${withCount}" given.`,
		);
	}
	const type = call.query.get('pagination_type') ?? 'page';
	if (type === 'page') return numberedPage(call, listing);
	if (type !== 'search_after') throw unprocessable('Pagination type does not exist.');
	if (!listing.cursorOf) throw unprocessable('Pagination type is not supported.');
	return cursorPage(call, listing);
}
