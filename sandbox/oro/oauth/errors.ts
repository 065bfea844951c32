import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';

export const JSON_HEADERS = { 'content-type': 'application/json; charset=UTF-8' };

/** The error documents of league/oauth2-server 8.5, which Oro pins. */
export class OauthError extends Error {
	constructor(
		readonly status: number,
		readonly code: string,
		description: string,
		readonly hint?: string,
	) {
		super(description);
	}

	toReply(authorization = ''): StandInReply {
		const { status, code, message, hint } = this;
		const challenged = code === 'invalid_client' && authorization.startsWith('Basic ');
		return json(
			status,
			{ error: code, error_description: message, hint, message },
			challenged ? { 'www-authenticate': 'Basic realm="OAuth"' } : {},
		);
	}
}

export const invalidRequest = (hint: string): OauthError =>
	new OauthError(
		400,
		'invalid_request',
		'The request is missing a required parameter, includes an invalid parameter value, includes a parameter more than once, or is otherwise malformed.',
		hint,
	);

export const badParameter = (name: string): OauthError =>
	invalidRequest(`Check the \`${name}\` parameter`);

export const invalidClient = (): OauthError =>
	new OauthError(401, 'invalid_client', 'Client authentication failed');

export const invalidGrant = (hint: string): OauthError =>
	new OauthError(
		400,
		'invalid_grant',
		'The provided authorization grant (e.g., authorization code, resource owner credentials) or refresh token is invalid, expired, revoked, does not match the redirection URI used in the authorization request, or was issued to another client.',
		hint,
	);

export const invalidRefreshToken = (hint: string): OauthError =>
	new OauthError(401, 'invalid_request', 'The refresh token is invalid.', hint);

export const unsupportedGrantType = (): OauthError =>
	new OauthError(
		400,
		'unsupported_grant_type',
		'The authorization grant type is not supported by the authorization server.',
		'Check that all required parameters have been provided',
	);
