import { ApiError } from '../errors';
import { HttpClient } from '../http/client';
import { NO_RETRY } from '../http/retry';
import type { Send } from '../http/wire';
import { TOKEN_PATH, oroUrlOf } from './address';
import type { OroSite } from './address';
import { ORO, asTokenFailure } from './errors';

export interface OroApplication extends OroSite {
	clientId: string;
	clientSecret: string;
}

async function requestToken(send: Send, application: OroApplication): Promise<string> {
	// The request that needs the token is retried as a whole.
	const http = new HttpClient(ORO, oroUrlOf(application), { send, retry: NO_RETRY });
	const reply = await http.json<{ access_token?: unknown } | null | undefined>({
		method: 'POST',
		path: TOKEN_PATH,
		body: {
			grant_type: 'client_credentials',
			client_id: application.clientId.trim(),
			client_secret: application.clientSecret.trim(),
		},
	});
	if (typeof reply?.access_token !== 'string') throw http.unexpected('its reply holds no token');
	return reply.access_token;
}

/** Adds a token to each request, for use without n8n. Parallel requests share one renewal. */
export function withClientCredentials(send: Send, application: OroApplication): Send {
	let current: Promise<string> | undefined;

	function tokenOtherThan(refused?: Promise<string>): Promise<string> {
		if (current && current !== refused) return current;
		current = requestToken(send, application).catch((error: unknown) => {
			current = undefined;
			throw error instanceof ApiError ? asTokenFailure(error) : error;
		});
		return current;
	}

	return async (request, signal) => {
		const sendWith = async (token: Promise<string>): ReturnType<Send> =>
			send(
				{ ...request, headers: { ...request.headers, authorization: `Bearer ${await token}` } },
				signal,
			);
		const token = tokenOtherThan();
		const reply = await sendWith(token);
		return reply.status === 401 ? sendWith(tokenOtherThan(token)) : reply;
	};
}
