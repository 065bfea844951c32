import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';

import { parse } from 'csv-parse/sync';

export type Row = Record<string, string>;

/** A catalog in Akeneo's CSV fixture format: the rows of each file, by its name without `.csv`. */
export type Tables = Record<string, Row[]>;

const FORMAT = {
	delimiter: ';',
	columns: true,
	bom: true,
	skip_empty_lines: true,
	relax_column_count: true,
	relax_quotes: true,
} as const;

export function readTables(dir: string): Tables {
	const files = readdirSync(dir).filter((file) => file.endsWith('.csv'));
	return Object.fromEntries(
		files.map((file) => [
			basename(file, '.csv'),
			parse<Row>(readFileSync(join(dir, file)), FORMAT),
		]),
	);
}
