import { isRecord } from '../../collections';
import { InputError } from '../../errors';
import { isBlank, parseBoolean, parseList, parseText } from '../../input/values';
import { parseCode, parseCodes, parseData, parseUnit } from './cells';
import { MODELS } from './collections';
import type { Collection, Entity } from './collections';
import { linkColumn, nameOf, valueColumn } from './columns';
import type { Defaults, LinkColumn, ValueColumn } from './columns';
import { flatten } from './flatten';
import type { Row } from './flatten';
import { CATEGORIES, FAMILIES } from './schema';
import type { Schema } from './schema';

const CATEGORY_FIELDS = ['categories', 'add_categories', 'remove_categories'];
const PRODUCT_FIELDS = ['enabled', 'family', 'parent', 'groups', ...CATEGORY_FIELDS];
const MODEL_FIELDS = ['family', 'family_variant', 'parent', ...CATEGORY_FIELDS];
/** Of our own output, and the row number of n8n's spreadsheet nodes. */
const READ_ONLY = /^(created|updated|workflow_status|row_number|(completeness|quality_score)-.*)$/;

export interface RowSettings extends Defaults {
	clearBlanks?: boolean;
	ignoreUnknown?: boolean;
}

/** What a row asks for. Null data clears a value. */
export interface Change {
	collection: Collection;
	key: string;
	fields: Row;
	values: Array<ValueColumn & { data: unknown }>;
	links: Array<LinkColumn & { cell: unknown }>;
}

export type Keys = Partial<Record<Collection['key'], string>>;

/** Takes the columns that name the record out of the row. */
export async function splitKeys(
	schema: Schema,
	isModel: boolean,
	given: Row,
): Promise<{ keys: Keys; row: Row }> {
	const isRaw = (row: object): row is Entity => 'values' in row && isRecord(row.values);
	const names = new Map<string, keyof Keys>([['code', 'code']]);
	if (!isModel) {
		names.clear();
		names.set('uuid', 'uuid').set('identifier', 'identifier');
		names.set((await schema.identifierCode()).toLowerCase(), 'identifier');
		if (!(await schema.attributes()).members.some(({ code }) => code.toLowerCase() === 'sku'))
			names.set('sku', 'identifier');
	}
	const keys: Keys = {};
	const rest: Array<[string, unknown]> = [];
	for (const [name, cell] of Object.entries(isRaw(given) ? await flatten(schema, given) : given)) {
		const key = names.get(name.toLowerCase());
		if (!key) rest.push([name, cell]);
		if (!key || isBlank(cell)) continue;
		const text = parseText(cell, name);
		if (keys[key] !== undefined && keys[key] !== text)
			throw new InputError(
				`The item names two records, "${keys[key]}" and "${text}"`,
				`Remove '${name}', or make the two the same.`,
			);
		keys[key] = text;
	}
	return { keys, row: Object.fromEntries(rest) };
}

async function parseField(schema: Schema, field: string, cell: unknown): Promise<unknown> {
	if (CATEGORY_FIELDS.includes(field))
		return isBlank(cell) ? [] : parseCodes(schema, CATEGORIES, cell, field);
	if (field === 'groups') return parseList(cell, field);
	if (isBlank(cell)) return field === 'family' || field === 'parent' ? null : undefined;
	if (field === 'enabled') return parseBoolean(cell, field);
	return field === 'family' ? parseCode(schema, FAMILIES, cell, field) : parseText(cell, field);
}

/** A unit or a quantity cannot be written without the column that it belongs to. */
function checkCompanions({ values, links }: Change, row: Row): void {
	const names = Object.keys(row).map((name) => name.toLowerCase());
	const lacks = (code: string, suffix: string): boolean =>
		!names.some((name) => name.split('-')[0] === code.toLowerCase() && !name.endsWith(suffix));
	const unit = values.find(
		({ isUnit, data, attribute }) =>
			isUnit &&
			data &&
			lacks(attribute.code, '-unit') &&
			!values.some((other) => !other.isUnit && other.attribute === attribute),
	);
	if (unit) throw new InputError(`'${nameOf(unit)}' comes without its amount`, 'Give both.');
	const quantity = links.find(
		({ isQuantity, type, list }) =>
			isQuantity &&
			!links.some((other) => !other.isQuantity && other.type === type && other.list === list),
	);
	if (quantity)
		throw new InputError(
			`The quantities of '${quantity.type}-${quantity.list}' come without that list`,
			'Give both.',
		);
}

/** Reads a row whose keys have been taken out. */
export async function parseChange(
	schema: Schema,
	target: Pick<Change, 'collection' | 'key'>,
	row: Row,
	settings: RowSettings,
): Promise<Change> {
	const change: Change = { ...target, fields: {}, values: [], links: [] };
	const fields = target.collection === MODELS ? MODEL_FIELDS : PRODUCT_FIELDS;
	const filledBy = new Map<string, string>();
	const claim = (place: string, name: string): void => {
		const other = filledBy.get(place);
		if (other !== undefined)
			throw new InputError(`'${other}' and '${name}' are the same field`, 'Remove one of them.');
		filledBy.set(place, name);
	};
	const unknown: string[] = [];
	for (const [name, cell] of Object.entries(row)) {
		const field = name.toLowerCase();
		if (isBlank(cell) && !settings.clearBlanks) continue;
		if (fields.includes(field)) {
			claim(field, name);
			const parsed = await parseField(schema, field, cell);
			if (parsed !== undefined) change.fields[field] = parsed;
			continue;
		}
		if (READ_ONLY.test(field)) continue;
		const link = await linkColumn(schema, name);
		const column = link ? undefined : await valueColumn(schema, name, settings);
		if (link) {
			claim(JSON.stringify(link), name);
			change.links.push({ ...link, cell });
		} else if (column) {
			claim(nameOf(column), name);
			const parse = column.isUnit ? parseUnit : parseData;
			const data = isBlank(cell) ? null : await parse(schema, column.attribute, cell, name);
			change.values.push({ ...column, data });
		} else unknown.push(`'${name}'`);
	}
	checkCompanions(change, row);
	if (unknown.length === 0 || settings.ignoreUnknown) return change;
	throw new InputError(
		`Akeneo has no field ${unknown.slice(0, 10).join(', ')}`,
		"Name columns as in Akeneo's exports (name-en_US, description-en_US-ecommerce, price-EUR, weight-unit) with an active locale, channel and currency, or switch on 'Ignore Unknown Fields'.",
	);
}
