import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	INodeType,
	INodeTypeDescription,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';
import { answerIdentityLink, receiveCallback } from './activation/webhooks';
import { magentoIntegrationTest } from './transport';

// eslint-disable-next-line @n8n/community-nodes/webhook-lifecycle-complete -- Magento has no API for an integration's URLs
export class MagentoActivationTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Magento Activation Trigger',
		name: 'magentoActivationTrigger',
		icon: { light: 'file:../../icons/magento.svg', dark: 'file:../../icons/magento.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: 'Integration activated',
		description: 'Receives the tokens of a Magento integration and saves them in the credential',
		defaults: { name: 'Magento Activation Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'magentoIntegrationApi', required: true, testedBy: 'magentoIntegrationTest' },
		],
		webhooks: [
			{ name: 'default', httpMethod: 'POST', responseMode: 'onReceived', path: 'webhook' },
			{ name: 'setup', httpMethod: 'GET', responseMode: 'onReceived', path: 'webhook' },
		],
		properties: [
			{
				displayName:
					"Publish this workflow. In Magento, enter the production URL as both the 'Callback URL' and the 'Identity link URL' of the integration, then choose Activate. The credential needs only its 'Store URL'.",
				name: 'setupNotice',
				type: 'notice',
				default: '',
			},
		],
	};

	methods = { credentialTest: { magentoIntegrationTest } };

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		return this.getWebhookName() === 'setup' ? answerIdentityLink(this) : receiveCallback(this);
	}
}
