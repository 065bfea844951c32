import { dated } from '../kit/dated';
import { json, serve } from '../kit/server';
import type { StandInReply, StandInRequest, StandInServer } from '../kit/server';
import { addStructure, openWebhookTopics } from './administration';
import { answerApi } from './api/answer';
import { JSON_API } from './api/media-type';
import type { Consumer } from './consumer';
import { install } from './installation';
import { createOauth } from './oauth';
import { OroState } from './state';
import type { OroVersion, Permission } from './state';
import type { OroStructure } from './structure';
import { deliverWebhooks } from './webhooks';
import type { Deliveries } from './webhooks/deliveries';

export { ORO_VERSIONS } from './state';
export type { OroVersion } from './state';
export type { OroStructure } from './structure';

export interface OroOptions {
	port?: number;
	/** The sub-folder that the store is installed in, such as `/shop`. */
	basePath?: string;
	backOfficePrefix?: string;
	/** 6.0 has no webhooks, no SKU ids, no inventory batch and no filter on an order's `updatedAt`. */
	version?: OroVersion;
	structure?: OroStructure;
}

export interface OroStandIn extends StandInServer {
	credentials: {
		baseUrl: string;
		side: 'backOffice';
		backOfficePrefix: string;
		grantType: 'clientCredentials';
		clientId: string;
		clientSecret: string;
	};
	oauth: ReturnType<typeof createOauth>;
	/** Emits `change` for every row that a write created, updated or deleted. */
	state: OroState;
	/** Works through batches. It can be paused and resumed. */
	consumer: Consumer;
	/** The webhook calls that the store makes, to loopback addresses only. */
	deliveries: Pick<Deliveries, 'log' | 'settled'>;
	/** How far the store's clock is ahead of this machine's. */
	clockOffsetMs: number;
	/** A back-office call in process, with no login and no log entry. The path is like `/products`. */
	admin(
		method: string,
		path: string,
		body?: unknown,
		headers?: Record<string, string>,
	): { status: number; body: unknown };
	/** Adds what is missing, by name. */
	addStructure(structure: OroStructure): void;
	/** Gives an entity, such as `product`, its webhook topics. None has any at first. */
	openWebhookTopics(entity: string): void;
	/** Makes the API answer 403. Returns the function that grants the permission again. */
	denyPermission(type: string, action: Permission): () => void;
}

const NOT_FOUND = json(404, { code: 404 });

export async function startOro(options: OroOptions = {}): Promise<OroStandIn> {
	const { backOfficePrefix = 'admin' } = options;
	const state = new OroState(options.version);
	install(state, options.structure);
	const deliveries = deliverWebhooks(state);
	const oauth = createOauth({ now: () => state.now(), backOfficePrefix });
	const basePath = `/${options.basePath ?? ''}`.replace(/\/+/g, '/').replace(/\/$/, '');
	const roots = { backOffice: `/${backOfficePrefix}/api`, storefront: '/api' };

	function handle(request: StandInRequest): StandInReply {
		if (!`${request.path}/`.startsWith(`${basePath}/`)) return NOT_FOUND;
		const path = request.path.slice(basePath.length);
		const side = path.startsWith(`${roots.backOffice}/`) ? 'backOffice' : 'storefront';
		if (!path.startsWith(`${roots[side]}/`)) return oauth.handle(request, path) ?? NOT_FOUND;
		const root = request.origin + basePath + roots[side];
		return (
			oauth.refuse(request, side) ??
			answerApi(state, { ...request, side, root, path: path.slice(roots[side].length) })
		);
	}

	const server = await serve(
		dated(handle, () => state.now()),
		options.port,
	);
	const baseUrl = server.url + basePath;

	return {
		...server,
		oauth,
		state,
		consumer: state.consumer,
		deliveries,
		get credentials(): OroStandIn['credentials'] {
			const { clientId, clientSecret } = oauth.client;
			const grantType = 'clientCredentials';
			return { baseUrl, side: 'backOffice', backOfficePrefix, grantType, clientId, clientSecret };
		},
		get clockOffsetMs() {
			return state.clockOffsetMs;
		},
		set clockOffsetMs(offset) {
			state.clockOffsetMs = offset;
		},
		admin(method, target, body, headers = {}) {
			const [path, ...query] = target.split('?');
			const extra = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]);
			const reply = answerApi(state, {
				method,
				path,
				query: new URLSearchParams(query.join('?')),
				headers: { accept: JSON_API, 'x-include': 'noHateoas', ...Object.fromEntries(extra) },
				body: Buffer.from(JSON.stringify(body) ?? ''),
				root: baseUrl + roots.backOffice,
				side: 'backOffice',
				isAdministrator: true,
			});
			return { status: reply.status, body: reply.body && JSON.parse(String(reply.body)) };
		},
		addStructure: (structure) => addStructure(state, structure),
		openWebhookTopics: (entity) => openWebhookTopics(state, entity),
		denyPermission(type, action) {
			state.denied.add(`${type} ${action}`);
			return () => void state.denied.delete(`${type} ${action}`);
		},
		async close() {
			state.consumer.pause();
			await deliveries.close();
			return server.close();
		},
	};
}
