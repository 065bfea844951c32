import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
	IPollFunctions,
} from 'n8n-workflow';
import { InputError } from '../../lib/errors';
import type { MagentoClient } from '../../lib/magento/client';
import { magentoFeed } from '../../lib/magento/feed';
import type { Item } from '../shared/actions/item';
import type { Resource } from '../shared/actions/operation';
import { runPoll } from '../shared/polling';
import { watchedFields } from '../shared/watched-fields';
import { category, listedCategories } from './actions/category';
import { customer, listedCustomers } from './actions/customer';
import { criteriaOf } from './actions/listing';
import type { Listed } from './actions/listing';
import { product } from './actions/product';
import { listedProducts } from './actions/product/get-all.operation';
import { getProductFilterFields } from './actions/product/methods';
import { listedSales } from './actions/sales/common';
import { order } from './actions/sales/order';
import { structurePickers } from './pickers';
import { magentoClient, magentoIntegrationTest } from './transport';

interface Watchable {
	resource: Resource<MagentoClient>;
	notice: string;
	listed(item: Item, client: MagentoClient): Listed<object>;
}

const WATCHABLE: Watchable[] = [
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

export class MagentoTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Magento (PIM Commerce) Trigger',
		name: 'magentoTrigger',
		icon: { light: 'file:../../icons/magento.svg', dark: 'file:../../icons/magento.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{ $parameter.event + ": " + $parameter.resource }}',
		description:
			'Starts the workflow when a product, category, order or customer is created or updated in Magento',
		defaults: { name: 'Magento Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'magentoIntegrationApi', required: true, testedBy: 'magentoIntegrationTest' },
		],
		properties: watchedFields(WATCHABLE),
	};

	methods = {
		credentialTest: { magentoIntegrationTest },
		loadOptions: { getProductFilterFields },
		listSearch: structurePickers,
	};

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return runPoll<object>(this, async (item) => {
			const chosen = item.text('resource', 'Resource');
			const watched = WATCHABLE.find(({ resource }) => resource.value === chosen);
			if (!watched)
				throw new InputError(`"${chosen}" cannot be watched`, "Choose a 'Resource' from the list.");
			const client = await magentoClient(this);
			const listed = watched.listed(item, client);
			const { groups } = await criteriaOf(item, listed);
			const timeField = item.parameter('event') === 'created' ? 'created_at' : 'updated_at';
			return {
				feed: magentoFeed(client, { ...listed, groups, timeField }),
				origin: client.http.baseUrl,
				present: listed.present,
			};
		});
	}
}
