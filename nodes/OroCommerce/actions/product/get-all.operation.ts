import type { INodeProperties } from 'n8n-workflow';
import type { Query } from '../../../../lib/http/query';
import { isBlank, parseList } from '../../../../lib/input/values';
import { PAGE_SIZE } from '../../../../lib/oro/client';
import type { OroClient } from '../../../../lib/oro/client';
import { filterQuery, filtersIn } from '../../../../lib/oro/filters';
import type { Filter, FilterKind } from '../../../../lib/oro/filters';
import { isLinkColumn } from '../../../../lib/oro/product/link-columns';
import { heldProducts } from '../../../../lib/oro/product/lookup';
import type { Document, Resource } from '../../../../lib/oro/records';
import { conditionsOf, rawFilterOf } from '../../../shared/actions/filters';
import type { Item } from '../../../shared/actions/item';
import { listRecords } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { ID_FILTER, TIME_FILTERS, listingFields } from '../listing';
import type { Listing } from '../listing';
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

const sortOption: INodeProperties = {
	displayName: 'Sort',
	name: 'sort',
	type: 'string',
	default: '',
	placeholder: 'e.g. -updatedAt',
	description:
		'Fields to sort by, such as sku, createdAt or updatedAt, with a minus before one to descend',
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
		const order = parseList(item.options().sort, 'Sort');
		const byId = order.length === 0 && client.side === 'backOffice';
		const sort = order.some((term) => /^-?id$/.test(term)) ? order : [...order, 'id'];
		const query: Query = {
			...filterQuery(filters, item.timeZone),
			...view.query,
			sort: sort.join(','),
		};
		return listRecords(item, {
			maxPageSize: PAGE_SIZE,
			async read(position, size) {
				const place = position && { [byId ? 'filter[id][gt]' : 'page[number]']: position };
				const reply = await client.json<Document<Resource[]> | null>({
					path: '/products',
					query: { ...query, 'page[size]': size, ...place },
				});
				if (!Array.isArray(reply?.data)) throw client.http.unexpected('the list holds no data');
				const { data, included = [] } = reply;
				const records: object[] = [];
				for (const product of await heldProducts(client, { data, included }))
					records.push(await view.show(product));
				// A list of products never has `links.next` (seen on Oro 6.1.11).
				const next = byId ? data.at(-1)?.id : String(Number(position ?? 1) + 1);
				return { records, next: data.length < size ? undefined : next };
			},
		});
	},
};
