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
import { structurePickers } from './pickers';
import { magentoIntegrationTest } from './transport';
import { WATCHABLE, sourceOf } from './watched';

const properties = watchedFields(WATCHABLE);

export class MagentoTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Magento (PIM Commerce) Trigger',
		name: 'magentoTrigger',
		icon: { light: 'file:../../icons/magento.svg', dark: 'file:../../icons/magento.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: subtitleOf(properties, 'event', 'resource'),
		description:
			'Starts the workflow when a product, category, order or customer is created or updated in Magento',
		defaults: { name: 'Magento Trigger' },
		polling: true,
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'magentoIntegrationApi', required: true, testedBy: 'magentoIntegrationTest' },
		],
		properties,
	};

	methods = {
		credentialTest: { magentoIntegrationTest },
		loadOptions: { getProductFilterFields },
		listSearch: { searchStoreViews: structurePickers.searchStoreViews },
	};

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		return runPoll(this, async (item) => sourceOf(this, item));
	}
}
