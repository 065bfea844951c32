import { randomInt } from 'node:crypto';

export const KEY_LENGTH = 32;
export const ALL_RESOURCES = 'Magento_Backend::all';

export interface Keys {
	consumerKey: string;
	consumerSecret: string;
	accessToken: string;
	accessTokenSecret: string;
}

export interface Token {
	type: 'verifier' | 'request' | 'access';
	value: string;
	secret: string;
	verifier: string;
	revoked: boolean;
}

export interface IntegrationSettings {
	/** The ACL resources that are ticked. All of them by default. */
	resources?: string[];
	callbackUrl?: string;
	identityLinkUrl?: string;
	consumerKey?: string;
	consumerSecret?: string;
}

export interface Integration extends IntegrationSettings {
	id: number;
	resources: string[];
	consumerKey: string;
	consumerSecret: string;
	active: boolean;
	/** When the admin last pressed Allow, or else when the integration was saved. */
	exchangeStartedAt: number;
	token?: Token;
}

export function randomKey(): string {
	return Array.from({ length: KEY_LENGTH }, () => randomInt(36).toString(36)).join('');
}

/** An integration has one token row. Each step of the exchange replaces its value and secret. */
export function issueToken(integration: Integration, type: Token['type']): Token {
	const verifier = integration.token?.verifier ?? randomKey();
	integration.token = { type, value: randomKey(), secret: randomKey(), verifier, revoked: false };
	return integration.token;
}

/** The four values that the admin's page shows for an activated integration. */
export function keysOf({ id, consumerKey, consumerSecret, token }: Integration): Keys {
	if (token?.type !== 'access') throw new Error(`Integration ${id} has no access token yet.`);
	return { consumerKey, consumerSecret, accessToken: token.value, accessTokenSecret: token.secret };
}
