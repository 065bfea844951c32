import { randomBytes } from 'node:crypto';
import { json } from '../../kit/server';
import type { StandInReply, StandInRequest } from '../../kit/server';
import { DAY_MS } from '../core/clock';
import type { Clock } from '../core/clock';
import { ApiError, unprocessable } from '../core/errors';
import { asMap, tryParse } from '../core/json';
import type { JsonObject } from '../core/json';
import { assertContentType, contentTypeOf } from '../http/guards';
import { JSON_TYPE, invalidJson } from '../http/route';
import { randomToken } from './access';
import type { Access } from './access';

const BODY_BYTES_MAX = 300;
const ACCESS_SECONDS = 3600;
const REFRESH_MS = 14 * DAY_MS;
const MISSING_FIELD =
	'Parameter "grant_type", "username" or "password" is missing, empty or invalid';

export function readFields(request: StandInRequest): JsonObject {
	const text = request.body.toString();
	if (contentTypeOf(request) !== JSON_TYPE) return Object.fromEntries(new URLSearchParams(text));
	const fields = asMap(tryParse(text || '{}'));
	if (!fields) throw invalidJson();
	return fields;
}

/** A connection and its password grant. Every refusal is a 422, as in Akeneo's TokenController. */
export class Connection {
	readonly login = {
		clientId: `1_${randomBytes(25).toString('hex')}`,
		clientSecret: randomBytes(25).toString('hex'),
		username: 'n8n_0001',
		password: randomBytes(5).toString('hex'),
	};

	/** When each unused refresh token expires. */
	readonly refreshTokens = new Map<string, number>();

	constructor(
		private readonly clock: Clock,
		private readonly access: Access,
	) {}

	token(request: StandInRequest): StandInReply {
		if (request.body.length > BODY_BYTES_MAX) {
			throw new ApiError(
				413,
				`Request content exceeded the maximum allowed size of ${BODY_BYTES_MAX} bytes`,
			);
		}
		assertContentType(request, [JSON_TYPE, 'application/x-www-form-urlencoded']);
		const fields = readFields(request);
		if (!fields.grant_type) throw unprocessable(MISSING_FIELD);
		this.assertClient(request, fields);
		if (fields.grant_type === 'password') this.assertUser(fields);
		else if (fields.grant_type === 'refresh_token') this.spendRefreshToken(fields);
		else throw unprocessable('This grant type is not authorized for this client');

		const { clientId, username } = this.login;
		const refreshToken = randomToken();
		this.refreshTokens.set(refreshToken, this.clock.now() + REFRESH_MS);
		const expiresAt = this.clock.now() + ACCESS_SECONDS * 1000;
		return json(200, {
			access_token: this.access.issue({ author: { type: 'api', username, clientId }, expiresAt }),
			expires_in: ACCESS_SECONDS,
			token_type: 'bearer',
			scope: null,
			refresh_token: refreshToken,
		});
	}

	private assertClient(request: StandInRequest, fields: JsonObject): void {
		const basic = /^Basic (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
		const given = basic
			? Buffer.from(basic, 'base64').toString()
			: `${fields.client_id}:${fields.client_secret}`;
		if (given !== `${this.login.clientId}:${this.login.clientSecret}`) {
			throw unprocessable(
				'Parameter "client_id" is missing or does not match any client, or secret is invalid',
			);
		}
	}

	private assertUser({ username, password }: JsonObject): void {
		if (!username || !password) throw unprocessable(MISSING_FIELD);
		if (username !== this.login.username || password !== this.login.password) {
			throw unprocessable('No user found for the given username and password');
		}
	}

	private spendRefreshToken({ refresh_token: token }: JsonObject): void {
		if (!token)
			throw unprocessable('Parameter "grant_type" or "refresh_token" is missing or empty');
		const expiresAt = this.refreshTokens.get(String(token)) ?? 0;
		this.refreshTokens.delete(String(token));
		if (expiresAt <= this.clock.now())
			throw unprocessable('Refresh token is invalid or has expired');
	}
}
