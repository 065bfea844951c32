import { parseIso } from '../core/clock';
import { ApiError, unprocessable } from '../core/errors';
import { asMap, fold, isObject, isStrings, phpType, tryParse } from '../core/json';
import type { Json, JsonObject } from '../core/json';

export interface Condition {
	property: string;
	operator: string;
	value?: Json;
	/** The whole condition, for its locale, scope and the like. */
	context: JsonObject;
}

export type Predicate<T> = (record: T) => boolean;

/** For each property, the test that each operator makes. */
export type Filters<T> = Record<string, Record<string, (condition: Condition) => Predicate<T>>>;

export const unsupported = ({ property, operator }: Condition): ApiError =>
	unprocessable(
		`Filter on property "${property}" is not supported or does not support operator "${operator}"`,
	);

export const wrongValue = ({ property, value }: Condition, expected: string): ApiError =>
	unprocessable(`Property "${property}" expects ${expected} as data, "${phpType(value)}" given.`);

export function parseSearch(query: URLSearchParams): Condition[] {
	const text = query.get('search');
	if (text === null) return [];
	const parsed = tryParse(text);
	if (parsed === undefined || parsed === null)
		throw new ApiError(400, 'Search query parameter should be valid JSON.');
	const search = asMap(parsed);
	if (!search)
		throw unprocessable(`Search query parameter has to be an array, "${phpType(parsed)}" given.`);
	return Object.entries(search).flatMap(([property, conditions]) => {
		if (!Array.isArray(conditions) || !conditions.every(isObject)) {
			throw unprocessable(
				`Structure of filter "${property}" should respect this structure: {"${property}":[{"operator": "my_operator", "value": "my_value"}]}`,
			);
		}
		return conditions.map((context) => {
			const { operator, value } = context;
			if (operator === undefined)
				throw unprocessable(`Operator is missing for the property "${property}".`);
			if (typeof operator !== 'string')
				throw unprocessable(`Operator has to be a string, "${phpType(operator)}" given.`);
			return { property, operator, value, context };
		});
	});
}

export function compile<T>(filters: Filters<T>, condition: Condition): Predicate<T> {
	const { property, operator } = condition;
	if (!Object.hasOwn(filters, property) || !Object.hasOwn(filters[property], operator))
		throw unsupported(condition);
	return filters[property][operator](condition);
}

export function searchPredicate<T>(query: URLSearchParams, filters: Filters<T>): Predicate<T> {
	const tests = parseSearch(query).map((condition) => compile(filters, condition));
	return (record) => tests.every((test) => test(record));
}

export function listValue(condition: Condition): string[] {
	if (!isStrings(condition.value)) throw wrongValue(condition, 'an array of strings');
	return condition.value;
}

export function textValue(condition: Condition): string {
	if (typeof condition.value !== 'string') throw wrongValue(condition, 'a string');
	return condition.value;
}

export function booleanValue(condition: Condition): boolean {
	if (typeof condition.value !== 'boolean') throw wrongValue(condition, 'a boolean');
	return condition.value;
}

export function isoValue(condition: Condition, value = condition.value): number {
	const time = parseIso(value);
	if (!Number.isNaN(time)) return time;
	throw unprocessable(
		`Property "${condition.property}" expects a string with the ISO 8601 format, "${value}" given.`,
	);
}

export const among =
	<T>(read: (record: T) => string) =>
	(condition: Condition): Predicate<T> => {
		const wanted = new Set(listValue(condition).map(fold));
		return (record) => wanted.has(fold(read(record)));
	};

export const equalsBoolean =
	<T>(read: (record: T) => boolean) =>
	(condition: Condition): Predicate<T> => {
		const wanted = booleanValue(condition);
		return (record) => read(record) === wanted;
	};

export function updatedAfter(condition: Condition): Predicate<{ updated: number }> {
	const since = isoValue(condition);
	return (record) => record.updated > since;
}
