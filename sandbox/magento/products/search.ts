import { cellOf, invalidAttributeName } from '../eav/values';
import { phpFloat } from '../rest/php';
import type { RouteCall } from '../rest/route';
import { readCriteria } from '../search/criteria';
import type { Filter, SearchCriteria } from '../search/criteria';
import { filterRows, pageOf, sortRows } from '../search/search';
import type { Column, SearchResult, Table } from '../search/search';
import type { MagentoState } from '../state';
import { presentProduct } from './present';
import type { Product } from './product';

type Groups = SearchCriteria['filter_groups'];

const COLUMNS = new Map<string, Column<Product>>([
	['entity_id', ({ id }) => id],
	['sku', ({ sku }) => sku],
	['attribute_set_id', ({ setId }) => setId],
	['type_id', ({ typeId }) => typeId],
	['created_at', ({ createdAt }) => createdAt],
	['updated_at', ({ updatedAt }) => updatedAt],
	['website_id', ({ websiteIds }) => websiteIds],
	['category_id', ({ categories }) => categories.map(({ id }) => id)],
]);

function columnOf(
	field: string,
	storeId: number,
	state: MagentoState,
): Column<Product> | undefined {
	if (field === 'store_id')
		return ({ websiteIds }) => [
			0,
			...websiteIds.flatMap((id) => state.stores.ofWebsite(id).map((view) => view.id)),
		];
	const attribute = state.attributes.byCode.get(field);
	return (
		COLUMNS.get(field) ??
		(attribute && (({ values }) => cellOf(attribute.backend, values.get(field, storeId))))
	);
}

/** Every product that can match a filter, if an index knows them. */
function lookUp(
	{ field, value, condition_type }: Filter,
	state: MagentoState,
): Product[] | undefined {
	if (!value || (condition_type !== 'eq' && condition_type !== 'in')) return undefined;
	const { products } = state;
	const wanted = condition_type === 'in' ? value.split(',') : [value];
	if (field === 'sku') return wanted.flatMap((sku) => products.bySku(sku) ?? []);
	if (field === 'entity_id') return products.byIds(wanted.map(phpFloat));
	if (field === 'category_id') return wanted.flatMap((id) => products.inCategory(phpFloat(id)));
	if (state.attributes.byCode.get(field)?.backend !== 'varchar') return undefined;
	return wanted.flatMap((text) => products.withText(field, text));
}

/** The products worth testing, in order of id, and the groups that they have yet to pass. */
function narrow(groups: Groups, state: MagentoState): [readonly Product[], Groups] {
	for (const { filters } of groups) {
		const found = filters.map((filter) => lookUp(filter, state));
		if (found.length > 0 && found.every((products) => products !== undefined))
			return [[...new Set(found.flat())].sort((a, b) => a.id - b.id), groups];
	}
	const cursor = groups.find(
		({ filters: [first, ...rest] }) =>
			first?.field === 'entity_id' && first.condition_type === 'gt' && rest.length === 0,
	);
	const { products } = state;
	if (!cursor) return [products.all, groups];
	const start = products.placeAfter(phpFloat(cursor.filters[0].value));
	return [products.all.slice(start), groups.filter((group) => group !== cursor)];
}

export function searchProducts(call: RouteCall): SearchResult {
	const { state } = call;
	const criteria = readCriteria(call);
	const filters = criteria.filter_groups.flatMap((group) => group.filters);
	// A filter on the store also picks the view whose values are shown.
	const storeId = Number(filters.find(({ field }) => field === 'store_id')?.value ?? call.store.id);
	const [rows, groups] = narrow(criteria.filter_groups, state);
	const table: Table<Product> = {
		rows,
		column: (field) => columnOf(field, storeId, state),
		unknownField: invalidAttributeName,
		present: (product) => presentProduct(product, storeId, state, 'listed'),
	};
	const [first] = criteria.sort_orders ?? [];
	const isInOrder = first?.field === 'entity_id' && first.direction === 'ASC';
	const orders = isInOrder ? [] : criteria.sort_orders;
	return pageOf(table, sortRows(table, filterRows(table, groups), orders), criteria);
}
