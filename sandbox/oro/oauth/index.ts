import type { StandInReply, StandInRequest } from '../../kit/server';
import { authorize } from './authorize';
import { OauthError } from './errors';
import { randomToken } from './state';
import type { Application, ApplicationSettings, OauthState, Side } from './state';
import { grantTokens, issueTokens } from './token';
import type { Tokens } from './token';

export type { Application, Side, Tokens };

export interface OauthOptions {
	now: () => number;
	backOfficePrefix?: string;
}

export interface Oauth {
	/** A back-office application with the client-credentials grant. */
	client: { clientId: string; clientSecret: string };
	/** Answers the token and authorize URLs. The path is below the installation's folder. */
	handle(request: StandInRequest, path: string): StandInReply | undefined;
	/** The 401 for a request that has no live token of that side. */
	refuse(request: StandInRequest, side: Side): StandInReply | undefined;
	/** By default a public back-office application with the code grant. It can be changed later. */
	addApplication(settings?: Partial<ApplicationSettings>): Application;
	/** The tokens that a finished login would give; by default those of `client`. */
	issueTokens(application?: Application): Tokens;
	expireAccessTokens(): void;
	expireRefreshTokens(): void;
	revokeTokens(): void;
	disableUser(): void;
	/** Every secret, code and token given out so far. */
	secrets(): string[];
}

/** n8n's callback on any port of this machine. */
const LOOPBACK_CALLBACK = 'http://127.0.0.1/rest/oauth2-credential/callback';

export function createOauth({ now, backOfficePrefix = 'admin' }: OauthOptions): Oauth {
	const state: OauthState = {
		now,
		applications: new Map(),
		codes: new Map(),
		accessTokens: new Map(),
		refreshTokens: new Map(),
		csrfToken: randomToken(),
		userDisabled: false,
	};
	const { applications, codes, accessTokens, refreshTokens } = state;

	function addApplication(settings: Partial<ApplicationSettings> = {}): Application {
		const application: Application = {
			name: 'n8n',
			side: 'backOffice',
			grant: 'authorization_code',
			confidential: false,
			redirectUris: [LOOPBACK_CALLBACK],
			skipConsent: false,
			active: true,
			...settings,
			...(settings.grant === 'client_credentials' && { confidential: true, redirectUris: [] }),
			clientId: randomToken(24),
			clientSecret: randomToken(64),
		};
		applications.set(application.clientId, application);
		return application;
	}

	function route(request: StandInRequest, path: string): StandInReply | undefined {
		if (path === '/oauth2-token/authorize') return authorize(state, request, 'storefront');
		if (path === `/${backOfficePrefix}/oauth2-token/authorize`)
			return authorize(state, request, 'backOffice');
		if (path !== '/oauth2-token') return undefined;
		if (request.method !== 'POST') return { status: 405, headers: { allow: 'POST' } };
		return grantTokens(state, request);
	}

	const unattended = addApplication({ grant: 'client_credentials' });
	return {
		client: { clientId: unattended.clientId, clientSecret: unattended.clientSecret },
		handle(request, path) {
			try {
				return route(request, path);
			} catch (error) {
				if (error instanceof OauthError) return error.toReply(request.headers.authorization);
				throw error;
			}
		},
		refuse({ headers }, side) {
			const bearer = /^Bearer (.+)/.exec(headers.authorization ?? '')?.[1];
			if (!bearer) return { status: 401, headers: { 'www-authenticate': 'Bearer' } };
			const token = accessTokens.get(bearer);
			const live = token && !token.revoked && token.expiresAt > now() && !state.userDisabled;
			// Every cause looks the same from outside (seen on Oro 6.1.11).
			return live && token.application.active && token.application.side === side
				? undefined
				: { status: 401 };
		},
		addApplication,
		issueTokens: (application = unattended) => issueTokens(state, application),
		expireAccessTokens() {
			for (const token of accessTokens.values()) token.expiresAt = -Infinity;
		},
		expireRefreshTokens() {
			for (const token of refreshTokens.values()) token.expiresAt = -Infinity;
		},
		revokeTokens() {
			for (const token of [...accessTokens.values(), ...refreshTokens.values()])
				token.revoked = true;
		},
		disableUser() {
			state.userDisabled = true;
		},
		secrets: () => [
			...[...applications.values()].map(({ clientSecret }) => clientSecret),
			...codes.keys(),
			...accessTokens.keys(),
			...refreshTokens.keys(),
		],
	};
}
