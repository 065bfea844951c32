import { internalError, MagentoError } from '../rest/errors';
import type { Json, RouteCall } from '../rest/route';
import { searchRecords } from '../search/search';
import type { SearchResult } from '../search/search';
import { currencyFields, totalAmounts, withBase } from './money';

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const withBaseColumns = (names: string[]): string[] =>
	Object.keys(withBase(Object.fromEntries(names.map((name) => [name, 0]))));

export const ENTITY_COLUMNS = words(
	'entity_id increment_id store_id created_at updated_at email_sent billing_address_id shipping_address_id',
);

export const TOTAL_COLUMNS = [
	...withBaseColumns(Object.keys(totalAmounts(0, 0))),
	...Object.keys(currencyFields('')),
];

/** How every repository of the sales module loads a row. */
export function loadById<Row extends { id: number }>(rows: readonly Row[], id: number): Row {
	if (!id) throw new MagentoError(400, 'An ID is needed. Set the ID and try again.');
	const row = rows.find((each) => each.id === id);
	if (row) return row;
	throw new MagentoError(
		404,
		"The entity that was requested doesn't exist. Verify the entity and try again.",
	);
}

/** Field names go into SQL unchecked, so an unknown one fails the query, in a sort too. */
export function searchTable(call: RouteCall, records: Json[], columns: string[]): SearchResult {
	const result = searchRecords(call, records, columns);
	const sortOrders = result.search_criteria.sort_orders ?? [];
	if (sortOrders.some(({ field }) => field && !columns.includes(field))) throw internalError();
	return result;
}

/** A list of comments is a search by `parent_id`, and its reply says so. */
export function childList(parentId: number, items: unknown[]): SearchResult {
	const filters = [{ field: 'parent_id', value: String(parentId), condition_type: 'eq' }];
	return { items, search_criteria: { filter_groups: [{ filters }] }, total_count: items.length };
}
