import { NodeConnectionTypes, NodeOperationError } from 'n8n-workflow';
import type {
	IHookFunctions,
	INodeType,
	INodeTypeDescription,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';
import { ConnectorError } from '../../lib/errors';
import { toNodeError } from '../shared/errors';
import { subtitleOf } from '../shared/subtitle';
import { akeneoConnectionTest } from './transport';
import { appActivation } from './webhooks/appActivation';
import { eventPlatform } from './webhooks/eventPlatform';
import { eventsApi } from './webhooks/eventsApi';
import { describeSources, methodOfSource } from './webhooks/source';
import type { WebhookSource } from './webhooks/source';

const sources = [eventPlatform, eventsApi, appActivation];

function sourceOf(context: IHookFunctions | IWebhookFunctions): WebhookSource {
	const chosen = context.getNodeParameter('source');
	const source = sources.find(({ value }) => value === chosen);
	if (source) return source;
	throw new NodeOperationError(context.getNode(), `There is no source "${chosen}"`, {
		description: "Choose 'Source' again.",
	});
}

/** A failed publishing shows only the message, so it carries the remedy too. */
function failIn(context: IHookFunctions | IWebhookFunctions): (error: unknown) => never {
	return (error) => {
		const failure = toNodeError(context.getNode(), error);
		if (error instanceof ConnectorError)
			failure.message = `${error.message.replace(/\.$/, '')}. ${error.remedy}`;
		throw failure;
	};
}

const properties = describeSources(sources);

export class AkeneoWebhookTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Akeneo Webhook Trigger',
		name: 'akeneoWebhookTrigger',
		icon: { light: 'file:../../icons/akeneo.svg', dark: 'file:../../icons/akeneo.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: subtitleOf(properties, 'source'),
		description: 'Starts the workflow when Akeneo calls n8n',
		defaults: { name: 'Akeneo Webhook Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		// n8n reads one entry for each type, and only `hide` can say "this source or that choice".
		credentials: [
			{
				name: 'akeneoConnectionApi',
				required: true,
				testedBy: 'akeneoConnectionTest',
				displayOptions: { hide: { source: ['appActivation'], authentication: ['app'] } },
			},
			{
				name: 'akeneoAppOAuth2Api',
				displayOptions: { hide: { source: ['eventsApi'], authentication: ['connection'] } },
			},
		],
		webhooks: [
			{
				name: 'default',
				httpMethod: methodOfSource(sources),
				responseMode: 'onReceived',
				path: 'webhook',
			},
		],
		properties,
	};

	methods = { credentialTest: { akeneoConnectionTest } };

	webhookMethods = {
		default: {
			async checkExists(this: IHookFunctions): Promise<boolean> {
				return (await sourceOf(this).isRegistered?.(this).catch(failIn(this))) ?? true;
			},
			async create(this: IHookFunctions): Promise<boolean> {
				await sourceOf(this).register?.(this).catch(failIn(this));
				return true;
			},
			async delete(this: IHookFunctions): Promise<boolean> {
				try {
					await sourceOf(this).unregister?.(this);
					return true;
				} catch (error) {
					// Unpublishing must go on. Akeneo suspends the leftover at its first 404.
					const { message } = toNodeError(this.getNode(), error);
					this.logger.warn(`The Akeneo subscription was not removed. ${message}`);
					return false;
				}
			},
		},
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		return sourceOf(this).receive(this).catch(failIn(this));
	}
}
