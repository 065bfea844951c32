import { badFormat, unknownProperty, wrongType } from './errors';
import { asMap, isNumeric, isStrings } from './json';
import type { Json, JsonObject } from './json';

export type FieldType =
	| 'text'
	| 'boolean'
	| 'integer'
	| 'decimal'
	| 'codes'
	| 'list'
	| 'textMap'
	| 'codesMap'
	| 'map'
	| 'ignored';

/** A field's type, and its value on a new record. */
export type Fields = Record<string, [type: FieldType, initial?: Json]>;

export function readCodes(property: string, value: Json): string[] {
	if (!Array.isArray(value)) throw wrongType(property, 'an array', value);
	if (isStrings(value)) return value;
	throw badFormat(
		`Property "${property}" expects an array with valid data, one of the "${property}" values is not a scalar.`,
	);
}

export function readText(property: string, value: Json): string | null {
	if (typeof value === 'object' && value !== null) throw wrongType(property, 'a scalar', value);
	return value === null || value === '' ? null : String(value);
}

export function readMap(property: string, value: Json): JsonObject {
	const map = asMap(value);
	if (!map) throw wrongType(property, 'an array', value);
	return map;
}

function mergeMap(property: string, type: FieldType, current: unknown, value: Json): JsonObject {
	const read = type === 'textMap' ? readText : type === 'codesMap' ? readCodes : undefined;
	const given = Object.entries(readMap(property, value)).map(([key, entry]) => [
		key,
		read ? read(property, entry) : entry,
	]);
	const merged: JsonObject = { ...asMap(current), ...Object.fromEntries(given) };
	return Object.fromEntries(Object.entries(merged).filter(([, entry]) => entry !== null));
}

function readField(property: string, type: FieldType, current: unknown, value: Json): Json {
	switch (type) {
		case 'text':
			return readText(property, value);
		case 'codes':
			return readCodes(property, value);
		case 'boolean':
			if (value !== null && typeof value !== 'boolean')
				throw wrongType(property, 'a boolean', value);
			return value;
		case 'integer':
		case 'decimal':
			if (value === null) return null;
			if (!isNumeric(value)) throw wrongType(property, 'a numeric', value);
			return type === 'integer' ? Math.trunc(Number(value)) : Number(value).toFixed(4);
		case 'list':
			if (!Array.isArray(value)) throw wrongType(property, 'an array', value);
			return value;
		default:
			return mergeMap(property, type, current, value);
	}
}

/** Akeneo's PATCH rules: maps merge key by key, lists and scalars are replaced, absent keys stay. */
export function applyPatch<T extends object>(record: T, patch: JsonObject, fields: Fields): T {
	const current = new Map(Object.entries(record));
	const changes: JsonObject = {};
	for (const [property, value] of Object.entries(patch)) {
		if (property === '_links') continue;
		if (!Object.hasOwn(fields, property)) throw unknownProperty(property);
		const [type] = fields[property];
		if (type !== 'ignored')
			changes[property] = readField(property, type, current.get(property), value);
	}
	return { ...record, ...changes };
}

export function initialValues(fields: Fields): JsonObject {
	const stored = Object.entries(fields).filter(([, [type]]) => type !== 'ignored');
	return Object.fromEntries(stored.map(([property, [, initial]]) => [property, initial ?? null]));
}
