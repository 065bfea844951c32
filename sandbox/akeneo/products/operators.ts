import { unprocessable } from '../core/errors';
import { fold } from '../core/json';
import type { Json } from '../core/json';
import type { Entity } from '../core/records';
import { listValue, textValue, wrongValue } from '../http/search';
import type { Condition, Filters, Predicate } from '../http/search';

export type Operators = Filters<Entity>[string];

const IDENTIFIERS_MAX = 100;

export const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
	'<': (a, b) => a < b,
	'<=': (a, b) => a <= b,
	'=': (a, b) => a === b,
	'!=': (a, b) => a !== b,
	'>=': (a, b) => a >= b,
	'>': (a, b) => a > b,
};

export const not =
	(build: Operators[string]): Operators[string] =>
	(condition) => {
		const matches = build(condition);
		return (entity) => !matches(entity);
	};

export function presence(isPresent: Predicate<Entity>): Operators {
	return { EMPTY: not(() => isPresent), 'NOT EMPTY': () => isPresent };
}

/** `IN` and `NOT IN`: whether any code that a record holds is among those wanted. */
export function membership(
	read: (entity: Entity) => Array<string | null>,
	wantedBy: (condition: Condition) => string[] = listValue,
): Operators {
	const isAmong: Operators[string] = (condition) => {
		const wanted = new Set(wantedBy(condition).map(fold));
		return (entity) => read(entity).some((code) => code !== null && wanted.has(fold(code)));
	};
	return { IN: isAmong, 'NOT IN': not(isAmong) };
}

export function identifierList(condition: Condition): string[] {
	const list = listValue(condition);
	if (list.length > IDENTIFIERS_MAX)
		throw unprocessable(`You cannot filter on more than ${IDENTIFIERS_MAX} identifiers.`);
	return list;
}

export function textOperators(read: (entity: Entity) => string | null): Operators {
	const comparing =
		(test: (text: string, wanted: string) => boolean): Operators[string] =>
		(condition) => {
			const wanted = fold(textValue(condition));
			return (entity) => {
				const text = read(entity);
				return text !== null && test(fold(text), wanted);
			};
		};
	return {
		'=': comparing((text, wanted) => text === wanted),
		'!=': comparing((text, wanted) => text !== wanted),
		'STARTS WITH': comparing((text, wanted) => text.startsWith(wanted)),
		CONTAINS: comparing((text, wanted) => text.includes(wanted)),
		'DOES NOT CONTAIN': comparing((text, wanted) => !text.includes(wanted)),
		...presence((entity) => read(entity) !== null),
	};
}

type ReadNumber = (entity: Entity, condition: Condition) => number | undefined;

export function numberOperators(
	read: ReadNumber,
	wantedBy: (condition: Condition) => number,
	operators = Object.keys(COMPARISONS),
): Operators {
	const build: Operators[string] = (condition) => {
		const wanted = wantedBy(condition);
		return (entity) => {
			const held = read(entity, condition);
			return held !== undefined && COMPARISONS[condition.operator](held, wanted);
		};
	};
	return Object.fromEntries(operators.map((operator) => [operator, build]));
}

/** Times have no `>=` or `<=`, and `BETWEEN` includes both ends. */
export function timeOperators(
	read: ReadNumber,
	parse: (condition: Condition, value?: Json) => number,
): Operators {
	const range =
		(isInside: boolean): Operators[string] =>
		(condition) => {
			const { value } = condition;
			if (!Array.isArray(value) || value.length !== 2)
				throw wrongValue(condition, 'an array with 2 elements');
			const [from, to] = value.map((end) => parse(condition, end));
			return (entity) => {
				const time = read(entity, condition);
				return time !== undefined && (time >= from && time <= to) === isInside;
			};
		};
	return {
		...numberOperators(read, (condition) => parse(condition, condition.value), [
			'<',
			'=',
			'!=',
			'>',
		]),
		BETWEEN: range(true),
		'NOT BETWEEN': range(false),
	};
}
