import { compareIds } from '../store';
import type { Row } from '../store';
import { integerId } from './context';
import type { Context } from './context';
import { collect, refusal, throwAny } from './errors';
import type { Fault } from './errors';
import { badFilter, columnOf, readFilter } from './filters';
import type { Condition } from './filters';
import type { ResourceType } from './schema';

const DEFAULT_PAGE_SIZE = 10;
export const SHAPING_PARAMETER = /^(include|meta|fields\[[^\]]+\])$/;

export interface Page {
	rows: Row[];
	total: number;
	number: number;
	hasMore: boolean;
}

type Order = (a: Row, b: Row) => number;

function pageValue(text: string, minimum: number): number {
	const value = Number(integerId(text, 'filter'));
	if (value < minimum) throw badFilter(`The value should be greater than or equals to ${minimum}.`);
	return value;
}

function orderOf(context: Context, type: ResourceType, term: string): Order {
	const path = term.replace(/^-/, '');
	const column = columnOf(context, type, path.split('.'));
	if (!column || context.field(type, path)?.kind === 'many')
		throw refusal(400, 'sort constraint', `Sorting by "${path}" field is not supported.`);
	const direction = path === term ? 1 : -1;
	return (first, second) => {
		const [[a], [b]] = [column.valuesOf(first), column.valuesOf(second)];
		if (a === b) return 0;
		// PostgreSQL puts nulls last.
		return direction * (b === undefined || (a !== undefined && a < b) ? -1 : 1);
	};
}

/** Filters, sorts and pages a type's rows, or only those given. */
export function selectPage(context: Context, type: ResourceType, within?: Row[]): Page {
	const { query } = context.options;
	const faults: Fault[] = [];
	const conditions: Condition[] = [];
	let orders: Order[] = [];
	let size = type.unpaged ? -1 : DEFAULT_PAGE_SIZE;
	let number = 1;
	for (const [key, value] of new Map(query)) {
		const read = () => {
			if (key === 'page[size]' && !type.unpaged) size = pageValue(value, -1);
			else if (key === 'page[number]' && !type.unpaged) number = pageValue(value, 1);
			else if (key === 'sort')
				orders = value.split(',').map((term) => orderOf(context, type, term));
			else if (!SHAPING_PARAMETER.test(key)) conditions.push(readFilter(context, type, key, value));
		};
		collect(faults, read, { parameter: key });
	}
	throwAny(faults);
	if (type.name === 'productprices' && !query.has('filter[priceList]'))
		throw badFilter('The "priceList" filter is required.');
	if (type.name === 'asyncoperationerrors' && size === -1) throw refusal(500, 'error exception');

	const [fewest] = conditions
		.flatMap(({ candidates }) => (candidates ? [candidates] : []))
		.sort((a, b) => a.length - b.length);
	const rows = (within ?? fewest ?? context.state.all(type.table ?? type.name)).filter(
		(row) => type.shows?.(row) !== false && conditions.every(({ matches }) => matches(row)),
	);
	if (!within) orders.push(compareIds);
	rows.sort((a, b) => orders.reduce((result, order) => result || order(a, b), 0));
	const [start, end] = size === -1 ? [0, Infinity] : [(number - 1) * size, number * size];
	// The product query drops the limit that the link depends on (ProductBundle, BuildProductQuery).
	const isProductList = type.name === 'products' && !type.table && !within;
	const hasMore = size > 0 && rows.length > end && !isProductList;
	return { rows: rows.slice(start, end), total: rows.length, number, hasMore };
}

export function pageLinks(
	self: string,
	query: URLSearchParams,
	{ number, hasMore }: Page,
): Record<string, string> {
	const linkTo = (page: number) => {
		const parameters = new URLSearchParams(query);
		parameters.delete('page[number]');
		parameters.sort();
		if (page > 1) parameters.append('page[number]', String(page));
		return parameters.size ? `${self}?${parameters}` : self;
	};
	return {
		self,
		...(number > 1 && { first: linkTo(1), prev: linkTo(number - 1) }),
		...(hasMore && { next: linkTo(number + 1) }),
	};
}
