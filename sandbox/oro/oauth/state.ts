import { randomBytes } from 'node:crypto';

export type Side = 'backOffice' | 'storefront';

/** What Oro's "Create OAuth Application" form asks for. */
export interface ApplicationSettings {
	name: string;
	side: Side;
	grant: 'client_credentials' | 'authorization_code';
	/** Oro offers this switch only for the code grant. */
	confidential: boolean;
	redirectUris: string[];
	skipConsent: boolean;
	active: boolean;
}

export interface Application extends ApplicationSettings {
	clientId: string;
	clientSecret: string;
}

export interface Ticket {
	application: Application;
	expiresAt: number;
	revoked: boolean;
}

export interface Code extends Ticket {
	/** As the authorize request had it. */
	redirectUri: string | null;
	challenge: string | null;
}

export interface RefreshToken extends Ticket {
	access: Ticket;
}

export interface OauthState {
	now(): number;
	applications: Map<string, Application>;
	codes: Map<string, Code>;
	accessTokens: Map<string, Ticket>;
	refreshTokens: Map<string, RefreshToken>;
	/** The hidden field of the consent form. */
	csrfToken: string;
	userDisabled: boolean;
}

/** Oro's defaults (OAuth2ServerBundle, DependencyInjection/Configuration.php). */
export const LIFETIME_SECONDS = { code: 600, access: 3_600, refresh: 2_592_000 };

export const randomToken = (bytes = 32): string => randomBytes(bytes).toString('base64url');

export function newTicket(state: OauthState, application: Application, seconds: number): Ticket {
	return { application, expiresAt: state.now() + seconds * 1000, revoked: false };
}
