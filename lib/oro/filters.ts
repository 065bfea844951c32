import { isRecord } from '../collections';
import { InputError } from '../errors';
import type { Query } from '../http/query';
import { parseBoolean, parseInstant, parseList, parseText } from '../input/values';

/** `list` is text that Oro splits at commas. Other text it compares whole. */
export type FilterKind = 'text' | 'list' | 'boolean' | 'time';

export interface Filter {
	field: string;
	operator: string;
	value: unknown;
	kind: FilterKind;
}

/** Oro refuses milliseconds (seen on 6.1.11). */
export function oroTime(time: Date): string {
	return time.toISOString().replace(/\.\d+Z$/, 'Z');
}

function operandOf({ field, operator, value, kind }: Filter, zone: string): string {
	if (kind === 'time') {
		const ms = parseInstant(value, field, zone).getTime();
		// Oro holds whole seconds, so rounding this way keeps the meaning of the comparison.
		const round = operator === 'gte' || operator === 'lt' ? Math.ceil : Math.floor;
		return oroTime(new Date(round(ms / 1000) * 1000));
	}
	if (kind === 'boolean') return String(parseBoolean(value, field));
	return kind === 'list' ? parseList(value, field).join(',') : parseText(value, field);
}

/** Besides Oro's own operators there are `empty` and `notEmpty`. */
export function filterQuery(filters: Filter[], zone = 'UTC'): Query {
	const query: Query = {};
	for (const filter of filters) {
		const { field, operator } = filter;
		if (!/^[\w.]+$/.test(field))
			throw new InputError(`"${field}" is not a field name`, "Use Oro's name, such as updatedAt.");
		const asksPresence = operator === 'empty' || operator === 'notEmpty';
		const suffix = asksPresence ? '[exists]' : operator === 'eq' ? '' : `[${operator}]`;
		const key = `filter[${field}]${suffix}`;
		if (key in query)
			throw new InputError(
				`Two conditions compare '${field}' in the same way`,
				'Oro would heed only the last. Keep one, with its values separated by commas.',
			);
		query[key] = asksPresence ? operator === 'notEmpty' : operandOf(filter, zone);
		if (query[key] === '')
			throw new InputError(
				`The condition on '${field}' has no 'Value'`,
				"Fill it in, or choose the operator 'Is Empty'.",
			);
	}
	return query;
}

/** From `{"sku": ["A", "B"], "id": {"gt": 5}}`. */
export function filtersIn(
	json: Record<string, unknown>,
	kindOf: (field: string) => FilterKind,
): Filter[] {
	return Object.entries(json).flatMap(([field, given]) =>
		Object.entries(isRecord(given) ? given : { eq: given }).map(([operator, value]): Filter => {
			const isRange = typeof value === 'string' && value.includes('..');
			const kind = operator === 'exists' ? 'boolean' : isRange ? 'text' : kindOf(field);
			return { field, operator, value, kind: Array.isArray(value) ? 'list' : kind };
		}),
	);
}
