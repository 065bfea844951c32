import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	IHookFunctions,
	INodeType,
	INodeTypeDescription,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';
import { flattenNotification, notificationsIn } from '../../lib/oro/notifications';
import { readOpenTopics } from '../../lib/oro/webhooks';
import { isSignedWith } from '../../lib/webhooks/signature';
import { editorMethod } from '../shared/actions/locator';
import { receiveSigned } from '../shared/webhook';
import { oroClient } from './transport';
import { isSubscribed, subscribe, unsubscribe } from './webhooks/lifecycle';
import { signingSecret } from './webhooks/secret';
import { properties, settingsOf } from './webhooks/settings';

export class OroCommerceWebhookTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'OroCommerce Webhook Trigger',
		name: 'oroCommerceWebhookTrigger',
		icon: { light: 'file:../../icons/oro.svg', dark: 'file:../../icons/oro.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: '={{ [$parameter.topics].flat().join(", ") }}',
		description: 'Starts the workflow when OroCommerce announces a change',
		defaults: { name: 'OroCommerce Webhook Trigger' },
		inputs: [],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'oroCommerceOAuth2Api', required: true }],
		webhooks: [
			{ name: 'default', httpMethod: 'POST', responseMode: 'onReceived', path: 'webhook' },
		],
		properties,
	};

	methods = {
		loadOptions: {
			getTopics: editorMethod(async (context) => {
				const topics = await readOpenTopics(await oroClient(context));
				return topics.map(({ id, label }) => ({ name: label, value: id }));
			}),
		},
	};

	webhookMethods = {
		default: {
			async checkExists(this: IHookFunctions): Promise<boolean> {
				return isSubscribed(this);
			},
			async create(this: IHookFunctions): Promise<boolean> {
				return subscribe(this);
			},
			async delete(this: IHookFunctions): Promise<boolean> {
				return unsubscribe(this);
			},
		},
	};

	async webhook(this: IWebhookFunctions): Promise<IWebhookResponseData> {
		const secret = await signingSecret(this);
		return receiveSigned(this, {
			verify: (rawBody, headers) =>
				isSignedWith(secret, headers['webhook-signature'], rawBody)
					? undefined
					: 'The signature is missing or does not match',
			eventsOf: (body) => notificationsIn(body, settingsOf(this).maxAgeMs),
			idOf: ({ messageId }) => messageId,
			present: (notifications) => notifications.map(flattenNotification),
		});
	}
}
