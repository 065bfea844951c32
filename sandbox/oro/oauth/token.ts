import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import {
	JSON_HEADERS,
	OauthError,
	badParameter,
	invalidClient,
	invalidRefreshToken,
	invalidRequest,
	unsupportedGrantType,
} from './errors';
import { checkVerifier } from './pkce';
import { LIFETIME_SECONDS, newTicket, randomToken } from './state';
import type { Application, OauthState } from './state';

type Fields = Record<string, string | undefined>;

export interface Tokens {
	token_type: 'Bearer';
	expires_in: number;
	access_token: string;
	refresh_token?: string;
}

function fieldsOf({ headers, body }: StandInRequest): Fields {
	if (!headers['content-type']?.includes('json'))
		return Object.fromEntries(new URLSearchParams(body.toString()));
	try {
		return { ...JSON.parse(body.toString()) };
	} catch {
		return {};
	}
}

function authenticate(state: OauthState, request: StandInRequest, fields: Fields): Application {
	const basic = /^Basic (.+)/.exec(request.headers.authorization ?? '')?.[1] ?? '';
	const [, basicId, basicSecret] =
		/^(.*?):(.*)/s.exec(Buffer.from(basic, 'base64').toString()) ?? [];
	// A value in the body beats the header, even an empty one.
	const clientId = fields.client_id ?? basicId;
	const clientSecret = fields.client_secret ?? basicSecret;
	if (clientId === undefined) throw badParameter('client_id');
	const application = state.applications.get(clientId);
	const grant = fields.grant_type === 'refresh_token' ? 'authorization_code' : fields.grant_type;
	if (!application?.active || application.grant !== grant) throw invalidClient();
	if (application.confidential && clientSecret !== application.clientSecret) throw invalidClient();
	return application;
}

export function issueTokens(state: OauthState, application: Application): Tokens {
	const access = newTicket(state, application, LIFETIME_SECONDS.access);
	const tokens: Tokens = {
		token_type: 'Bearer',
		expires_in: LIFETIME_SECONDS.access,
		access_token: randomToken(),
	};
	state.accessTokens.set(tokens.access_token, access);
	if (application.grant === 'client_credentials') return tokens;
	tokens.refresh_token = randomToken();
	const refresh = newTicket(state, application, LIFETIME_SECONDS.refresh);
	state.refreshTokens.set(tokens.refresh_token, { ...refresh, access });
	return tokens;
}

function spendCode(state: OauthState, application: Application, fields: Fields): void {
	if (fields.code === undefined) throw badParameter('code');
	const code = state.codes.get(fields.code);
	if (!code) throw invalidRequest('Cannot decrypt the authorization code');
	if (code.expiresAt <= state.now()) throw invalidRequest('Authorization code has expired');
	if (code.revoked) throw invalidRequest('Authorization code has been revoked');
	if (code.application !== application)
		throw invalidRequest('Authorization code was not issued to this client');
	if (code.redirectUri !== null && fields.redirect_uri === undefined)
		throw badParameter('redirect_uri');
	if (code.redirectUri !== (fields.redirect_uri ?? null))
		throw invalidRequest('Invalid redirect URI');
	checkVerifier(code.challenge, fields.code_verifier);
	code.revoked = true;
}

function spendRefreshToken(state: OauthState, application: Application, fields: Fields): void {
	if (fields.refresh_token === undefined) throw badParameter('refresh_token');
	const token = state.refreshTokens.get(fields.refresh_token);
	if (!token) throw invalidRefreshToken('Cannot decrypt the refresh token');
	if (token.application !== application) throw invalidRefreshToken('Token is not linked to client');
	if (token.expiresAt <= state.now()) throw invalidRefreshToken('Token has expired');
	if (token.revoked) throw invalidRefreshToken('Token has been revoked');
	if (state.userDisabled) throw new OauthError(400, 'invalid_grant', 'Account is disabled.');
	// Both halves of the old pair die at once, with no grace period.
	token.revoked = token.access.revoked = true;
}

export function grantTokens(state: OauthState, request: StandInRequest): StandInReply {
	const fields = fieldsOf(request);
	const grant = fields.grant_type ?? '';
	if (!['client_credentials', 'authorization_code', 'refresh_token', 'password'].includes(grant))
		throw unsupportedGrantType();
	const application = authenticate(state, request, fields);
	if (grant === 'authorization_code') spendCode(state, application, fields);
	if (grant === 'refresh_token') spendRefreshToken(state, application, fields);
	return json(200, issueTokens(state, application), {
		...JSON_HEADERS,
		'cache-control': 'no-store',
	});
}
