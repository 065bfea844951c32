import type { Row } from '../store';
import { integerId } from './context';
import type { Context } from './context';
import { refusal } from './errors';
import type { Refusal } from './errors';
import { isLink } from './schema';
import type { Field, ResourceType } from './schema';
import { parseBoolean, parseNumber, parseTime } from './values';

type Comparable = string | number | boolean;

/** A field that can be filtered or sorted, perhaps behind links. */
export interface Column {
	field: Field;
	valuesOf(row: Row): Comparable[];
	/** The rows that hold a value, where an index can tell. */
	seek?(value: Comparable): Row[];
}

export interface Condition {
	matches(row: Row): boolean;
	/** Holds every row that matches. */
	candidates?: Row[];
}

const SIGNS: Record<string, string> = {
	'!=': 'neq',
	'<': 'lt',
	'<=': 'lte',
	'>': 'gt',
	'>=': 'gte',
};
const ORDERINGS: Record<string, (a: Comparable, b: Comparable) => boolean> = {
	lt: (a, b) => a < b,
	lte: (a, b) => a <= b,
	gt: (a, b) => a > b,
	gte: (a, b) => a >= b,
};
const NUMBERS = ['integer', 'float', 'decimal', 'money'];

export const badFilter = (detail = 'The filter is not supported.'): Refusal =>
	refusal(400, 'filter constraint', detail);

function idColumn(context: Context, type: ResourceType): Column {
	const table = type.table ?? type.name;
	return {
		field: { kind: type.ids ? 'string' : 'integer', filter: 'list' },
		valuesOf: (row) => [type.ids ? context.idOf(row) : Number(row.id)],
		seek: (id) =>
			context.usesSku(table)
				? context.state.find(table, 'sku', id)
				: [context.state.get(table, String(id)) ?? []].flat(),
	};
}

export function columnOf(context: Context, type: ResourceType, path: string[]): Column | undefined {
	const [name, ...rest] = path;
	if (name === 'id') return rest.length ? undefined : idColumn(context, type);
	const field = context.field(type, name);
	if (!field) return undefined;
	const find = (value: unknown) => context.state.find(type.table ?? type.name, name, value);
	if (isLink(field)) {
		const inner = columnOf(context, context.targetOf(field), rest.length ? rest : ['id']);
		if (!inner) return undefined;
		const seek = field.kind === 'one' && !field.read && !field.takesAnyId ? inner.seek : undefined;
		return {
			field: inner.field,
			valuesOf: (row) => context.linked(row, name, field).flatMap(inner.valuesOf),
			seek: seek && ((value) => seek(value).flatMap((row) => find(row.id))),
		};
	}
	if (rest.length || !field.filter) return undefined;
	const isIndexed = field.kind === 'string' && field.filter !== 'anyCase' && !field.read;
	return {
		field,
		seek: isIndexed ? find : undefined,
		valuesOf(row) {
			const value = context.valueOf(row, name, field);
			if (value === null) return [];
			if (NUMBERS.includes(field.kind)) return [Number(value)];
			if (typeof value === 'boolean') return [value];
			return [field.filter === 'anyCase' ? String(value).toLowerCase() : String(value)];
		},
	};
}

function operandOf(text: string, { kind, filter }: Field): Comparable {
	if (kind === 'integer') return Number(integerId(text, 'filter'));
	let value: Comparable | undefined = filter === 'anyCase' ? text.toLowerCase() : text;
	if (kind === 'boolean') value = parseBoolean(text);
	else if (kind === 'datetime') value = parseTime(text);
	else if (NUMBERS.includes(kind)) value = parseNumber(text);
	if (value === undefined || value === '')
		throw badFilter(`Expected ${value === '' ? 'not empty string' : kind} value. Given "${text}".`);
	return value;
}

function conditionOf({ field, valuesOf, seek }: Column, operator: string, text: string): Condition {
	const isOrdered = field.kind === 'datetime' || NUMBERS.includes(field.kind);
	if (operator === 'exists') {
		const wanted = operandOf(text, { kind: 'boolean' });
		return { matches: (row) => valuesOf(row).length > 0 === wanted };
	}
	if (isOrdered && Object.hasOwn(ORDERINGS, operator)) {
		const bound = operandOf(text, field);
		return { matches: (row) => valuesOf(row).some((value) => ORDERINGS[operator](value, bound)) };
	}
	if (!['eq', 'neq', 'neq_or_null'].includes(operator))
		throw badFilter(`The operator "${operator}" is not supported.`);
	const isRange = isOrdered && text.includes('..');
	const isList = field.filter === 'list' || NUMBERS.includes(field.kind);
	const parts = isRange ? text.split('..') : isList ? text.split(',') : [text];
	const operands = parts.map((part) => operandOf(part, field));
	const wanted = new Set(operands);
	const holds = (value: Comparable) =>
		isRange ? value >= operands[0] && value <= operands[1] : wanted.has(value);
	if (operator === 'eq')
		return {
			matches: (row) => valuesOf(row).some(holds),
			candidates: seek && !isRange ? [...wanted].flatMap((value) => seek(value)) : undefined,
		};
	return {
		matches: (row) => !valuesOf(row).some(holds) && (operator !== 'neq' || !!valuesOf(row).length),
	};
}

/** Reads `filter[field]=value`, `filter[field][operator]=value` or `filter[field]>value`. */
export function readFilter(
	context: Context,
	type: ResourceType,
	key: string,
	value: string,
): Condition {
	const parameter = /[<>]./.test(key) ? key : `${key}=${value}`;
	const [, path, named, sign, text] =
		/^filter\[([^\]]+)\](?:\[([^\]]+)\])?(!=|<=|>=|<|>|=)(.*)$/s.exec(parameter) ?? [];
	const column = path && columnOf(context, type, path.split('.'));
	if (!column) throw badFilter();
	if (type.name === 'productprices' && path === 'priceList') integerId(text, 'filter');
	const condition = conditionOf(column, named ?? SIGNS[sign] ?? 'eq', text);
	// Oro filters products by a select on the values that it has loaded for the reply.
	const isSelect = /^(extproductattribute|prodinventorystatuses)/.test(
		type.fields[path]?.target ?? '',
	);
	const isLoaded = context.chosenFields(type.name)?.includes(path) ?? true;
	return isSelect && !isLoaded ? { matches: () => false, candidates: [] } : condition;
}
