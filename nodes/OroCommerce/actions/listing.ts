import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import type { Query } from '../../../lib/http/query';
import type { OroClient } from '../../../lib/oro/client';
import { Included } from '../../../lib/oro/document';
import { filterQuery, filtersIn } from '../../../lib/oro/filters';
import type { FilterKind } from '../../../lib/oro/filters';
import { conditionsOf, filterFields, rawFilterOf } from '../../shared/actions/filters';
import type { Item } from '../../shared/actions/item';
import { pagingFields, simplifyField } from '../../shared/actions/listing';
import { listPages, sortOption } from './paging';
import type { PagedList } from './paging';
import { present, shapeOf, shapeOptions } from './shape';
import type { View } from './shape';

export interface Listing extends View, Pick<PagedList, 'textIds'> {
	/** What Oro can filter by, each with its label and kind. Other fields count as text. */
	filters: Record<string, [label: string, kind: FilterKind]>;
	/** Filters that the operation's own fields add. */
	query?: Query;
}

export const ID_FILTER: Listing['filters'] = { id: ['ID', 'list'] };
export const TIME_FILTERS: Listing['filters'] = {
	createdAt: ['Created At', 'time'],
	updatedAt: ['Updated At', 'time'],
};

const OPERATORS = [
	{ name: 'Equals', value: 'eq' },
	{ name: 'Does Not Equal', value: 'neq_or_null' },
	{ name: 'Is Greater Than', value: 'gt' },
	{ name: 'Is at Least', value: 'gte' },
	{ name: 'Is Less Than', value: 'lt' },
	{ name: 'Is at Most', value: 'lte' },
	{ name: 'Is Empty', value: 'empty' },
	{ name: 'Is Not Empty', value: 'notEmpty' },
];

/** `field` replaces the fixed list of fields, for example with a `loadOptionsMethod`. */
export function listingFields(
	{ filters }: Pick<Listing, 'filters'>,
	more: { field?: Partial<INodeProperties>; options?: INodeProperties[] } = {},
): INodeProperties[] {
	const options = Object.entries(filters).map(([value, [name]]) => ({ name, value }));
	return [
		...pagingFields,
		...filterFields({
			field: more.field ?? { options: options.sort((a, b) => a.name.localeCompare(b.name)) },
			operators: OPERATORS,
			jsonExample: '{"id": {"gt": 100}, "updatedAt": {"gte": "2026-01-31"}}',
		}),
		simplifyField,
		shapeOptions([sortOption, ...(more.options ?? [])]),
	];
}

export function filtersOf(item: Item, listing: Listing): Query {
	const kindOf = (field: string): FilterKind =>
		Object.hasOwn(listing.filters, field) ? listing.filters[field][1] : 'text';
	const raw = rawFilterOf(item);
	const filters = raw
		? filtersIn(raw, kindOf)
		: conditionsOf(item).map((row) => ({ ...row, kind: kindOf(row.field) }));
	const query = filterQuery(filters, item.timeZone);
	const own = Object.entries(listing.query ?? {}).filter(([, value]) => value !== undefined);
	const twice = own.find(([key]) => key in query);
	if (twice)
		throw new InputError(
			`A condition repeats what another field sets: ${twice[0]}`,
			'Remove the condition.',
		);
	return { ...query, ...Object.fromEntries(own) };
}

/** Get Many, for the `listingFields`. */
export async function listOro(item: Item, client: OroClient, listing: Listing): Promise<object[]> {
	const filters = filtersOf(item, listing);
	// A filter on a select finds nothing when the fields leave it out (seen on Oro 6.1.11).
	const filtered = Object.keys(filters).flatMap((key) => /^filter\[(\w+)/.exec(key)?.[1] ?? []);
	const shape = shapeOf(item, listing, filtered);
	return listPages(item, client, {
		type: listing.type,
		textIds: listing.textIds,
		query: { ...filters, ...shape.query },
		present(page) {
			const included = new Included(page.included);
			return page.data.map((record) => present(record, included, shape));
		},
	});
}
