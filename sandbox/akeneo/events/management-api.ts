import { randomUUID } from 'node:crypto';
import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import type { Access } from '../auth/access';
import type { Clock } from '../core/clock';
import { ApiError, fail, notFound } from '../core/errors';
import { isObject, tryParse } from '../core/json';
import type { JsonObject } from '../core/json';
import { noRoute } from '../http/router';
import { readSubscriber, readSubscription, redacted } from './subscriptions';
import type { Stored, Subscriber, Subscription } from './subscriptions';

/** Subscribers of a PIM, and subscriptions of a subscriber. */
const ENTRIES_MAX = 20;
const PATH =
	/^\/api\/v1\/subscribers(?:\/([^/]+)(?:\/(subscriptions)(?:\/([^/]+)(?:\/(suspend|resume))?)?)?)?$/;

function bodyOf(request: StandInRequest): JsonObject {
	const body = tryParse(request.body.toString());
	return isObject(body) ? body : fail(new ApiError(400, 'The body must be a JSON object'));
}

function assertRoom(entries: Stored[], noun: string): void {
	if (entries.length >= ENTRIES_MAX)
		throw new ApiError(400, `The limit of ${ENTRIES_MAX} ${noun} has been reached`);
}

const remove = <T>(list: T[], entry: T): void => void list.splice(list.indexOf(entry), 1);

/**
 * The Event Platform's REST API. Akeneo's guides show creation and suspension. The other routes,
 * the status codes and the error bodies are assumed.
 */
export class ManagementApi {
	readonly subscribers: Subscriber[] = [];
	readonly subscriptions: Subscription[] = [];

	constructor(
		private readonly clock: Clock,
		private readonly access: Access,
		private readonly pimUrl: string,
	) {}

	answer(request: StandInRequest): StandInReply {
		const [, subscriberId, nested, id, action] =
			PATH.exec(request.path) ?? fail(noRoute(request.method, request.path));
		this.authenticate(request);
		const reply = subscriberId
			? this.below(request, subscriberId, { nested, id, action })
			: this.onSubscribers(request);
		return reply ?? fail(new ApiError(405, 'Method Not Allowed'));
	}

	private authenticate({ headers }: StandInRequest): void {
		for (const name of ['X-PIM-URL', 'X-PIM-TOKEN', 'X-PIM-CLIENT-ID'])
			if (!headers[name.toLowerCase()]) throw new ApiError(401, `The header ${name} is missing`);
		const grant = this.access.tokens.get(String(headers['x-pim-token']));
		const isValid =
			grant &&
			grant.expiresAt > this.clock.now() &&
			grant.author.clientId === headers['x-pim-client-id'] &&
			this.pimUrl === headers['x-pim-url'];
		if (!isValid) throw new ApiError(401, 'The PIM does not accept this token and client id');
		if (this.access.denied.has('use the Event Platform'))
			throw new ApiError(403, 'You are not allowed to use the Event Platform');
	}

	private below(
		request: StandInRequest,
		subscriberId: string,
		{ nested, id, action }: Record<string, string | undefined>,
	): StandInReply | undefined {
		const subscriber =
			this.subscribers.find((entry) => entry.id === subscriberId) ??
			fail(notFound('Subscriber', subscriberId));
		if (!nested) return this.onSubscriber(request, subscriber);
		if (!id) return this.onSubscriptions(request, subscriber);
		const subscription =
			this.subscriptionsOf(subscriber).find((entry) => entry.id === id) ??
			fail(notFound('Subscription', id));
		if (!action) return this.onSubscription(request, subscription);
		if (request.method !== 'POST') return undefined;
		const status = action === 'suspend' ? 'suspended' : 'active';
		return json(200, redacted(this.update(subscription, { status })));
	}

	private onSubscribers(request: StandInRequest): StandInReply | undefined {
		if (request.method === 'GET') return json(200, this.subscribers);
		if (request.method !== 'POST') return undefined;
		const fields = readSubscriber(bodyOf(request));
		assertRoom(this.subscribers, 'subscribers');
		const subscriber = { ...this.newEntry(), ...fields, subject: this.pimUrl };
		this.subscribers.push(subscriber);
		return json(201, subscriber);
	}

	private onSubscriber(request: StandInRequest, subscriber: Subscriber): StandInReply | undefined {
		if (request.method === 'GET') return json(200, subscriber);
		if (request.method === 'PATCH') {
			const fields = readSubscriber({ ...subscriber, ...bodyOf(request) });
			return json(200, this.update(subscriber, fields));
		}
		if (request.method !== 'DELETE') return undefined;
		for (const entry of this.subscriptionsOf(subscriber)) remove(this.subscriptions, entry);
		remove(this.subscribers, subscriber);
		return { status: 204 };
	}

	private onSubscriptions(request: StandInRequest, owner: Subscriber): StandInReply | undefined {
		if (request.method === 'GET') return json(200, this.subscriptionsOf(owner).map(redacted));
		if (request.method !== 'POST') return undefined;
		const fields = readSubscription(bodyOf(request), this.pimUrl);
		assertRoom(this.subscriptionsOf(owner), 'subscriptions');
		const subscription = { ...this.newEntry(), ...fields, subscriber_id: owner.id };
		this.subscriptions.push(subscription);
		return json(201, redacted(subscription));
	}

	private onSubscription(request: StandInRequest, held: Subscription): StandInReply | undefined {
		if (request.method === 'GET') return json(200, redacted(held));
		if (request.method === 'PATCH') {
			const { config = {}, ...rest } = bodyOf(request);
			const merged = {
				...held,
				...rest,
				config: isObject(config) && { ...held.config, ...config },
			};
			return json(200, redacted(this.update(held, readSubscription(merged, this.pimUrl))));
		}
		if (request.method !== 'DELETE') return undefined;
		remove(this.subscriptions, held);
		return { status: 204 };
	}

	private subscriptionsOf({ id }: Subscriber): Subscription[] {
		return this.subscriptions.filter((entry) => entry.subscriber_id === id);
	}

	private newEntry(): Stored {
		const now = new Date(this.clock.now()).toISOString();
		return { id: randomUUID(), status: 'active', created_at: now, updated_at: now };
	}

	private update<T extends Stored>(entry: T, fields: Partial<NoInfer<T>>): T {
		return Object.assign(entry, fields, { updated_at: new Date(this.clock.now()).toISOString() });
	}
}
