import { InputError } from '../../lib/errors';
import type { Query } from '../../lib/http/query';
import type { OroClient } from '../../lib/oro/client';
import { Included } from '../../lib/oro/document';
import { oroFeed } from '../../lib/oro/feed';
import type { WholeRecord } from '../../lib/oro/feed';
import { filterQuery } from '../../lib/oro/filters';
import { heldProducts } from '../../lib/oro/product/lookup';
import type { Item } from '../shared/actions/item';
import type { Resource } from '../shared/actions/operation';
import type { PollSource } from '../shared/polling';
import type { NodeContext } from '../shared/transport';
import { category, kind as categoryKind } from './actions/category';
import { filtersOf } from './actions/listing';
import type { Listing } from './actions/listing';
import { order, kind as orderKind } from './actions/order';
import { product } from './actions/product';
import { productFiltersOf } from './actions/product/get-all.operation';
import { viewOf } from './actions/product/shared';
import { present, shapeOf } from './actions/shape';
import { oroClient } from './transport';

/** What to ask Oro for, and how to show it as Get Many does. */
interface Reading {
	type: string;
	query: Query;
	present(records: WholeRecord[]): object[] | Promise<object[]>;
}

interface Watchable {
	resource: Resource<OroClient>;
	notice: string;
	reading(item: Item, client: OroClient): Reading | Promise<Reading>;
}

async function productReading(item: Item, client: OroClient): Promise<Reading> {
	const filters = await productFiltersOf(item, client);
	// A filter on a select finds nothing when the fields leave it out (seen on Oro 6.1.11).
	const filtered = filters.map(({ field }) => field.split('.')[0]).filter((name) => name !== 'id');
	const view = await viewOf(item, client, [...filtered, 'createdAt', 'updatedAt']);
	return {
		type: 'products',
		query: { ...filterQuery(filters, item.timeZone), ...view.query },
		async present(records) {
			const products = await heldProducts(client, {
				data: records.map(({ record }) => record),
				included: records.flatMap(({ included }) => included),
			});
			const shown: object[] = [];
			for (const held of products) shown.push(await view.show(held));
			return shown;
		},
	};
}

function plainReading(item: Item, listing: Listing): Reading {
	const shape = shapeOf(item, listing);
	return {
		type: listing.type,
		query: { ...filtersOf(item, listing), ...shape.query },
		present: (records) =>
			records.map(({ record, included }) => present(record, new Included(included), shape)),
	};
}

export const WATCHABLE: Watchable[] = [
	{
		resource: product,
		notice:
			'Oro announces a product only when its own fields change. It does not announce deletions, or a price, stock level, image or translation that is written by itself.',
		reading: productReading,
	},
	{
		resource: category,
		notice: 'Oro does not announce deleted categories',
		reading: (item) => plainReading(item, categoryKind),
	},
	{
		resource: order,
		notice:
			"Oro does not announce deleted orders. Updated orders can be watched from Oro 6.1 on: with an older version, set 'Trigger On' to 'Created'.",
		reading: (item) => plainReading(item, orderKind),
	},
];

export async function sourceOf(context: NodeContext, item: Item): Promise<PollSource<WholeRecord>> {
	const chosen = item.text('resource', 'Resource');
	const watched = WATCHABLE.find(({ resource }) => resource.value === chosen);
	if (!watched)
		throw new InputError(`"${chosen}" cannot be watched`, "Choose a 'Resource' from the list.");
	const client = await oroClient(context);
	if (client.side === 'storefront')
		throw new InputError(
			'This trigger cannot watch the storefront API',
			'Choose a credential for the back office.',
		);
	const { type, query, present } = await watched.reading(item, client);
	const timeField = item.parameter('event') === 'created' ? 'createdAt' : 'updatedAt';
	return {
		feed: oroFeed(client, { type, query, timeField }),
		origin: client.http.baseUrl,
		present,
	};
}
