import { randomBytes, randomUUID } from 'node:crypto';
import { phpJson } from '../../kit/php-json';
import type { Entity } from '../core/records';
import type { Change, PimState } from '../core/state';
import type { Call } from '../http/route';
import { API_PATH } from '../http/router';
import { presentEntity } from '../products/present';
import { isLoopback, sign } from './deliveries';
import type { Deliveries, Delivery } from './deliveries';
import { isEntity } from './event-data';

const BATCH_MAX = 10;
const SUBSCRIPTIONS_MAX = 3;

interface Subscription {
	url: string;
	/** Events that have not been sent yet. */
	waiting: object[];
}

/** The PIM's own webhooks, as in GuzzleWebhookClient.php: one attempt, and no retry. */
export class EventsApi {
	readonly secret = randomBytes(25).toString('hex');
	private readonly subscriptions = new Set<Subscription>();

	constructor(
		private readonly pim: PimState,
		private readonly deliveries: Deliveries,
		private readonly connection: { pimUrl: string; clientId: string },
	) {
		pim.onChange((change) => this.publish(change));
	}

	/** What an administrator sets up on the connection. Returns the function that undoes it. */
	subscribe(url: string): () => void {
		if (!isLoopback(url)) throw new Error(`The stand-in delivers only to loopback, not "${url}".`);
		if (this.subscriptions.size >= SUBSCRIPTIONS_MAX)
			throw new Error(`A PIM holds at most ${SUBSCRIPTIONS_MAX} event subscriptions.`);
		const subscription: Subscription = { url, waiting: [] };
		this.subscriptions.add(subscription);
		return () => void this.subscriptions.delete(subscription);
	}

	/** The Test button, which signs an empty body. Gives the status, if there was a reply. */
	async test(url: string): Promise<number | undefined> {
		return (await this.post(url, '')).status;
	}

	private publish(change: Change): void {
		const { record, author } = change;
		if (this.subscriptions.size === 0 || !isEntity(record)) return;
		if (author.clientId === this.connection.clientId) return;
		const event = {
			action: `${change.kind}.${change.action === 'deleted' ? 'removed' : change.action}`,
			event_id: randomUUID(),
			event_datetime: this.pim.clock.iso(change.time),
			author: author.username,
			author_type: author.type === 'api' ? 'api' : 'ui',
			pim_source: this.connection.pimUrl,
			data: { resource: this.resourceOf(record, change) },
		};
		for (const subscription of this.subscriptions)
			if (subscription.waiting.push(event) === 1)
				this.deliveries.queue(() => this.flush(subscription));
	}

	private resourceOf(entity: Entity, { action, author }: Change): object {
		if (action === 'deleted') {
			return entity.kind === 'product'
				? { identifier: entity.identifier, uuid: entity.uuid }
				: { code: entity.code };
		}
		const call: Call = {
			pim: this.pim,
			author,
			apiUrl: this.connection.pimUrl + API_PATH,
			path: '',
			params: {},
			query: new URLSearchParams(),
			body: '',
			form: {},
		};
		return presentEntity(call, entity, 'identifier');
	}

	private async flush({ url, waiting }: Subscription): Promise<void> {
		const events = waiting.splice(0);
		for (let start = 0; start < events.length; start += BATCH_MAX) {
			if (this.deliveries.isClosed) return;
			await this.post(url, phpJson({ events: events.slice(start, start + BATCH_MAX) }));
		}
	}

	private post(url: string, body: string): Promise<Delivery> {
		const timestamp = String(this.pim.clock.stamp() / 1000);
		const headers = {
			'content-type': 'application/json',
			'user-agent': 'AkeneoPIM/7.0',
			'x-akeneo-request-timestamp': timestamp,
			'x-akeneo-request-signature': sign(`${timestamp}.${body}`, this.secret),
		};
		return this.deliveries.send({ source: 'eventsApi', url, headers, body });
	}
}
