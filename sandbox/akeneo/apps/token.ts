import SHA256 from 'crypto-js/sha256';
import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import { readFields } from '../auth/connection';
import type { AppStore } from './app-store';

const refuse = (error: string, description?: string): StandInReply =>
	json(400, { error, error_description: description });

/** Reads five body fields and nothing else, and refuses in the order of Akeneo's AccessTokenRequest.yml. */
export function exchangeCode(
	store: AppStore,
	request: StandInRequest,
	issuer: string,
): StandInReply {
	const fields = readFields(request);
	const [clientId, code, grantType, identifier, challenge] = [
		'client_id',
		'code',
		'grant_type',
		'code_identifier',
		'code_challenge',
	].map((name) => String(fields[name] ?? ''));
	const app = store.byClientId.get(clientId);
	if (app && identifier && challenge && SHA256(identifier + app.appSecret).toString() !== challenge)
		return refuse('invalid_client');
	if (!clientId) return refuse('invalid_request');
	if (!app) return refuse('invalid_client');
	if (!code) return refuse('invalid_request');
	const issued = store.codes.get(code);
	if (issued?.app !== app || !app.scopes) return refuse('invalid_grant', 'Code is not valid');
	if (issued.expiresAt < store.pim.clock.now()) return refuse('invalid_grant', 'Code has expired');
	if (grantType !== 'authorization_code') return refuse('unsupported_grant_type');
	if (!identifier || !challenge) return refuse('invalid_request');

	store.codes.delete(code);
	return json(200, {
		access_token: app.accessToken(),
		token_type: 'bearer',
		scope: app.scopes.join(' '),
		id_token: app.scopes.includes('openid') ? store.openId.idToken(issuer, app) : undefined,
	});
}
