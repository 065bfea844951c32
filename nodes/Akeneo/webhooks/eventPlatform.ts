import { setTimeout as sleep } from 'node:timers/promises';
import type { IHookFunctions, IWebhookFunctions } from 'n8n-workflow';
import { withCurrentProduct } from '../../../lib/akeneo/events/current-product';
import type { Destination } from '../../../lib/akeneo/events/platform';
import {
	platformEventsOf,
	platformSignatureFault,
} from '../../../lib/akeneo/events/platform-delivery';
import type { PlatformEvent } from '../../../lib/akeneo/events/platform-delivery';
import {
	activeSubscriptionsTo,
	subscribe,
	unsubscribe,
} from '../../../lib/akeneo/events/subscriptions';
import { PLATFORM_EVENTS, chosenEventsOf, platformTypeOf } from '../../../lib/akeneo/events/types';
import { InputError } from '../../../lib/errors';
import { shortHash } from '../../../lib/text';
import { optionsField } from '../../shared/actions/options';
import { toNodeError } from '../../shared/errors';
import { receiveSigned } from '../../shared/webhook';
import { akeneoAuthentication } from '../authentication';
import { akeneoClient } from '../transport';
import { eventsField } from './events';
import { eventPlatformClient, signingSecret } from './platformAccess';
import type { WebhookSource } from './source';

/** Until the workflow starts, an acknowledged event is only in memory. */
const FETCH_MAX_MS = 30_000;

interface Settings extends Destination {
	contactEmail: string;
}

const urlOf = (context: IHookFunctions): string => context.getNodeWebhookUrl('default') ?? '';

async function settingsOf(context: IHookFunctions): Promise<Settings> {
	const contactEmail = String(context.getNodeParameter('contactEmail', '')).trim();
	if (!/^[^\s@]+@[^\s@]+$/.test(contactEmail)) {
		throw new InputError(
			"'Contact Email' is not an email address",
			'Enter the address that Akeneo should tell when it suspends the subscription.',
		);
	}
	const types = chosenEventsOf(context.getNodeParameter('events'), PLATFORM_EVENTS).map(
		platformTypeOf,
	);
	return { url: urlOf(context), secret: await signingSecret(context), types, contactEmail };
}

/** Akeneo never shows a secret again, so this is how we know that a subscription is up to date. */
const fingerprintOf = (subscriptionId: string, settings: Settings): string =>
	shortHash(JSON.stringify([subscriptionId, settings]), 16);

async function fetched(context: IWebhookFunctions, event: PlatformEvent): Promise<PlatformEvent> {
	const tooLate = {
		...event,
		fetchError: `Akeneo gave no product within ${FETCH_MAX_MS / 1000} seconds`,
	};
	const finished = new AbortController();
	return Promise.race([
		akeneoClient(context).then(async (client) => withCurrentProduct(client, event)),
		sleep(FETCH_MAX_MS, tooLate, { signal: finished.signal }),
	])
		.catch((error: unknown) => ({
			...event,
			fetchError: toNodeError(context.getNode(), error).message,
		}))
		.finally(() => finished.abort());
}

export const eventPlatform: WebhookSource = {
	name: 'Event Platform',
	value: 'eventPlatform',
	description: "Events of Akeneo's SaaS editions. The trigger subscribes by itself.",
	method: 'POST',
	fields: [
		akeneoAuthentication,
		eventsField(PLATFORM_EVENTS, ['product.created', 'product.updated', 'product.deleted']),
		{
			displayName: 'Contact Email',
			name: 'contactEmail',
			type: 'string',
			required: true,
			default: '',
			placeholder: 'e.g. name@example.com',
			description: 'Akeneo writes to this address when it suspends the subscription',
		},
		{
			displayName:
				'Akeneo needs a public HTTPS address for n8n, and can take several minutes to start a new subscription, also for a test',
			name: 'platformNotice',
			type: 'notice',
			default: '',
		},
		optionsField([
			{
				displayName: 'Fetch Current Product',
				name: 'fetchProduct',
				type: 'boolean',
				default: false,
				description:
					'Whether to read the product or product model that an event only names. If that fails, the item has a fetchError.',
			},
		]),
	],
	// A new subscription misses minutes of events, so a restart of n8n keeps the one it has.
	async isRegistered(context) {
		const settings = await settingsOf(context);
		const { subscription } = context.getWorkflowStaticData('node');
		if (subscription === undefined) return false;
		const active = await activeSubscriptionsTo(await eventPlatformClient(context), settings.url);
		return active.some(({ id }) => fingerprintOf(id, settings) === subscription);
	},
	async register(context) {
		const settings = await settingsOf(context);
		const { id } = await subscribe(
			await eventPlatformClient(context),
			settings,
			settings.contactEmail,
		);
		if (context.getMode() !== 'manual')
			context.getWorkflowStaticData('node').subscription = fingerprintOf(id, settings);
	},
	// The fingerprint stays: n8n does not tell whether it is a test that ends.
	async unregister(context) {
		await unsubscribe(await eventPlatformClient(context), urlOf(context));
	},
	async receive(context) {
		const secret = await signingSecret(context);
		const fetchProduct = context.getNodeParameter('options.fetchProduct', false) === true;
		return receiveSigned<PlatformEvent>(context, {
			verify: (body, headers) => platformSignatureFault(secret, body, headers),
			eventsOf: platformEventsOf,
			idOf: ({ id }) => id,
			present: async (events) =>
				fetchProduct ? Promise.all(events.map(async (event) => fetched(context, event))) : events,
		});
	},
};
