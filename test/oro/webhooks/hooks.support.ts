import { useWebhook } from '../../support/triggers';
import { TYPE } from '../login.support';

export const NODE = 'oroCommerceWebhookTrigger';

/** A subscription that someone else made. */
export function subscribe(oro, notificationUrl, topic, attributes = {}, format = 'default') {
	const { status } = oro.admin('POST', '/webhooks', {
		data: {
			type: 'webhooks',
			attributes: { notificationUrl, ...attributes },
			relationships: {
				topic: { data: { type: 'webhooktopics', id: topic } },
				format: { data: { type: 'webhookformats', id: format } },
			},
		},
	});
	expect(status).toBe(201);
}

export function rename(oro, product: string, string: string) {
	const { id } = oro.state
		.find('productnames', 'product', product)
		.find(({ values }) => !values.localization);
	const data = { type: 'productnames', id, attributes: { string } };
	expect(oro.admin('PATCH', `/productnames/${id}`, { data }).status).toBe(200);
}

export const subscriptions = (oro) =>
	oro.state.all('webhooks').map(({ id, values }) => ({ id, ...values }));

/** Makes triggers that are closed after each test. */
export function useTriggers(oro) {
	const open = [];
	afterEach(() => Promise.all(open.splice(0).map((trigger) => trigger.close())));
	return async (parameters: object, credential = oro.credentials) => {
		const trigger = await useWebhook(NODE, { [TYPE]: credential }, parameters);
		open.push(trigger);
		return trigger;
	};
}
