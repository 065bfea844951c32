import { TYPE } from './attribute-types';
import { fail, unknownReference } from './errors';
import { unique } from './json';
import type { Library } from './library';
import type { Attribute } from './records';
import type { PimState } from './state';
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

/** Where the records or assets that an attribute links to are held. */
export function libraryOf(pim: PimState, { type }: Attribute): Library | undefined {
	if (type === TYPE.assets) return pim.assetFamilies;
	return type === TYPE.record || type === TYPE.records ? pim.referenceEntities : undefined;
}
