import { fail, unknownReference } from './errors';
import { unique } from './json';
import type { Table } from './table';

/** The code as the referenced record spells it. */
export function resolveCode(
	table: Table<{ code: string }>,
	property: string,
	noun: string,
	code: string,
): string {
	return table.get(code)?.code ?? fail(unknownReference(property, noun, code));
}

export function resolveCodes(
	table: Table<{ code: string }>,
	property: string,
	noun: string,
	codes: string[],
): string[] {
	return unique(codes.map((code) => resolveCode(table, property, noun, code)));
}
