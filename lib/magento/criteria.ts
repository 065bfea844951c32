import { isRecord } from '../collections';
import { InputError } from '../errors';
import { isBlank, parseInstant, parseList, parseText } from '../input/values';
import type { Filter, Search, SortOrder } from './search';

const CONDITIONS =
	'eq neq gt gteq lt lteq like nlike in nin null notnull finset nfinset from to'.split(' ');

const PATTERNS = new Map<string, (text: string) => Omit<Filter, 'field'>>([
	['contains', (text) => ({ condition: 'like', value: `%${text}%` })],
	['notContains', (text) => ({ condition: 'nlike', value: `%${text}%` })],
	['startsWith', (text) => ({ condition: 'like', value: `${text}%` })],
	['endsWith', (text) => ({ condition: 'like', value: `%${text}` })],
]);

/** Magento's form of a time: UTC, in whole seconds. */
export const sqlTime = (instant: Date): string =>
	instant.toISOString().slice(0, 19).replace('T', ' ');

/** Magento takes an unknown condition for `eq` (seen on 2.4.4). */
function knownCondition(condition: string): string {
	if (CONDITIONS.includes(condition)) return condition;
	throw new InputError(
		`Magento has no condition "${condition}"`,
		`Choose one of: ${CONDITIONS.join(', ')}.`,
	);
}

/** `operator` is a condition of Magento's, or contains, notContains, startsWith or endsWith. */
export function filterOf(field: string, operator: string, value: unknown, zone = 'UTC'): Filter {
	if (operator === 'null' || operator === 'notnull') return { field, condition: operator };
	if (isBlank(value)) {
		throw new InputError(
			`The condition on '${field}' has no value`,
			"Fill in 'Value', or choose the operator 'Is Empty'.",
		);
	}
	const pattern = PATTERNS.get(operator);
	if (pattern) return { field, ...pattern(parseText(value, field).replace(/[\\%_]/g, '\\$&')) };
	const condition = knownCondition(operator);
	if (condition === 'in' || condition === 'nin') {
		const members = parseList(value, field);
		if (!members.some((member) => member.includes(',')))
			return { field, condition, value: members.join(',') };
		throw new InputError(
			`A value in the list for '${field}' holds a comma`,
			"Magento splits a list at every comma. Use 'Equals' for that value.",
		);
	}
	if (/^(created|updated)_at$/.test(field) && !condition.endsWith('like'))
		return { field, condition, value: sqlTime(parseInstant(value, field, zone)) };
	const text = typeof value === 'boolean' ? String(Number(value)) : parseText(value, field);
	return { field, condition, value: text };
}

function malformed(cause: string): InputError {
	return new InputError(
		`'Filter (JSON)' ${cause}`,
		'Write it like {"filterGroups": [{"filters": [{"field": "name", "conditionType": "eq", "value": "Bag"}]}]}.',
	);
}

/** Magento takes each name in camel case or in snake case. */
function membersOf(given: unknown, allowed: string[]): Record<string, unknown> {
	if (!isRecord(given)) throw malformed('has something else where an object belongs');
	return Object.fromEntries(
		Object.entries(given).map(([key, value]) => {
			const name = key.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
			if (!allowed.includes(name)) throw malformed(`has the unknown member "${key}"`);
			return [name, value];
		}),
	);
}

function listOf(given: unknown): unknown[] {
	if (Array.isArray(given)) return given;
	if (isBlank(given)) return [];
	throw malformed('has something else where a list belongs');
}

function rawFilter(given: unknown): Filter {
	const { field, value, conditionType } = membersOf(given, ['field', 'value', 'conditionType']);
	if (isBlank(field)) throw malformed('has a filter with no field');
	return {
		field: parseText(field, 'field'),
		condition: knownCondition(parseText(conditionType, 'conditionType').toLowerCase() || 'eq'),
		value: Array.isArray(value)
			? parseList(value, 'value').join(',')
			: parseText(typeof value === 'boolean' ? Number(value) : value, 'value'),
	};
}

export function sortOrderOf(field: unknown, direction: unknown): SortOrder {
	const [name, way] = [parseText(field, 'Field'), parseText(direction, 'Direction').toUpperCase()];
	if (name !== '' && (way === 'ASC' || way === 'DESC')) return { field: name, direction: way };
	throw new InputError('A sort rule is incomplete', 'Give it a field, and ASC or DESC.');
}

/** Reads Magento's `searchCriteria`, with or without that wrapper. Paging in it is ignored. */
export function searchOf(json: Record<string, unknown>): Pick<Search, 'groups' | 'sort'> {
	const names = ['filterGroups', 'sortOrders', 'pageSize', 'currentPage'];
	const { searchCriteria = {}, ...bare } = membersOf(json, ['searchCriteria', ...names]);
	const { filterGroups, sortOrders } = { ...bare, ...membersOf(searchCriteria, names) };
	return {
		groups: listOf(filterGroups).map((group) =>
			listOf(membersOf(group, ['filters']).filters).map(rawFilter),
		),
		sort: listOf(sortOrders).map((order) => {
			const { field, direction = 'DESC' } = membersOf(order, ['field', 'direction']);
			return sortOrderOf(field, direction);
		}),
	};
}
