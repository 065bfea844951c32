import { NodeConnectionTypes, NodeOperationError } from 'n8n-workflow';
import type {
	INodeType,
	INodeTypeDescription,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';
import { appActivation } from './webhooks/appActivation';
import { describeSources, methodOfSource } from './webhooks/source';

const sources = [appActivation];

// eslint-disable-next-line @n8n/community-nodes/webhook-lifecycle-complete -- Akeneo has no API to set an Activate URL
export class AkeneoWebhookTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Akeneo Webhook Trigger',
		name: 'akeneoWebhookTrigger',
		icon: { light: 'file:../../icons/akeneo.svg', dark: 'file:../../icons/akeneo.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{ $parameter.source }}',
		description: 'Starts the workflow when Akeneo calls n8n',
		defaults: { name: 'Akeneo Webhook Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'akeneoAppOAuth2Api', displayOptions: { show: { source: ['appActivation'] } } },
		],
		webhooks: [
			{
				name: 'default',
				httpMethod: methodOfSource(sources),
				responseMode: 'onReceived',
				path: 'webhook',
			},
		],
		properties: describeSources(sources),
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const chosen = this.getNodeParameter('source');
		const source = sources.find(({ value }) => value === chosen);
		if (source) return source.receive(this);
		throw new NodeOperationError(this.getNode(), `There is no source "${chosen}"`, {
			description: "Choose 'Source' again.",
		});
	}
}
