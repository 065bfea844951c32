import { randomUUID } from 'node:crypto';

import { Context } from '../api/context';
import { resourceOf } from '../api/render';
import type { OroState } from '../state';
import type { Change, Row } from '../store';
import { Deliveries } from './deliveries';

const ENTITIES = new Map([
	['products', 'product'],
	['categories', 'category'],
	['orders', 'order'],
	['customers', 'customer'],
	['customerusers', 'customer_user'],
]);

/** Seen on 6.1.11: a new product is also announced as updated. Prices and stock send nothing. */
function eventsOf({ kind, row }: Change): string[] {
	return kind === 'created' && row.type === 'products' ? [kind, 'updated'] : [kind];
}

function documentOf(state: OroState, row: Row, format: unknown): object {
	if (format === 'thin') return { data: { type: row.type, id: row.id } };
	const context = new Context(state, {
		root: '',
		types: state.types,
		query: new URLSearchParams(),
		showsLinks: false,
		skuIds: false,
		isAdministrator: true,
	});
	return { data: resourceOf(context, { type: context.type(row.type, 404), row }) };
}

/** Announces each committed change to the subscriptions for its topic. */
export function deliverWebhooks(state: OroState): Deliveries {
	const deliveries = new Deliveries(state);

	/** As in Oro's WebhookNotifier, the id and the time are the event's, not the attempt's. */
	function announce(topic: string, row: Row): void {
		const messageId = randomUUID();
		const timestamp = Math.floor(state.now() / 1000);
		for (const subscription of state.find('webhooks', 'topic', topic)) {
			if (!subscription.values.enabled) continue;
			const eventData = documentOf(state, row, subscription.values.format);
			deliveries.add(subscription, row, { topic, eventData, timestamp, messageId });
		}
	}

	state.on('change', (change) => {
		const { row } = change;
		const entity = ENTITIES.get(row.type);
		if (!entity) return;
		for (const event of eventsOf(change)) {
			announce(`${entity}.${event}`, row);
			announce(`${entity}.${event}.${row.id}`, row);
		}
	});
	return deliveries;
}
