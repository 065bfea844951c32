import { join } from 'node:path';
import { serve } from '../kit/server';
import type { StandInReply, StandInRequest, StandInServer } from '../kit/server';
import { AppStore } from './apps/app-store';
import { answerSite } from './apps/endpoints';
import { page } from './apps/pages';
import { Access } from './auth/access';
import type { Permission } from './auth/access';
import { Connection } from './auth/connection';
import { loadCatalog } from './catalog/load';
import { Clock } from './core/clock';
import { ApiError } from './core/errors';
import { PimState } from './core/state';
import type { Change, Edition } from './core/state';
import { Deliveries } from './events/deliveries';
import { startEventPlatform } from './events/event-platform';
import type { EventPlatform } from './events/event-platform';
import { EventsApi } from './events/events-api';
import { concurrencyLimit, optionWriteLimit } from './http/limits';
import { PIM_USER, RestApi, errorReply } from './http/rest-api';
import type { AdminReply } from './http/rest-api';
import { API_PATH, noRoute } from './http/router';
import { approveProposal } from './products/drafts';
import { apiRoutes } from './routes';

export type { AdminReply, Change, Edition, Permission };
export type { CustomApp } from './apps/custom-app';
export { LOADED_AT } from './catalog/load';

export interface AkeneoOptions {
	/** A folder in Akeneo's CSV fixture format. By default the sandbox's own catalog. */
	catalogDir?: string;
	port?: number;
	/** `community` is self-hosted 7.0, the default. `enterprise` is the hosted Enterprise Edition. */
	edition?: Edition;
	/** The server's PHP time zone, in which it reads date filters. By default UTC. */
	timeZone?: string;
	/** The sub-folder that the PIM runs under, such as `/pim`. */
	basePath?: string;
}

/** Takes a fault or a limit away again. */
type Undo = () => void;

export interface AkeneoStandIn extends StandInServer {
	/** The data of an `akeneoConnectionApi` credential. Unlike `url`, `pimUrl` has the sub-folder. */
	credentials: Record<'pimUrl' | 'eventSecret' | 'eventPlatformUrl', string> & Connection['login'];
	state: PimState;
	clock: Clock;
	/** Custom apps: `register` one, `approve` its authorization request, and rotate `openId` keys. */
	apps: AppStore;
	/** The connection's webhooks: `subscribe` an address, or `test` it. */
	eventsApi: EventsApi;
	/** A server of its own, which closes with the PIM. */
	eventPlatform: EventPlatform;
	/** What those two have sent. */
	deliveries: Deliveries;
	/**
	 * Calls the API as a PIM user: in process, unlogged and with no token. The path is relative to
	 * /api/rest/v1. A bulk call takes a list; an upload takes `{ product, file: { filename, content } }`.
	 */
	admin(method: string, path: string, body?: unknown): AdminReply;
	onChange(listener: (change: Change) => void): Undo;
	/** Expires the connection's tokens. An app's token never expires. */
	expireAccessTokens(): void;
	revokeAccessTokens(): void;
	revokeRefreshTokens(): void;
	/** Answers 403 where the permission is needed, such as `list products`. */
	denyPermission(permission: Permission): Undo;
	/** Links carry this origin, as they do behind a proxy that Akeneo does not trust. */
	setLinkOrigin(origin: string | undefined): void;
	/** Answers 429 to a fifth call at once. */
	enforceConcurrencyLimit(holdMs?: number): Undo;
	/** Answers 429 to a fourth write of attribute options within a second. */
	enforceOptionWriteLimit(): Undo;
	/** Lists see a write only after this long, while a read by code sees it at once. */
	setIndexLag(milliseconds: number): void;
	/** On Enterprise, makes the API's edits of existing products and models go to drafts. */
	withholdOwnership(): Undo;
	approveProposal(identifierOrCode: string): void;
}

export async function startAkeneo(options: AkeneoOptions = {}): Promise<AkeneoStandIn> {
	const {
		catalogDir = join(__dirname, '../catalog'),
		edition = 'community',
		timeZone = 'UTC',
	} = options;
	const basePath = (options.basePath ?? '').replace(/^\/*/, '/').replace(/\/+$/, '');
	const clock = new Clock(timeZone);
	const state = new PimState(edition, clock);
	loadCatalog(state, catalogDir);
	const access = new Access(clock);
	const connection = new Connection(clock, access);
	const api = new RestApi(state, access, apiRoutes(edition));
	const apps = new AppStore(state, access, () => server.url + basePath);
	let linkOrigin: string | undefined;

	async function answer(request: StandInRequest): Promise<StandInReply> {
		if (!request.path.startsWith(`${basePath}/`)) return page(404, 'Not Found');
		const { method } = request;
		const path = request.path.slice(basePath.length);
		const pimUrl = (linkOrigin ?? request.origin) + basePath;
		if (`${path}/`.startsWith(`${API_PATH}/`))
			return api.answer(request, path.slice(API_PATH.length), pimUrl);
		if (path === '/api/oauth/v1/token') {
			if (method === 'POST') return connection.token(request);
			throw new ApiError(405, `${noRoute(method, path).message}: Method Not Allowed (Allow: POST)`);
		}
		if (path.startsWith('/api/')) throw noRoute(method, path);
		return answerSite(apps, request, { basePath, pimUrl });
	}

	const server: StandInServer = await serve(async (request) => {
		const reply = await answer(request).catch(errorReply);
		return { ...reply, headers: { date: new Date(clock.now()).toUTCString(), ...reply.headers } };
	}, options.port);
	const pimUrl = server.url + basePath;
	const deliveries = new Deliveries();
	const eventsApi = new EventsApi(state, deliveries, {
		pimUrl,
		clientId: connection.login.clientId,
	});
	const eventPlatform = await startEventPlatform({ pim: state, pimUrl, access, deliveries });
	return {
		...server,
		async close() {
			await Promise.all([deliveries.close(), eventPlatform.close(), server.close()]);
		},
		credentials: {
			pimUrl,
			...connection.login,
			eventSecret: eventsApi.secret,
			eventPlatformUrl: eventPlatform.url,
		},
		eventsApi,
		eventPlatform,
		deliveries,
		state,
		clock,
		apps,
		admin: (method, path, body) => api.asPimUser(pimUrl, method, path, body),
		onChange: (listener) => state.onChange(listener),
		expireAccessTokens() {
			for (const grant of access.tokens.values()) if (!grant.scopes) grant.expiresAt = -Infinity;
		},
		revokeAccessTokens: () => access.revoke(connection.login.clientId),
		revokeRefreshTokens: () => connection.refreshTokens.clear(),
		denyPermission(permission) {
			access.denied.add(permission);
			return () => void access.denied.delete(permission);
		},
		setLinkOrigin(origin) {
			linkOrigin = origin;
		},
		enforceConcurrencyLimit: (holdMs = 10) => server.intercept(concurrencyLimit(holdMs)),
		enforceOptionWriteLimit: () => server.intercept(optionWriteLimit(clock)),
		setIndexLag(milliseconds) {
			state.indexLagMs = milliseconds;
		},
		withholdOwnership() {
			if (edition !== 'enterprise')
				throw new Error("Only Enterprise has drafts. Start with edition: 'enterprise'.");
			state.apiOwnsProducts = false;
			return () => void (state.apiOwnsProducts = true);
		},
		approveProposal: (name) => approveProposal({ pim: state, author: PIM_USER }, name),
	};
}
