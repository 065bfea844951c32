import { setTimeout as sleep } from 'node:timers/promises';

import { HmacSHA256 } from 'crypto-js';

import { phpJson } from '../../kit/php-json';
import type { OroState } from '../state';
import type { Row } from '../store';

const TIMEOUT_MS = 30_000;
/** Oro waits about a second, or as long as `Retry-After` says. */
const RETRY_DELAY_MS = 20;
/** Symfony's list. Whether Oro caps the attempts is not known. */
const RETRIED_STATUSES = [423, 425, 429, 500, 502, 503, 504, 507, 510];
const ATTEMPTS_MAX = 4;
const LOOPBACK_HOSTS = ['127.0.0.1', 'localhost', '[::1]'];

export interface Message {
	topic: string;
	eventData: unknown;
	timestamp: number;
	messageId: string;
}

/** One attempt, as it went over the wire. */
export interface Delivery {
	topic: string;
	url: string;
	headers: Record<string, string>;
	body: string;
	status: number | 'unreachable' | 'notLoopback';
}

/** Sends one message at a time, as a single queue consumer does. */
export class Deliveries {
	readonly log: Delivery[] = [];
	private queue = Promise.resolve();
	private readonly closing = new AbortController();

	constructor(private readonly state: OroState) {}

	/** Oro's job drops a message whose record is gone, so no deletion arrives (seen on 6.1.11). */
	add(subscription: Row, record: Row, message: Message): void {
		this.queue = this.queue.then(async () => {
			if (this.state.get(record.type, record.id)) await this.deliver(subscription, message);
		});
	}

	/** Waits until every message so far has had its last attempt. */
	async settled(): Promise<void> {
		for (let awaited; awaited !== this.queue;) await (awaited = this.queue);
	}

	close(): Promise<void> {
		this.closing.abort();
		return this.settled();
	}

	private async deliver(subscription: Row, message: Message): Promise<void> {
		const { signal } = this.closing;
		const request = this.requestOf(subscription, message);
		for (let attempt = 1; attempt <= ATTEMPTS_MAX; attempt++) {
			if (signal.aborted || !this.state.get('webhooks', subscription.id)) return;
			const status = await this.post(request);
			this.log.push({ ...request, status });
			if (status === 410) this.state.delete(subscription);
			if (!RETRIED_STATUSES.includes(Number(status))) return;
			await sleep(RETRY_DELAY_MS, undefined, { signal }).catch(() => undefined);
		}
	}

	private requestOf({ values }: Row, message: Message): Omit<Delivery, 'status'> {
		const { topic, messageId } = message;
		const body = phpJson(message);
		const headers: Delivery['headers'] = {
			'Content-Type': 'application/json',
			'Webhook-Topic': topic,
			'Webhook-Id': messageId,
		};
		if (values.secret) {
			headers['Webhook-Signature'] = HmacSHA256(body, String(values.secret)).toString();
			headers['Webhook-Signature-Algorithm'] = 'HMAC-SHA256';
		}
		return { topic, url: String(values.notificationUrl), headers, body };
	}

	private async post(request: Omit<Delivery, 'status'>): Promise<Delivery['status']> {
		const { url, headers, body } = request;
		try {
			if (!LOOPBACK_HOSTS.includes(new URL(url).hostname)) return 'notLoopback';
			const signal = AbortSignal.any([this.closing.signal, AbortSignal.timeout(TIMEOUT_MS)]);
			const reply = await fetch(url, { method: 'POST', headers, body, signal, redirect: 'manual' });
			await reply.arrayBuffer();
			return reply.status;
		} catch {
			return 'unreachable';
		}
	}
}
