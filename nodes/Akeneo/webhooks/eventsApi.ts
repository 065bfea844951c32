import { apiEventsOf, apiSignatureFault } from '../../../lib/akeneo/events/events-api';
import type { ApiEvent } from '../../../lib/akeneo/events/events-api';
import { EVENTS_API_EVENTS, chosenEventsOf, eventNameOf } from '../../../lib/akeneo/events/types';
import { InputError } from '../../../lib/errors';
import { textOf } from '../../shared/transport';
import type { NodeContext } from '../../shared/transport';
import { receiveSigned } from '../../shared/webhook';
import { eventsField } from './events';
import type { WebhookSource } from './source';

const secretOf = async (context: NodeContext): Promise<string> =>
	textOf(await context.getCredentials('akeneoConnectionApi'), 'eventSecret');

export const eventsApi: WebhookSource = {
	name: 'Events API',
	value: 'eventsApi',
	description: 'The older product events, which you set up on a connection in Akeneo',
	method: 'POST',
	fields: [
		{
			displayName:
				"Akeneo retires the Events API for its SaaS editions on 31 December 2026. Use the source 'Event Platform' there, or the polling Akeneo Trigger on any edition.",
			name: 'retirementNotice',
			type: 'notice',
			default: '',
		},
		{
			displayName:
				"In Akeneo, open the connection's Event subscription, enter this trigger's production URL, and copy the secret into the credential's 'Event Secret'",
			name: 'subscriptionNotice',
			type: 'notice',
			default: '',
		},
		eventsField(EVENTS_API_EVENTS, EVENTS_API_EVENTS),
	],
	// Akeneo has no API for this subscription, so publishing can only check our side of it.
	async isRegistered(context) {
		chosenEventsOf(context.getNodeParameter('events'), EVENTS_API_EVENTS);
		if ((await secretOf(context)) !== '') return true;
		throw new InputError(
			"The credential has no 'Event Secret'",
			"Copy the secret from the connection's Event subscription in Akeneo into the credential.",
		);
	},
	async receive(context) {
		const secret = await secretOf(context);
		const chosen = chosenEventsOf(context.getNodeParameter('events'), EVENTS_API_EVENTS);
		return receiveSigned<ApiEvent>(context, {
			verify: (body, headers) => apiSignatureFault(secret, body, headers),
			eventsOf(document) {
				const events = apiEventsOf(document);
				if (typeof events === 'string') return events;
				return events.filter(({ action }) => chosen.includes(eventNameOf(action)));
			},
			idOf: (event) => event.event_id,
		});
	},
};
