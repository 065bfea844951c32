import Ajv from 'ajv';
import type { ValidateFunction } from 'ajv';
import { ApiError } from '../core/errors';
import { isLoopback } from './deliveries';
import { EVENT_TYPES } from './event-data';

export interface Stored {
	id: string;
	status: 'active' | 'suspended';
	created_at: string;
	updated_at: string;
}

interface SubscriberFields {
	name: string;
	contact: { technical_email: string };
}

interface SubscriptionFields {
	source: 'pim';
	subject: string;
	type: 'https';
	events: string[];
	send_product_identifier?: boolean;
	config: {
		url: string;
		secret: { primary: string; secondary?: string };
		headers?: Record<string, string>;
	};
}

export type Subscriber = Stored & SubscriberFields & { subject: string };
export type Subscription = Stored & SubscriptionFields & { subscriber_id: string };

const ajv = new Ajv();
const text = { type: 'string', minLength: 1 };
const object = (required: object, optional: object = {}): object => ({
	type: 'object',
	required: Object.keys(required),
	properties: { ...required, ...optional },
});

const isSubscriber = ajv.compile<SubscriberFields>(
	object({
		name: text,
		contact: object({ technical_email: { type: 'string', pattern: '^[^@\\s]+@[^@\\s]+\\.\\w+$' } }),
	}),
);

const isSubscription = ajv.compile<SubscriptionFields>(
	object(
		{
			source: { const: 'pim' },
			subject: text,
			type: { const: 'https' },
			events: { type: 'array', minItems: 1, items: { enum: EVENT_TYPES } },
			config: object(
				{ url: text, secret: object({ primary: text }, { secondary: text }) },
				{ headers: { type: 'object', maxProperties: 5, additionalProperties: text } },
			),
		},
		{ send_product_identifier: { type: 'boolean' } },
	),
);

function checked<T>(isValid: ValidateFunction<T>, body: unknown): T {
	if (isValid(body)) return body;
	throw new ApiError(400, ajv.errorsText(isValid.errors, { dataVar: 'body' }));
}

export function readSubscriber(body: unknown): SubscriberFields {
	const { name, contact } = checked(isSubscriber, body);
	return { name, contact };
}

export function readSubscription(body: unknown, pimUrl: string): SubscriptionFields {
	const fields = checked(isSubscription, body);
	const { source, subject, type, events, config, send_product_identifier = false } = fields;
	if (subject !== pimUrl) throw new ApiError(400, 'body/subject must be the URL of the PIM');
	if (!isLoopback(config.url))
		throw new ApiError(400, 'body/config/url must be on loopback, since this is a stand-in');
	const { username, password } = new URL(config.url);
	if (username || password) throw new ApiError(400, 'body/config/url must not hold a login');
	if (Object.keys(config.headers ?? {}).some((name) => /^authorization$/i.test(name)))
		throw new ApiError(400, 'body/config/headers must not hold Authorization');
	if ('filter' in fields) throw new ApiError(400, 'body/filter is not imitated by this stand-in');
	return { source, subject, type, events, config, send_product_identifier };
}

export function redacted(subscription: Subscription): object {
	const { config } = subscription;
	const secret = { primary: '***', secondary: config.secret.secondary && '***' };
	return { ...subscription, config: { ...config, secret } };
}
