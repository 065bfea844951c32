import { setImmediate, setTimeout } from 'node:timers/promises';
import HmacSHA256 from 'crypto-js/hmac-sha256';

export interface Message {
	source: 'eventsApi' | 'eventPlatform';
	url: string;
	headers: Record<string, string>;
	body: string;
}

export interface Delivery extends Message {
	/** Missing while the request is open, and when it got no reply. */
	status?: number;
	/** Why it got no reply. */
	error?: string;
	/** Akeneo would have stopped waiting before the reply came. */
	timedOut: boolean;
}

/** The Events API's timeout is only noted, so that a busy test machine loses no event. */
const EVENTS_API_PATIENCE_MS = 30_000;

export const sign = (text: string, secret: string): string => HmacSHA256(text, secret).toString();

/** Akeneo calls only public addresses. The stand-in calls only this machine. */
export function isLoopback(url: string): boolean {
	if (!URL.canParse(url)) return false;
	const { protocol, hostname } = new URL(url);
	return /^https?:$/.test(protocol) && /^(localhost|\[::1\]|127(\.\d+){3})$/.test(hostname);
}

/** Every request that the PIM and the Event Platform send. */
export class Deliveries {
	/** Each attempt, oldest first. */
	readonly log: Delivery[] = [];
	readonly timeoutsMs = { eventsApi: 500, eventPlatform: 5000 };
	private readonly pending = new Set<Promise<unknown>>();
	private readonly closing = new AbortController();

	get isClosed(): boolean {
		return this.closing.signal.aborted;
	}

	/** Waits until nothing is queued, open or due for a retry. Gives the log. */
	async settled(): Promise<Delivery[]> {
		while (this.pending.size > 0) await Promise.all(this.pending);
		return this.log;
	}

	/** Sends the same bytes and headers once more. By default, those of the last delivery. */
	async redeliver(delivery: Message | undefined = this.log.at(-1)): Promise<Delivery> {
		if (!delivery) throw new Error('Nothing has been delivered yet.');
		return this.send(delivery);
	}

	/** Runs the work after the write that caused it has finished. */
	queue(work: () => Promise<unknown>): void {
		const job = setImmediate()
			.then(() => (this.isClosed ? undefined : work()))
			.finally(() => this.pending.delete(job));
		this.pending.add(job);
	}

	/** False when the stand-in closed meanwhile. */
	pause(milliseconds: number): Promise<boolean> {
		const signal = AbortSignal.any([this.closing.signal]);
		return setTimeout(milliseconds, true, { ref: false, signal }).catch(() => false);
	}

	async send({ source, url, headers, body }: Message): Promise<Delivery> {
		if (!isLoopback(url)) throw new Error(`The stand-in delivers only to loopback, not "${url}".`);
		const delivery: Delivery = { source, url, headers, body, timedOut: false };
		this.log.push(delivery);
		const timeoutMs = this.timeoutsMs[source];
		const started = performance.now();
		const timeout = AbortSignal.timeout(
			source === 'eventsApi' ? EVENTS_API_PATIENCE_MS : timeoutMs,
		);
		try {
			const signal = AbortSignal.any([this.closing.signal, timeout]);
			const reply = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
			await reply.arrayBuffer();
			delivery.status = reply.status;
		} catch (error) {
			delivery.error = String(error);
		}
		delivery.timedOut = timeout.aborted || performance.now() - started > timeoutMs;
		return delivery;
	}

	async close(): Promise<void> {
		this.closing.abort();
		await this.settled();
	}
}
