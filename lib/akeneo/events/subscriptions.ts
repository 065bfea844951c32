import { withinLimit } from '../../http/concurrency';
import type { Destination, EventPlatform, Subscriber, Subscription } from './platform';

/** Akeneo's "Limitations" page. */
const SUBSCRIPTIONS_PER_SUBSCRIBER = 20;

interface Holding {
	subscriber: Subscriber;
	subscriptions: Subscription[];
}

/** A PIM can have only 20 subscribers, so the triggers of one n8n share theirs. */
const subscriberNameFor = (url: string): string => `n8n ${new URL(url).hostname}`;

/** Otherwise one trigger could remove the empty subscriber that another has just chosen. */
async function oneAtATime<T>({ access }: EventPlatform, task: () => Promise<T>): Promise<T> {
	return withinLimit(`subscribers of ${access.pimUrl}`, 1, task);
}

async function holdingsOf(platform: EventPlatform): Promise<Holding[]> {
	const holdings: Holding[] = [];
	for (const subscriber of await platform.subscribers())
		holdings.push({ subscriber, subscriptions: await platform.subscriptions(subscriber) });
	return holdings;
}

/** Removes the subscriptions to the URL, and our subscribers that have no other. Gives the rest. */
async function clear(platform: EventPlatform, url: string): Promise<Holding[]> {
	const rest: Holding[] = [];
	for (const { subscriber, subscriptions } of await holdingsOf(platform)) {
		const others = subscriptions.filter(({ config }) => config?.url !== url);
		for (const subscription of subscriptions)
			if (!others.includes(subscription))
				await platform.removeSubscription(subscriber, subscription);
		if (others.length === 0 && subscriber.name === subscriberNameFor(url))
			await platform.removeSubscriber(subscriber);
		else rest.push({ subscriber, subscriptions: others });
	}
	return rest;
}

export async function activeSubscriptionsTo(
	platform: EventPlatform,
	url: string,
): Promise<Subscription[]> {
	return (await holdingsOf(platform))
		.flatMap(({ subscriptions }) => subscriptions)
		.filter(({ status, config }) => status === 'active' && config?.url === url);
}

/** Replaces whatever was subscribed to the destination's URL. */
export async function subscribe(
	platform: EventPlatform,
	destination: Destination,
	contactEmail: string,
): Promise<Subscription> {
	const name = subscriberNameFor(destination.url);
	return oneAtATime(platform, async () => {
		const shared = (await clear(platform, destination.url)).find(
			({ subscriber, subscriptions }) =>
				subscriber.name === name &&
				subscriber.status === 'active' &&
				subscriber.contact?.technical_email === contactEmail &&
				subscriptions.length < SUBSCRIPTIONS_PER_SUBSCRIBER,
		);
		const subscriber = shared?.subscriber ?? (await platform.addSubscriber(name, contactEmail));
		return platform.addSubscription(subscriber, destination).catch(async (error: unknown) => {
			// The first error is the one that tells the user what to correct.
			await clear(platform, destination.url).catch(() => undefined);
			throw error;
		});
	});
}

export async function unsubscribe(platform: EventPlatform, url: string): Promise<void> {
	await oneAtATime(platform, async () => clear(platform, url));
}
