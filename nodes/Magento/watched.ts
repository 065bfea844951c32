import { InputError } from '../../lib/errors';
import type { MagentoClient } from '../../lib/magento/client';
import { magentoFeed } from '../../lib/magento/feed';
import type { Item } from '../shared/actions/item';
import type { Resource } from '../shared/actions/operation';
import type { PollSource } from '../shared/polling';
import type { NodeContext } from '../shared/transport';
import { category, listedCategories } from './actions/category';
import { customer, listedCustomers } from './actions/customer';
import { criteriaOf } from './actions/listing';
import type { Listed } from './actions/listing';
import { product } from './actions/product';
import { listedProducts } from './actions/product/get-all.operation';
import { listedSales } from './actions/sales/common';
import { order } from './actions/sales/order';
import { magentoClient } from './transport';

interface Watchable {
	resource: Resource<MagentoClient>;
	notice: string;
	listed(item: Item, client: MagentoClient): Listed<object>;
}

export const WATCHABLE: Watchable[] = [
	{
		resource: product,
		notice:
			'Magento announces a product only when the product itself is saved. It does not announce deletions, stock changes, assignments made from a category, or (before 2.4.8) prices written through its price API.',
		listed: listedProducts,
	},
	{
		resource: category,
		notice: 'Magento does not announce deleted categories',
		listed: listedCategories,
	},
	{
		resource: order,
		notice:
			'Magento announces an order when its own fields change, such as its status or totals. A comment alone may go unnoticed.',
		listed: (item, client) => listedSales(item, client, 'order'),
	},
	{
		resource: customer,
		notice: 'Magento does not announce deleted customers. Guests have no customer record.',
		listed: listedCustomers,
	},
];

export async function sourceOf(context: NodeContext, item: Item): Promise<PollSource<object>> {
	const chosen = item.text('resource', 'Resource');
	const watched = WATCHABLE.find(({ resource }) => resource.value === chosen);
	if (!watched)
		throw new InputError(`"${chosen}" cannot be watched`, "Choose a 'Resource' from the list.");
	const client = await magentoClient(context);
	const listed = watched.listed(item, client);
	const { groups } = await criteriaOf(item, listed);
	const timeField = item.parameter('event') === 'created' ? 'created_at' : 'updated_at';
	return {
		feed: magentoFeed(client, { ...listed, groups, timeField }),
		origin: client.http.baseUrl,
		present: listed.present,
	};
}
