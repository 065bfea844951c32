import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import { PAGES_MAX } from '../../../lib/http/page-guard';
import { parseBoolean, parseInteger } from '../../../lib/input/values';
import type { Item } from './item';

export const pagingFields: INodeProperties[] = [
	{
		displayName: 'Return All',
		name: 'returnAll',
		type: 'boolean',
		default: false,
		description: 'Whether to return all results or only up to a given limit',
	},
	{
		displayName: 'Limit',
		name: 'limit',
		type: 'number',
		typeOptions: { minValue: 1 },
		default: 50,
		displayOptions: { show: { returnAll: [false] } },
		description: 'Max number of results to return',
	},
	{
		displayName: 'One Page at a Time',
		name: 'onePage',
		type: 'boolean',
		default: false,
		displayOptions: { show: { returnAll: [false] } },
		description:
			"Whether to output one item with a page of 'items' and the 'nextCursor' to resume from, which is null at the end",
	},
	{
		displayName: 'Cursor',
		name: 'cursor',
		type: 'string',
		default: '',
		displayOptions: { show: { returnAll: [false], onePage: [true] } },
		description:
			"The 'nextCursor' of the page before. Leave it empty for the first page, and keep the filters the same.",
	},
];

export const simplifyField: INodeProperties = {
	displayName: 'Simplify',
	name: 'simplify',
	type: 'boolean',
	default: true,
	description: 'Whether to return a simplified version of the response instead of the raw data',
};

export interface RecordPage {
	records: object[];
	/** Where the next page starts: a page number, an id or the server's cursor. */
	next?: string;
}

export interface PageReader {
	maxPageSize: number;
	/** The size stays the same from page to page, so a page number serves as a position. */
	read(position: string | undefined, size: number): Promise<RecordPage>;
}

/** The cursor holds the page size too, so that a changed limit cannot skip or repeat records. */
function parseCursor(cursor: string, maxPageSize: number): { size: number; position: string } {
	const [, size, position] = /^([1-9]\d*):(.+)$/s.exec(cursor) ?? [];
	if (position !== undefined && Number(size) <= maxPageSize)
		return { size: Number(size), position };
	throw new InputError(
		"'Cursor' is not one that this operation gave",
		"Use the 'nextCursor' of the page before, or leave it empty.",
	);
}

/** Applies the `pagingFields`. */
export async function listRecords(
	item: Item,
	{ maxPageSize, read }: PageReader,
): Promise<object[]> {
	const returnAll = parseBoolean(item.parameter('returnAll') ?? false, 'Return All');
	const limit = returnAll ? Infinity : parseInteger(item.parameter('limit') ?? 50, 'Limit');
	if (limit < 1) throw new InputError("'Limit' is below 1", "Raise it, or switch on 'Return All'.");
	const pageSize = Math.min(limit, maxPageSize);

	if (!returnAll && item.parameter('onePage')) {
		const cursor = item.optionalText('cursor', 'Cursor');
		const { size, position } = cursor
			? parseCursor(cursor, maxPageSize)
			: { size: pageSize, position: undefined };
		const { records, next } = await read(position, size);
		return [{ items: records, nextCursor: next === undefined ? null : `${size}:${next}` }];
	}

	const all: object[] = [];
	const visited = new Set<string | undefined>();
	let position: string | undefined;
	do {
		if (visited.has(position))
			throw new InputError(
				"The server's pages lead in a circle",
				'Check for a cache in front of its API.',
			);
		if (visited.add(position).size > PAGES_MAX)
			throw new InputError(
				`The list has more than ${PAGES_MAX} pages`,
				"Add a filter, or switch on 'One Page at a Time'.",
			);
		const page: RecordPage = await read(position, pageSize);
		for (const record of page.records) if (all.length < limit) all.push(record);
		position = page.next;
	} while (position !== undefined && all.length < limit);
	return all;
}

/** For a list that the server gives whole. */
export function pagesOf(records: object[]): PageReader {
	return {
		maxPageSize: Infinity,
		async read(position, size) {
			const start = position === undefined ? 0 : parseInteger(position, 'Cursor');
			return {
				records: records.slice(start, start + size),
				next: start + size < records.length ? String(start + size) : undefined,
			};
		},
	};
}
