import { isBlank, parseBoolean, parseText } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { flatten } from '../../../../lib/oro/document';
import {
	checkTopic,
	createWebhook,
	deleteWebhook,
	readTopics,
	withWebhooks,
} from '../../../../lib/oro/webhooks';
import { perClient } from '../../../shared/actions/cache';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { topicLocator, webhookLocator } from '../../pickers';
import { listOro, listingFields } from '../listing';
import type { Listing } from '../listing';

const topicsOf = perClient(readTopics);

const listing: Listing = { type: 'webhooks', textIds: true, filters: { topic: ['Topic', 'text'] } };

const getAll: ItemOperation<OroClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many webhooks',
	description: 'Retrieve a list of webhooks, without their secrets',
	fields: listingFields(listing),
	execute: async (item, client) => withWebhooks(client, listOro(item, client, listing)),
};

const getTopics: ItemOperation<OroClient> = {
	name: 'Get Topics',
	value: 'getTopics',
	action: 'Get webhook topics',
	description: 'Retrieve the events of the entities that an administrator has opened to webhooks',
	fields: [],
	execute: async (_item, client) => topicsOf(client),
};

const create: ItemOperation<OroClient> = {
	name: 'Create',
	value: 'create',
	action: 'Create webhook',
	description: 'Have Oro call a URL on an event. Needs Oro 6.1.10, 7.0.2 or a later release.',
	fields: [
		topicLocator({ description: 'Add an ID to follow one record, as in order.updated.42' }),
		{
			displayName: 'URL',
			name: 'url',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://example.com/oro-events',
		},
		optionsField([
			{ displayName: 'Enabled', name: 'enabled', type: 'boolean', default: true },
			{
				displayName: 'Format',
				name: 'format',
				type: 'options',
				options: [
					{ name: 'Type and ID Only', value: 'thin' },
					{ name: 'Whole Record', value: 'default' },
				],
				default: 'default',
			},
			{
				displayName: 'Secret',
				name: 'secret',
				type: 'string',
				typeOptions: { password: true },
				default: '',
				description: 'Oro signs each call with it. It cannot be read or changed later.',
			},
			{
				displayName: 'Verify SSL',
				name: 'verifySsl',
				type: 'boolean',
				default: true,
				description: 'Whether Oro checks the certificate of the URL',
			},
		]),
	],
	async execute(item, client) {
		const topic = item.text('topic', 'Topic');
		item.about({ topic });
		checkTopic(topic, await topicsOf(client));
		const { format = 'default', secret, enabled = true, verifySsl = true } = item.options();
		const webhook = await createWebhook(client, {
			topic,
			url: item.text('url', 'URL'),
			format: parseText(format, 'Format'),
			secret: isBlank(secret) ? undefined : String(secret),
			enabled: parseBoolean(enabled, 'Enabled'),
			verifySsl: parseBoolean(verifySsl, 'Verify SSL'),
		});
		const flat = flatten(webhook);
		// The one reply in which Oro could echo it.
		delete flat.secret;
		return flat;
	},
};

const remove: ItemOperation<OroClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete webhook',
	description: 'Delete one webhook permanently',
	fields: [webhookLocator()],
	async execute(item, client) {
		const id = item.text('webhook', 'Webhook');
		item.about({ id });
		await deleteWebhook(client, id);
		return { deleted: true, id };
	},
};

export const webhook: Resource<OroClient> = {
	name: 'Webhook',
	value: 'webhook',
	operations: [getAll, create, remove, getTopics],
};
