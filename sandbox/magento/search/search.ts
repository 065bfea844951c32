import { internalError } from '../rest/errors';
import type { MagentoError } from '../rest/errors';
import type { Json, RouteCall } from '../rest/route';
import { compileFilter, sortKey } from './conditions';
import type { Cell } from './conditions';
import { readCriteria } from './criteria';
import type { SearchCriteria } from './criteria';

export type Column<Row> = (row: Row) => Cell | number[];

export interface Table<Row> {
	rows: readonly Row[];
	/** Nothing if there is no such field. */
	column(field: string): Column<Row> | undefined;
	/** The fault for filtering on a field that does not exist; by default that of a failed query. */
	unknownField?(field: string): MagentoError;
	present(row: Row): unknown;
}

export interface SearchResult {
	items: unknown[];
	search_criteria: SearchCriteria;
	total_count: number;
}

export function filterRows<Row>(
	table: Table<Row>,
	groups: SearchCriteria['filter_groups'],
): readonly Row[] {
	const tests = groups
		.filter(({ filters }) => filters.length > 0)
		.map(({ filters }) =>
			filters.map((filter) => {
				const column = table.column(filter.field);
				if (!column) throw table.unknownField?.(filter.field) ?? internalError();
				const holds = compileFilter(filter);
				return (row: Row) => holds(column(row));
			}),
		);
	if (tests.length === 0) return table.rows;
	return table.rows.filter((row) => tests.every((group) => group.some((test) => test(row))));
}

export function sortRows<Row>(
	table: Table<Row>,
	rows: readonly Row[],
	orders: SearchCriteria['sort_orders'] = [],
): readonly Row[] {
	return orders.reduceRight((sorted, { field, direction }) => {
		const column = table.column(field);
		if (!column) return sorted;
		const sign = direction === 'ASC' ? 1 : -1;
		const keyed = sorted.map((row) => {
			const cell = column(row) ?? undefined;
			return { row, key: cell === undefined || Array.isArray(cell) ? undefined : sortKey(cell) };
		});
		keyed.sort(({ key: a }, { key: b }) => {
			if (a === b) return 0;
			return a === undefined || (b !== undefined && a < b) ? -sign : sign;
		});
		return keyed.map(({ row }) => row);
	}, rows);
}

export function pageOf<Row>(
	table: Table<Row>,
	rows: readonly Row[],
	criteria: SearchCriteria,
): SearchResult {
	const size = criteria.page_size || rows.length;
	const start = criteria.page_size ? (Math.max(criteria.current_page ?? 1, 1) - 1) * size : 0;
	return {
		items: rows.slice(start, start + size).map((row) => table.present(row)),
		search_criteria: criteria,
		total_count: rows.length,
	};
}

/** Answers a `searchCriteria` call. Filters in a group are ORed, and groups are ANDed. */
export function search<Row>(call: RouteCall, table: Table<Row>): SearchResult {
	const criteria = readCriteria(call);
	const rows = sortRows(table, filterRows(table, criteria.filter_groups), criteria.sort_orders);
	return pageOf(table, rows, criteria);
}

function toCell(value: unknown): Cell {
	if (typeof value === 'boolean') return Number(value);
	return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}

/** Searches records that are already in their reply form, by the named top-level fields. */
export function searchRecords(call: RouteCall, records: Json[], fields: string[]): SearchResult {
	return search(call, {
		rows: records,
		column: (field) => (fields.includes(field) ? (row) => toCell(row[field]) : undefined),
		present: (row) => row,
	});
}
