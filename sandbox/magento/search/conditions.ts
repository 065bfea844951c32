import { asDateTime, collationKey } from '../eav/sql';
import { phpFloat } from '../rest/php';
import type { Filter } from './criteria';

/** A number compares as a number, and a text by the database's collation. */
export type Cell = string | number | null | undefined;

type Test = (cell: string | number) => boolean;

const SQL_TIME = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/;

export function sortKey(cell: string | number): string | number {
	return typeof cell === 'number' ? cell : collationKey(cell);
}

function comparedWith(value: string, holds: (order: number) => boolean): Test {
	const [number, key, time] = [phpFloat(value), collationKey(value), asDateTime(value)];
	return (cell) => {
		const left = sortKey(cell);
		const right = typeof cell === 'number' ? number : time && SQL_TIME.test(cell) ? time : key;
		return holds(left < right ? -1 : Number(left > right));
	};
}

function oneOf(value: string): Test {
	const members = value.split(',');
	const keys = new Set([...members.map(collationKey), ...members.map(phpFloat)]);
	return (cell) => keys.has(sortKey(cell));
}

function like(pattern: string): Test {
	const source = collationKey(pattern).replace(/\\?./gs, (token) => {
		if (token === '%') return '.*';
		return token === '_' ? '.' : token.slice(-1).replace(/[^\w\s]/, '\\$&');
	});
	const expression = new RegExp(`^${source}$`, 's');
	return (cell) => expression.test(collationKey(String(cell)));
}

function positiveTest(condition: string, value: string): Test {
	switch (condition) {
		case 'gt':
			return comparedWith(value, (order) => order > 0);
		case 'gteq':
		case 'from':
			return comparedWith(value, (order) => order >= 0);
		case 'lt':
			return comparedWith(value, (order) => order < 0);
		case 'lteq':
		case 'to':
			return comparedWith(value, (order) => order <= 0);
		case 'in':
			return oneOf(value);
		case 'like':
			return like(value);
		case 'finset':
			return (cell) => String(cell).split(',').includes(value);
		default:
			// An unknown condition acts as `eq` (seen on Magento 2.4.4).
			return comparedWith(value, (order) => order === 0);
	}
}

const NEGATIONS = new Map([
	['neq', 'eq'],
	['nin', 'in'],
	['nlike', 'like'],
	['nfinset', 'finset'],
]);

/** A list stands for the rows of a joined table, such as a product's categories. */
export function compileFilter({
	condition_type,
	value,
}: Filter): (cell: Cell | number[]) => boolean {
	if (condition_type === 'null') return (cell) => cell === null || cell === undefined;
	if (condition_type === 'notnull') return (cell) => cell !== null && cell !== undefined;
	const negated = NEGATIONS.get(condition_type);
	const test = positiveTest(negated ?? condition_type, value ?? '');
	return (cell) => {
		if (cell === null || cell === undefined) return false;
		return (Array.isArray(cell) ? cell.some(test) : test(cell)) !== Boolean(negated);
	};
}
