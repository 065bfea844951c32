import { randomToken } from '../auth/access';
import type { Access } from '../auth/access';
import { holdsScope, knownScopes } from '../auth/scopes';
import type { PimState } from '../core/state';
import { CustomApp, withQuery } from './custom-app';
import type { AppSettings } from './custom-app';
import { OpenIdProvider } from './open-id';

const APPS_MAX = 20;
const URL_LENGTH_MAX = 255;
const CODE_LIFETIME_MS = 30_000;

export interface AuthorizationRequest {
	app: CustomApp;
	scopes: string[];
	state: string | null;
}

/** The PIM's custom apps, and what its user can do with them. */
export class AppStore {
	/** When switched off, the authorize and token routes answer 404. */
	isEnabled = true;
	readonly openId: OpenIdProvider;
	readonly byClientId = new Map<string, CustomApp>();
	readonly codes = new Map<string, { app: CustomApp; expiresAt: number }>();

	constructor(
		readonly pim: PimState,
		readonly access: Access,
		private readonly pimUrl: () => string,
	) {
		this.openId = new OpenIdProvider(pim.clock);
	}

	register({ name = 'n8n', activateUrl, callbackUrl }: AppSettings): CustomApp {
		for (const url of [activateUrl, callbackUrl]) {
			if (!/^https?:\/\//.test(url) || !URL.canParse(url) || url.length > URL_LENGTH_MAX) {
				throw new Error(
					`An app's address must be a URL of at most ${URL_LENGTH_MAX} characters, not "${url}".`,
				);
			}
		}
		if (this.byClientId.size >= APPS_MAX)
			throw new Error(`A PIM holds at most ${APPS_MAX} custom apps.`);
		const app = new CustomApp({ name, activateUrl, callbackUrl }, this.pimUrl(), this.access);
		this.byClientId.set(app.clientId, app);
		return app;
	}

	/** Does what a user does who opens this address and confirms. Returns where the browser goes next. */
	approve(authorizeUrl: string): string {
		const request = this.readRequest(new URL(authorizeUrl).searchParams);
		if (typeof request === 'string')
			throw new Error(`The PIM refuses the authorization request: ${request}`);
		return this.grant(request);
	}

	/** The request, or the key of Akeneo's error. `redirect_uri` and PKCE are never read. */
	readRequest(query: URLSearchParams): AuthorizationRequest | string {
		const constraint = 'akeneo_connectivity.connection.connect.apps.constraint';
		const app = this.byClientId.get(query.get('client_id') ?? '');
		if (!app) return `${constraint}.client_id.must_be_valid`;
		if (query.get('response_type') !== 'code') return `${constraint}.response_type.must_be_code`;
		return {
			app,
			scopes: knownScopes(this.pim.edition, query.get('scope') ?? ''),
			state: query.get('state'),
		};
	}

	needsConsent({ app: { scopes: held }, scopes }: AuthorizationRequest): boolean {
		return !held || scopes.some((scope) => !holdsScope(held, scope));
	}

	/** Returns the app's callback address with a new code. */
	grant({ app, scopes, state }: AuthorizationRequest): string {
		const code = randomToken();
		this.codes.set(code, {
			app: app.connect(scopes),
			expiresAt: this.pim.clock.now() + CODE_LIFETIME_MS,
		});
		return withQuery(app.settings.callbackUrl, state === null ? { code } : { code, state });
	}
}
