import { InputError } from '../../errors';
import { isBlank } from '../../input/values';
import type { AkeneoClient } from '../client';
import type { ChannelRecord } from '../records';

export type Document = Record<string, unknown>;

export interface Column {
	id: string;
	type: 'string' | 'number' | 'boolean';
	/** The codes that it takes, with their names. */
	choices?: Record<string, string>;
}

/** Puts a cell into the patch. A blank one clears the field, where it can be empty. */
export type CellWriter = (patch: Document, cell: unknown) => void | Promise<void>;

/** How one kind of record is laid out as a row, with the column names of Akeneo's CSV exports. */
export interface Layout {
	flatten(record: Document): Document;
	columns(channels: ChannelRecord[], site: Site): Promise<Column[]>;
	/** Undefined for an unknown column. */
	writerOf(column: string, site: Site): Promise<CellWriter | undefined>;
	/** Fills in what Akeneo demands although the row does not change it. */
	complete?(patch: Document, current: Document | undefined): Document;
}

/** A collection on a PIM. */
export interface Site {
	client: AkeneoClient;
	path: string;
}

export interface RowOptions {
	clearBlanks: boolean;
	ignoreUnknown: boolean;
}

export async function patchOf(
	layout: Layout,
	row: Document,
	site: Site,
	{ clearBlanks, ignoreUnknown }: RowOptions,
): Promise<Document> {
	const patch: Document = {};
	for (const [column, cell] of Object.entries(row)) {
		if (cell === undefined || (isBlank(cell) && !clearBlanks)) continue;
		const write = await layout.writerOf(column, site);
		if (write) await write(patch, cell);
		else if (!ignoreUnknown && !isBlank(cell)) {
			throw new InputError(
				`There is no field "${column}"`,
				"Name it as Get does, such as label-en_US, or switch on 'Ignore Unknown Fields'.",
			);
		}
	}
	return patch;
}

export const localesOf = (channels: ChannelRecord[]): string[] => [
	...new Set(channels.flatMap(({ locales }) => locales)),
];
