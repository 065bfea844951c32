import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
	IPollFunctions,
} from 'n8n-workflow';
import { InputError } from '../../lib/errors';
import { oroFeed } from '../../lib/oro/feed';
import { runPoll } from '../shared/polling';
import { watchedFields } from '../shared/watched-fields';
import { getProductFilterFields } from './actions/product/methods';
import { oroClient } from './transport';
import { WATCHABLE } from './watched';

export class OroCommerceTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'OroCommerce Trigger',
		name: 'oroCommerceTrigger',
		icon: { light: 'file:../../icons/oro.svg', dark: 'file:../../icons/oro.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{ $parameter.event + ": " + $parameter.resource }}',
		description:
			'Starts the workflow when a product, category or order is created or updated in OroCommerce',
		defaults: { name: 'OroCommerce Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'oroCommerceOAuth2Api', required: true }],
		properties: watchedFields(WATCHABLE),
	};

	methods = { loadOptions: { getProductFilterFields } };

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return runPoll(this, async (item) => {
			const chosen = item.text('resource', 'Resource');
			const watched = WATCHABLE.find(({ resource }) => resource.value === chosen);
			if (!watched)
				throw new InputError(`"${chosen}" cannot be watched`, "Choose a 'Resource' from the list.");
			const client = await oroClient(this);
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
		});
	}
}
