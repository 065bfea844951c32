import { createHmac, randomUUID } from 'node:crypto';
import { startAkeneo } from '../../sandbox/akeneo';
import type { AkeneoStandIn } from '../../sandbox/akeneo';
import { useWebhook } from '../support/triggers';

export const contactEmail = 'pim-admin@example.com';

export const sign = (secret: string, text: string) =>
	createHmac('sha256', secret).update(text).digest('hex');

/** As PHP's json_encode writes it. */
export const phpJson = (document: object) =>
	JSON.stringify(document)
		.replace(/\//g, '\\/')
		.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export async function post(url: string, body: string, headers: object = {}) {
	const reply = await fetch(url, {
		method: 'POST',
		body,
		headers: { 'content-type': 'application/json', ...headers },
	});
	return { status: reply.status, text: await reply.text() };
}

export const apiBatch = (...actions: string[]) =>
	phpJson({
		events: actions.map((action) => ({
			action,
			event_id: randomUUID(),
			data: { resource: { identifier: 'été 1/2' } },
		})),
	});

export function apiHeaders(secret: string, body: string, ageS = 0) {
	const timestamp = String(Math.floor(Date.now() / 1000) - ageS);
	return {
		'x-akeneo-request-timestamp': timestamp,
		'x-akeneo-request-signature': sign(secret, `${timestamp}.${body}`),
	};
}

/** A fresh PIM for each test, and triggers that are closed after it. */
export function useTriggers() {
	const site = {} as { pim: AkeneoStandIn };
	const open: Array<{ close(): Promise<void> }> = [];
	beforeEach(async () => {
		open.push((site.pim = await startAkeneo()));
		// With no address, the trigger would call Akeneo's own host.
		if (!site.pim.credentials.eventPlatformUrl) throw new Error('The stand-in has no platform');
	});
	afterEach(() => Promise.all(open.splice(0).map((server) => server.close())));

	return Object.assign(site, {
		async trigger(parameters = {}, credentials?: any, mode?: 'manual') {
			const hook = await useWebhook(
				'akeneoWebhookTrigger',
				credentials ?? { akeneoConnectionApi: { ...site.pim.credentials } },
				{ contactEmail, ...parameters },
				{ mode },
			);
			open.push(hook);
			return hook;
		},
		/** Changes a product as a PIM user, and waits until its events are delivered. */
		async edit(name = 'Matelas d’été 1/2') {
			const values = { name: [{ locale: 'en_US', scope: null, data: name }] };
			expect(site.pim.admin('PATCH', '/products/MAT-FOAM', { values }).status).toBe(204);
			await site.pim.deliveries.settled();
		},
	});
}
