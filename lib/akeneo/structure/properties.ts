import { isRecord } from '../../collections';
import { Choices } from '../../input/choices';
import {
	isBlank,
	parseBoolean,
	parseDay,
	parseInteger,
	parseJsonValue,
	parseList,
	parseNumber,
	parseText,
} from '../../input/values';
import { localesOf } from './layout';
import type { CellWriter, Column, Document, Layout } from './layout';

export interface CellType extends Omit<Column, 'id'> {
	parse(cell: unknown, column: string): unknown;
	/** What clears it. Without one, a blank cell changes nothing. */
	empty?: null | [];
}

export const TEXT: CellType = { type: 'string', parse: parseText, empty: null };
export const CODES: CellType = { type: 'string', parse: parseList, empty: [] };
export const DAY: CellType = { type: 'string', parse: parseDay, empty: null };
export const FLAG: CellType = { type: 'boolean', parse: parseBoolean };
export const INTEGER: CellType = { type: 'number', parse: parseInteger, empty: null };
export const JSON_VALUE: CellType = { type: 'string', parse: parseJsonValue };
export const DECIMAL: CellType = {
	type: 'number',
	parse: (cell, column) => String(parseNumber(cell, column)),
	empty: null,
};

export const neverEmpty = (type: CellType): CellType => ({ ...type, empty: undefined });

export function oneOf(choices: Record<string, string>): CellType {
	const known = new Choices(Object.keys(choices), (code) => ({ code, labels: [choices[code]] }));
	return { type: 'string', choices, parse: (cell, column) => known.get(cell, column) };
}

/** A property that is a map, and so becomes one column for each key: `label-en_US`. */
interface Spread {
	property: string;
	type: CellType;
	per?: 'locale' | 'channel';
}

export interface Properties {
	plain?: Record<string, CellType>;
	/** By the start of their columns' names. Labels are always among them. */
	spread?: Record<string, Spread>;
	/** Other names of plain columns. */
	aliases?: Record<string, string>;
	readOnly?: string[];
}

const LABELS: Spread = { property: 'labels', type: TEXT, per: 'locale' };

function writer(
	column: string,
	type: CellType,
	put: (patch: Document, data: unknown) => void,
): CellWriter {
	return (patch, cell) => {
		const data = isBlank(cell) ? type.empty : type.parse(cell, column);
		if (data !== undefined) put(patch, data);
	};
}

/** The layout of a record whose properties are known in advance. */
export function layoutOf(properties: Properties): Layout {
	const plain = new Map(Object.entries(properties.plain ?? {}));
	const spread = new Map(Object.entries({ label: LABELS, ...properties.spread }));
	const aliases = new Map(Object.entries(properties.aliases ?? {}));
	return {
		flatten(record) {
			const row: Document = { code: record.code };
			for (const [property, value] of Object.entries(record)) {
				const prefix = [...spread].find(([, map]) => map.property === property)?.[0];
				if (prefix) {
					for (const [key, member] of Object.entries(value ?? {})) row[`${prefix}-${key}`] = member;
				} else if (plain.has(property) || properties.readOnly?.includes(property)) {
					row[property] = value;
				}
			}
			return row;
		},
		async columns(channels) {
			const keys = { locale: localesOf(channels), channel: channels.map(({ code }) => code) };
			return [
				...[...spread].flatMap(([prefix, { per, type }]) =>
					(per ? keys[per] : []).map((key) => ({ id: `${prefix}-${key}`, type: type.type })),
				),
				...[...plain].map(([id, { type, choices }]) => ({ id, type, choices })),
			];
		},
		async writerOf(column) {
			const name = aliases.get(column.toLowerCase()) ?? column.toLowerCase();
			if (properties.readOnly?.includes(name)) return () => undefined;
			const type = plain.get(name);
			if (type) return writer(column, type, (patch, data) => (patch[name] = data));
			const [, prefix = '', key] = /^(\w+)-(\w+)$/.exec(column) ?? [];
			const map = spread.get(prefix.toLowerCase());
			return (
				map &&
				writer(column, map.type, (patch, data) => {
					const held = patch[map.property];
					patch[map.property] = { ...(isRecord(held) && held), [key]: data };
				})
			);
		},
	};
}
