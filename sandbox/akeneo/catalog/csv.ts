import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { ApiError } from '../core/errors';

/** A row's cells that are not empty, by column. */
export type Row = Record<string, string>;

export const splitList = (cell = ''): string[] =>
	cell
		.split(',')
		.map((code) => code.trim())
		.filter(Boolean);

export function readBoolean(cell: string): boolean | string {
	return cell === '1' || cell === '0' ? cell === '1' : cell;
}

/** The cells of columns such as `label-en_US`, by what follows the prefix. */
export function prefixed(row: Row, prefix: string): Row {
	const cells = Object.entries(row).filter(([column]) => column.startsWith(prefix));
	return Object.fromEntries(cells.map(([column, cell]) => [column.slice(prefix.length), cell]));
}

function describe(error: unknown): string {
	const violations = error instanceof ApiError ? error.details.errors : undefined;
	if (violations)
		return violations
			.map(({ attribute, property, message }) => `${attribute ?? property}: ${message}`)
			.join(' ');
	return error instanceof Error ? error.message : String(error);
}

/** Runs one step of the load, and names the place if it fails. */
export function at<T>(place: string, step: () => T): T {
	try {
		return step();
	} catch (error) {
		throw new Error(`${place}: ${describe(error)}`, { cause: error });
	}
}

/** Reads a file of the catalog row by row. An absent file has no rows. */
export function eachRow(
	directory: string,
	name: string,
	visit: (row: Row, place: string) => void,
): void {
	const path = join(directory, name);
	if (!existsSync(path)) return;
	let columns: string[] | undefined;
	at(`Cannot load ${path}`, () =>
		parse(readFileSync(path), {
			delimiter: ';',
			record_delimiter: ['\r\n', '\n'],
			bom: true,
			relax_quotes: true,
			skip_empty_lines: true,
			on_record(cells: string[], { lines }) {
				if (columns) {
					const row: Row = {};
					for (const [index, column] of columns.entries())
						if (cells[index] !== '') row[column] = cells[index];
					at(`line ${lines}`, () => visit(row, `Cannot load ${path}: line ${lines}`));
				}
				columns ??= cells.map((column) => column.trim());
				return null;
			},
		}),
	);
}
