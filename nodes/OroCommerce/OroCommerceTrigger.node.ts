import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
	IPollFunctions,
} from 'n8n-workflow';
import { runPoll } from '../shared/polling';
import { subtitleOf } from '../shared/subtitle';
import { watchedFields } from '../shared/watched-fields';
import { getProductFilterFields } from './actions/product/methods';
import { WATCHABLE, sourceOf } from './watched';

const properties = watchedFields(WATCHABLE);

export class OroCommerceTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'OroCommerce Trigger',
		name: 'oroCommerceTrigger',
		icon: { light: 'file:../../icons/oro.svg', dark: 'file:../../icons/oro.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: subtitleOf(properties, 'event', 'resource'),
		description:
			'Starts the workflow when a product, category or order is created or updated in OroCommerce',
		defaults: { name: 'OroCommerce Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'oroCommerceOAuth2Api', required: true }],
		properties,
	};

	methods = { loadOptions: { getProductFilterFields } };

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return runPoll(this, async (item) => sourceOf(this, item));
	}
}
