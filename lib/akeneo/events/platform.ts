import { isRecord } from '../../collections';
import { unlessNotFound } from '../../errors';
import { baseUrlOf } from '../../http/address';
import { HttpClient } from '../../http/client';
import type { Request, Transport } from '../../http/client';
import type { Vendor } from '../../http/failures';
import { percentEncode } from '../../http/query';
import type { Send } from '../../http/wire';

export const DEFAULT_PLATFORM_URL = 'https://event.prd.sdk.akeneo.cloud';
/** Publishing a workflow waits for these calls. */
const TIMEOUT_MS = 20_000;
const RETRY = { attempts: 3, firstDelayMs: 250, maxDelayMs: 1_000 };

const NO_ACCESS =
	"The Event Platform serves only Akeneo's SaaS editions, and only a connection or app that is allowed to use it: tick that permission on its page under Connect in Akeneo. On other editions, use the source 'Events API' or the polling Akeneo Trigger.";
const REFUSED =
	"Check 'Contact Email', and that n8n's webhook URL is a public HTTPS address (WEBHOOK_URL). A PIM can have 20 subscribers.";

const EVENT_PLATFORM: Vendor = {
	name: "Akeneo's Event Platform",
	addressField: 'Event Platform URL',
	explain(document, { status }) {
		// Akeneo does not document the error bodies.
		const said = isRecord(document) ? (document.message ?? document.error) : undefined;
		const vendorMessage = typeof said === 'string' ? said : undefined;
		if (status === 401) return { vendorMessage, kind: 'authentication', remedy: NO_ACCESS };
		if (status === 403) return { vendorMessage, kind: 'permission', remedy: NO_ACCESS };
		if (!isRecord(document)) return undefined;
		return { vendorMessage, ...([400, 409, 422].includes(status) && { remedy: REFUSED }) };
	},
};

export interface Subscriber {
	id: string;
	name?: string;
	status?: string;
	contact?: { technical_email?: string };
}

export interface Subscription {
	id: string;
	status?: string;
	config?: { url?: string };
}

export interface Destination {
	url: string;
	secret: string;
	types: string[];
}

export interface PlatformAccess {
	/** Empty for Akeneo's own host. */
	platformUrl: string;
	pimUrl: string;
	clientId: string;
}

/** The platform takes the PIM's token in a header of its own. A login at the PIM passes unchanged. */
export function withPimTokenHeader(send: Send): Send {
	return async (request, signal) => {
		const { authorization = '', ...others } = request.headers;
		const [, token] = /^Bearer (.*)$/.exec(authorization) ?? [];
		if (token === undefined) return send(request, signal);
		return send({ ...request, headers: { ...others, 'x-pim-token': token } }, signal);
	};
}

const subscriberPath = ({ id }: Subscriber): string => `/subscribers/${percentEncode(id)}`;

/** The management API. `transport.send` must add the PIM's token. */
export class EventPlatform {
	private readonly http: HttpClient;

	constructor(
		readonly access: PlatformAccess,
		transport: Transport,
	) {
		const root = baseUrlOf(access.platformUrl || DEFAULT_PLATFORM_URL, {
			field: EVENT_PLATFORM.addressField,
			example: DEFAULT_PLATFORM_URL,
			vendorPath: /\/api\/v1(\/|$)/i,
		});
		this.http = new HttpClient(EVENT_PLATFORM, `${root}/api/v1`, {
			timeoutMs: TIMEOUT_MS,
			retry: RETRY,
			...transport,
		});
	}

	async subscribers(): Promise<Subscriber[]> {
		return this.list('/subscribers');
	}

	async subscriptions(subscriber: Subscriber): Promise<Subscription[]> {
		return (await unlessNotFound(this.list(`${subscriberPath(subscriber)}/subscriptions`))) ?? [];
	}

	async addSubscriber(name: string, email: string): Promise<Subscriber> {
		return this.add('/subscribers', { name, contact: { technical_email: email } });
	}

	async addSubscription(
		subscriber: Subscriber,
		{ url, secret, types }: Destination,
	): Promise<Subscription> {
		return this.add(`${subscriberPath(subscriber)}/subscriptions`, {
			source: 'pim',
			subject: this.access.pimUrl,
			events: types,
			type: 'https',
			// Without it, nothing tells which SKU a deleted product had.
			send_product_identifier: true,
			config: { url, secret: { primary: secret } },
		});
	}

	async removeSubscriber(subscriber: Subscriber): Promise<void> {
		await this.remove(subscriberPath(subscriber));
	}

	async removeSubscription(subscriber: Subscriber, { id }: Subscription): Promise<void> {
		await this.remove(`${subscriberPath(subscriber)}/subscriptions/${percentEncode(id)}`);
	}

	private async list<T extends { id: string; status?: string }>(path: string): Promise<T[]> {
		const members = await this.http.json<T[] | null>(this.identified({ path }));
		if (!Array.isArray(members)) throw this.http.unexpected(`${path} is not a list`);
		return members.filter(({ status }) => status !== 'deleted');
	}

	private async add<T extends { id: string }>(path: string, body: object): Promise<T> {
		const added = await this.http.json<T | null>(this.identified({ method: 'POST', path, body }));
		if (!added?.id) throw this.http.unexpected(`${path} gave no ID`);
		return added;
	}

	private async remove(path: string): Promise<void> {
		await unlessNotFound(
			this.http.request(this.identified({ method: 'DELETE', path, safety: 'repeatable' })),
		);
	}

	private identified(request: Request): Request {
		const { pimUrl, clientId } = this.access;
		return { ...request, headers: { 'x-pim-url': pimUrl, 'x-pim-client-id': clientId } };
	}
}
