import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import { readFields } from '../auth/connection';
import { holdsScope, knownScopes } from '../auth/scopes';
import { ApiError } from '../core/errors';
import type { AppStore } from './app-store';
import { consentPage, page, redirect } from './pages';
import { exchangeCode } from './token';

/** `basePath` starts the PIM's own pages, and `pimUrl` is the address that it takes for its own. */
type Site = { basePath: string; pimUrl: string };
type Endpoint = (store: AppStore, request: StandInRequest, site: Site) => StandInReply;

const CONSENT_PATH = '/rest/apps/confirm-authorization';

/** Serves both the app's request and the user's answer to it, which carries the same query. */
const authorize: Endpoint = (store, request, { basePath }) => {
	const wanted = store.readRequest(request.query);
	if (typeof wanted === 'string')
		return redirect(`${basePath}/#/connect/apps/authorize?error=${wanted}`);
	if (!store.needsConsent(wanted) && request.method === 'GET') return redirect(store.grant(wanted));
	if (store.access.denied.has('manage apps')) return page(403, 'Forbidden');
	if (request.method === 'GET')
		return consentPage(
			wanted.app.settings.name,
			wanted.scopes,
			`${basePath}${CONSENT_PATH}?${request.query}`,
		);
	return redirect(
		readFields(request).decision === 'confirm'
			? store.grant(wanted)
			: `${basePath}/#/connect/app-store`,
	);
};

/** The notice grants nothing. It only flags the app for those who manage it. */
const noteScopes: Endpoint = (store, request) => {
	const app = store.byClientId.get(store.access.authenticate(request).author.clientId ?? '');
	if (!app) throw new ApiError(403, 'Not an authenticated App');
	const wanted = knownScopes(store.pim.edition, request.query.get('scopes') ?? '');
	if (wanted.some((scope) => !holdsScope(app.scopes ?? [], scope))) app.hasOutdatedScopes = true;
	return json(200, 'Ok');
};

const publicKey: Endpoint = ({ openId }) =>
	openId.hasKeys
		? json(200, { public_key: openId.currentKeys().certificate })
		: page(500, 'Internal Server Error');

const whenEnabled =
	(endpoint: Endpoint): Endpoint =>
	(store, request, site) =>
		store.isEnabled ? endpoint(store, request, site) : page(404, 'Not Found');

const ENDPOINTS = new Map<string, [method: string, Endpoint]>([
	['/connect/apps/v1/authorize', ['GET', whenEnabled(authorize)]],
	[CONSENT_PATH, ['POST', whenEnabled(authorize)]],
	[
		'/connect/apps/v1/oauth2/token',
		['POST', whenEnabled((store, request, { pimUrl }) => exchangeCode(store, request, pimUrl))],
	],
	['/connect/apps/v1/scopes/update', ['POST', noteScopes]],
	['/connect/apps/v1/openid/public-key', ['GET', publicKey]],
	['/', ['GET', () => page(200, 'Akeneo PIM stand-in')]],
]);

/** Everything outside /api. */
export function answerSite(store: AppStore, request: StandInRequest, site: Site): StandInReply {
	const [method, endpoint] = ENDPOINTS.get(request.path.slice(site.basePath.length)) ?? [];
	if (!endpoint) return page(404, 'Not Found');
	return request.method === method
		? endpoint(store, request, site)
		: page(405, 'Method Not Allowed');
}
