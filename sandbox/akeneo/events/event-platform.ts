import { randomUUID } from 'node:crypto';
import { serve } from '../../kit/server';
import type { StandInServer } from '../../kit/server';
import type { Access } from '../auth/access';
import type { Change, PimState } from '../core/state';
import { errorReply } from '../http/rest-api';
import { sign } from './deliveries';
import type { Deliveries, Message } from './deliveries';
import { eventsOf } from './event-data';
import { ManagementApi } from './management-api';
import type { Subscriber, Subscription } from './subscriptions';

export interface EventPlatform extends StandInServer {
	subscribers: Subscriber[];
	/** Those of all subscribers, with their secrets. A deleted one is gone. */
	subscriptions: Subscription[];
	/** The wait before each retry. Akeneo waits 5, 10 and 20 minutes. */
	retryDelaysMs: number[];
}

interface Surroundings {
	pim: PimState;
	pimUrl: string;
	access: Access;
	deliveries: Deliveries;
}

function signed({ config: { url, secret, headers } }: Subscription, body: string): Message {
	const signatures = {
		'x-akeneo-signature-algorithm': 'HmacSHA256',
		'x-akeneo-signature-primary': sign(body, secret.primary),
		...(secret.secondary && { 'x-akeneo-signature-secondary': sign(body, secret.secondary) }),
	};
	return {
		source: 'eventPlatform',
		url,
		headers: { ...headers, 'content-type': 'application/json', ...signatures },
		body,
	};
}

/** Unlike Akeneo's, it serves every edition, starts a subscription at once and calls plain HTTP. */
export async function startEventPlatform({
	pim,
	pimUrl,
	access,
	deliveries,
}: Surroundings): Promise<EventPlatform> {
	const api = new ManagementApi(pim.clock, access, pimUrl);
	const { subscribers, subscriptions } = api;
	const server = await serve((request) => {
		try {
			return api.answer(request);
		} catch (error) {
			return errorReply(error);
		}
	});
	const platform = { ...server, subscribers, subscriptions, retryDelaysMs: [100, 200, 400] };

	async function deliver(subscription: Subscription, body: string): Promise<void> {
		for (const delayMs of [...platform.retryDelaysMs, undefined]) {
			if (subscription.status !== 'active' || !subscriptions.includes(subscription)) return;
			const { status = 0 } = await deliveries.send(signed(subscription, body));
			if (status === 404 || (status >= 300 && status < 400)) subscription.status = 'suspended';
			const mayPassLater = status === 0 || status === 429 || status >= 500;
			if (!mayPassLater || delayMs === undefined || !(await deliveries.pause(delayMs))) return;
		}
	}

	function publish(change: Change, subscription: Subscription): void {
		const withIdentifier = subscription.send_product_identifier ?? false;
		for (const { type, data } of eventsOf(pim, change, withIdentifier)) {
			if (!subscription.events.includes(type)) continue;
			const body = JSON.stringify({
				specversion: '1.0',
				id: randomUUID(),
				source: 'akeneo-event-platform',
				type,
				subject: subscription.id,
				time: new Date(change.time).toISOString(),
				datacontenttype: 'application/json',
				dataschema: `${server.url}/spec/${type}.schema.json`,
				data,
			});
			deliveries.queue(() => deliver(subscription, body));
		}
	}

	pim.onChange((change) => {
		for (const subscription of subscriptions)
			if (subscription.status === 'active') publish(change, subscription);
	});
	return platform;
}
