import { ApiError, InputError, isApiError } from '../errors';
import { HttpClient } from '../http/client';
import { NO_RETRY } from '../http/retry';
import type { Send } from '../http/wire';
import { shortHash } from '../text';
import { pimUrlOf } from './address';
import { AKENEO } from './errors';

export interface AkeneoConnection {
	pimUrl: string;
	clientId: string;
	clientSecret: string;
	username: string;
	password: string;
}

export interface AkeneoTokens {
	accessToken: string;
	refreshToken: string;
}

/** Requests that were sent with an old token get their 401 for a while after its renewal. */
const RENEWAL_SHARED_MS = 10_000;
/** Akeneo's CheckApiRequestContentSizeListener. */
const LOGIN_MAX_BYTES = 300;

const renewals = new Map<string, Promise<AkeneoTokens>>();

async function requestTokens(
	send: Send,
	connection: AkeneoConnection,
	grant: Record<string, string>,
): Promise<AkeneoTokens> {
	// The request that needs the token is the one that is retried.
	const http = new HttpClient(AKENEO, pimUrlOf(connection.pimUrl), { send, retry: NO_RETRY });
	const client = Buffer.from(`${connection.clientId}:${connection.clientSecret}`).toString(
		'base64',
	);
	try {
		const reply = await http.json<{ access_token?: string; refresh_token?: string } | null>({
			method: 'POST',
			path: '/api/oauth/v1/token',
			headers: { authorization: `Basic ${client}` },
			body: grant,
		});
		if (!reply?.access_token) throw http.unexpected('the login gave no token');
		return { accessToken: reply.access_token, refreshToken: reply.refresh_token ?? '' };
	} catch (error) {
		if (!(error instanceof ApiError)) throw error;
		if (isApiError(error, 'notFound'))
			throw http.unexpected('it has no login route at this address');
		// Akeneo's TokenController answers every refused login with 422.
		if (error.facts.httpStatus !== 422) throw error.with({ mayHaveApplied: false });
		const aboutClient = error.facts.vendorMessage?.includes('client');
		throw error.with({
			kind: 'authentication',
			message: `Akeneo refused the login: ${error.facts.vendorMessage}`,
			remedy: aboutClient
				? "Copy 'Client ID' and 'Client Secret' again from Connect > Connection settings in Akeneo. If they are right, the web server may be dropping the Authorization header."
				: "Check 'Username' and 'Password' against Connect > Connection settings in Akeneo, where a lost password can be regenerated.",
		});
	}
}

export async function logIn(send: Send, connection: AkeneoConnection): Promise<AkeneoTokens> {
	const grant = {
		grant_type: 'password',
		username: connection.username,
		password: connection.password,
	};
	if (Buffer.byteLength(JSON.stringify(grant)) > LOGIN_MAX_BYTES) {
		throw new InputError(
			`'Username' and 'Password' are longer than the ${LOGIN_MAX_BYTES} bytes that Akeneo accepts for a login`,
			'Check that nothing else was pasted into these fields.',
		);
	}
	return requestTokens(send, connection, grant);
}

async function refreshOrLogIn(
	send: Send,
	connection: AkeneoConnection,
	refreshToken: string,
): Promise<AkeneoTokens> {
	if (refreshToken === '') return logIn(send, connection);
	try {
		return await requestTokens(send, connection, {
			grant_type: 'refresh_token',
			refresh_token: refreshToken,
		});
	} catch (error) {
		// A refresh token works once, and another worker may have been first.
		if (isApiError(error, 'authentication')) return logIn(send, connection);
		throw error;
	}
}

/** Replaces tokens that are missing or refused. All callers with the same old ones share a request. */
export async function renewTokens(
	send: Send,
	connection: AkeneoConnection,
	old: AkeneoTokens,
): Promise<AkeneoTokens> {
	const { pimUrl, clientId, clientSecret, username, password } = connection;
	const key = shortHash(
		JSON.stringify([pimUrl, clientId, clientSecret, username, password, old.accessToken]),
		64,
	);
	let renewal = renewals.get(key);
	if (!renewal) {
		renewal = refreshOrLogIn(send, connection, old.refreshToken);
		renewals.set(key, renewal);
		const forget = (): boolean => renewals.delete(key);
		renewal.then(() => setTimeout(forget, RENEWAL_SHARED_MS).unref(), forget);
	}
	return renewal;
}

/** Adds a connection's token to each request, keeping it in memory. n8n keeps it in the credential. */
export function withPasswordGrant(send: Send, connection: AkeneoConnection): Send {
	let tokens: AkeneoTokens | undefined;
	return async (request, signal) => {
		const sendWith: (used: AkeneoTokens) => ReturnType<Send> = async ({ accessToken }) =>
			send(
				{ ...request, headers: { ...request.headers, authorization: `Bearer ${accessToken}` } },
				signal,
			);
		const used = (tokens ??= await renewTokens(send, connection, {
			accessToken: '',
			refreshToken: '',
		}));
		const reply = await sendWith(used);
		if (reply.status !== 401) return reply;
		tokens = await renewTokens(send, connection, used);
		return sendWith(tokens);
	};
}
