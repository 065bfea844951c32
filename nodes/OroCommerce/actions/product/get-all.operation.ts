import { isBlank, parseList } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { filterQuery, filtersIn } from '../../../../lib/oro/filters';
import type { Filter, FilterKind } from '../../../../lib/oro/filters';
import { isLinkColumn } from '../../../../lib/oro/product/link-columns';
import { heldProducts } from '../../../../lib/oro/product/lookup';
import { conditionsOf, rawFilterOf } from '../../../shared/actions/filters';
import type { Item } from '../../../shared/actions/item';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { ID_FILTER, TIME_FILTERS, listingFields } from '../listing';
import type { Listing } from '../listing';
import { listPages, sortOption } from '../paging';
import { fieldsOption, tableOf, viewOf } from './shared';

/** Besides these, Oro filters by what a product links to, but not by names or plain attributes. */
export const PRODUCT_FILTERS: Listing['filters'] = {
	...ID_FILTER,
	...TIME_FILTERS,
	sku: ['SKU', 'list'],
	status: ['Status', 'list'],
	featured: ['Is Featured', 'boolean'],
	newArrival: ['New Arrival', 'boolean'],
};

const kindOf = (field: string): FilterKind =>
	Object.hasOwn(PRODUCT_FILTERS, field) ? PRODUCT_FILTERS[field][1] : 'text';

/** Turns the names of options, categories and families into the IDs that Oro filters by. */
async function inOroTerms(filter: Filter, client: OroClient): Promise<Filter> {
	if (filter.field === 'status')
		return {
			...filter,
			value: parseList(filter.value, 'status').map((word) => word.toLowerCase()),
		};
	if (client.side === 'storefront' || Object.hasOwn(PRODUCT_FILTERS, filter.field)) return filter;
	const column = (await tableOf(client)).find(filter.field);
	if (!column || !isLinkColumn(column)) return filter;
	const [field] = column.fields;
	if (isBlank(filter.value) || ['empty', 'notEmpty', 'exists'].includes(filter.operator))
		return { ...filter, field };
	return { ...filter, field, kind: 'list', value: await column.idsOf(filter.value) };
}

export async function productFiltersOf(item: Item, client: OroClient): Promise<Filter[]> {
	const raw = rawFilterOf(item);
	const given = raw
		? filtersIn(raw, kindOf)
		: conditionsOf(item).map((row) => ({ ...row, kind: kindOf(row.field) }));
	return Promise.all(given.map(async (filter) => inOroTerms(filter, client)));
}

export const getAll: ItemOperation<OroClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many products',
	description:
		'List products. Oro filters by SKU, status, dates, category, family and select attributes, but not by name or other attributes.',
	fields: [
		...listingFields(
			{ filters: PRODUCT_FILTERS },
			{ field: { typeOptions: { loadOptionsMethod: 'getProductFilterFields' } } },
		).filter(({ name }) => name !== 'options'),
		optionsField([fieldsOption, sortOption]),
	],

	async execute(item, client) {
		const filters = await productFiltersOf(item, client);
		// A filter on a select finds nothing when the fields leave it out (seen on Oro 6.1.11).
		const filtered = filters
			.map(({ field }) => field.split('.')[0])
			.filter((name) => name !== 'id');
		const view = await viewOf(item, client, filtered);
		return listPages(item, client, {
			type: 'products',
			query: { ...filterQuery(filters, item.timeZone), ...view.query },
			async present(page) {
				const records: object[] = [];
				for (const product of await heldProducts(client, page))
					records.push(await view.show(product));
				return records;
			},
		});
	},
};
