import { CODE_LIST_TYPES, MEDIA_TYPES, TYPE } from '../core/attribute-types';
import type { Json, JsonObject } from '../core/json';
import type { Attribute, Value, Values } from '../core/records';
import type { PimState } from '../core/state';
import { readBoolean, splitList } from './csv';
import type { Row } from './csv';

const FIELDS = new Map<string, (cell: string) => Json>([
	['code', String],
	['uuid', String],
	['family', String],
	['family_variant', String],
	['parent', String],
	['enabled', readBoolean],
	['categories', splitList],
	['groups', splitList],
]);

/** Turns the path in a media cell into a media code. */
type StoreFile = (path: string) => string;

/** A cell such as `12.5 GRAM`, where no column of its own gives the unit or currency. */
const splitAmount = (cell: string): string[] => cell.trim().split(/\s+/);

function readCell(attribute: Attribute, row: Row, column: string, storeFile: StoreFile): Json {
	const cell = row[column];
	if (MEDIA_TYPES.includes(attribute.type)) return storeFile(cell);
	if (CODE_LIST_TYPES.includes(attribute.type)) return splitList(cell);
	if (attribute.type === TYPE.boolean) return readBoolean(cell);
	if (attribute.type === TYPE.table) return JSON.parse(cell);
	if (attribute.type !== TYPE.metric) return cell;
	const [amount, unit = row[`${column}-unit`] ?? attribute.default_metric_unit] = splitAmount(cell);
	return { amount, unit };
}

/** Value columns are `attribute[-locale][-channel][-currency or -unit]`. */
function addValue(
	values: Values,
	attribute: Attribute,
	row: Row,
	column: string,
	storeFile: StoreFile,
): void {
	const parts = column.split('-').slice(1);
	const locale = (attribute.localizable && parts.shift()) || null;
	const scope = (attribute.scopable && parts.shift()) || null;
	const [suffix] = parts;
	const entries = (values[attribute.code] ??= []);
	if (attribute.type === TYPE.prices) {
		const pairs = suffix ? [[row[column], suffix]] : splitList(row[column]).map(splitAmount);
		const prices = pairs.map(([amount, currency]) => ({ amount, currency }));
		const held = entries.find(
			(value: Value) => value.locale === locale && value.scope === scope,
		)?.data;
		if (Array.isArray(held)) held.push(...prices);
		else entries.push({ locale, scope, data: prices });
	} else if (suffix === undefined) {
		entries.push({ locale, scope, data: readCell(attribute, row, column, storeFile) });
	} else if (suffix !== 'unit') {
		throw new Error(
			`The column "${column}" has a locale or channel that "${attribute.code}" does not take.`,
		);
	}
}

/** A row in the API's form. Links are apart, since they may name records further down. */
export function readFlatProduct(
	pim: PimState,
	row: Row,
	storeFile: StoreFile,
): { patch: JsonObject; links: Record<string, Record<string, JsonObject>> } {
	const patch: JsonObject = {};
	const values: Values = {};
	const links: Record<string, Record<string, JsonObject>> = {};
	for (const [column, cell] of Object.entries(row)) {
		const [head, list, quantitySuffix] = column.split('-');
		const readField = FIELDS.get(column);
		const attribute = pim.attributes.get(head);
		const type = /^(products|product_models|groups)$/.test(list)
			? pim.associationTypes.get(head)
			: undefined;
		if (readField) patch[column] = readField(cell);
		else if (type && !quantitySuffix) {
			const quantities = row[`${column}-quantity`]?.split('|') ?? [];
			const byType = (links[type.is_quantified ? 'quantified_associations' : 'associations'] ??=
				{});
			(byType[type.code] ??= {})[list] = splitList(cell).map((identifier, index) =>
				type.is_quantified ? { identifier, quantity: Number(quantities[index] ?? 1) } : identifier,
			);
		} else if (attribute) addValue(values, attribute, row, column, storeFile);
		else if (!type)
			throw new Error(`The column "${column}" names no attribute, property or association type.`);
	}
	return { patch: { ...patch, values }, links };
}
