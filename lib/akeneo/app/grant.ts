import { isRecord } from '../../collections';
import { ApiError, InputError } from '../../errors';
import type { Request } from '../../http/client';
import type { Send } from '../../http/wire';
import { holdsScope, scopeFor, scopesOf } from './scopes';

/** What a PIM user granted to an app. The token has no expiry and no refresh token. */
export interface AppGrant {
	clientId: string;
	accessToken: string;
	/** As the PIM granted them. */
	scopes: string[];
	/** As the credential names them today. */
	requestedScopes: string[];
	idToken?: string;
}

export const CONNECT_AGAIN = 'Open the credential in n8n and connect it again.';

/** Reads the PIM's reply to the token request, which is missing until the app is connected. */
export function grantOf(
	tokenReply: unknown,
	app: { credentialName: string; clientId: string; scopes: unknown },
): AppGrant {
	if (!isRecord(tokenReply) || typeof tokenReply.access_token !== 'string') {
		throw new InputError(
			`The credential "${app.credentialName}" is not connected to Akeneo`,
			'Open the credential in n8n, press Connect, and confirm in Akeneo.',
		);
	}
	const scopes = scopesOf(tokenReply.scope);
	// n8n merges each reply into the last, so an ID token can be left from an earlier consent.
	const idToken = scopes.includes('openid') ? tokenReply.id_token : undefined;
	return {
		clientId: app.clientId,
		accessToken: tokenReply.access_token,
		scopes,
		requestedScopes: scopesOf(app.scopes),
		idToken: typeof idToken === 'string' ? idToken : undefined,
	};
}

export function withAppToken(send: Send, { accessToken }: AppGrant): Send {
	const authorization = `Bearer ${accessToken}`;
	return async (request, signal) =>
		send({ ...request, headers: { ...request.headers, authorization } }, signal);
}

/** Akeneo's 403 names what was denied, which for a catalog's products is not the route's own area. */
function missingScope(
	{ facts }: ApiError,
	{ scopes }: AppGrant,
	{ method = 'GET', path }: Request,
): string | undefined {
	const needed = [scopeFor(method, path)];
	if (facts.vendorMessage?.includes('list products')) needed.push('read_products');
	return needed.find((scope) => scope && !holdsScope(scopes, scope));
}

/** Puts a refusal in an app's terms: it has scopes and a consent, and no role or password. */
export function explainForApp(error: unknown, grant: AppGrant, request: Request): unknown {
	if (!(error instanceof ApiError)) return error;
	// A gateway in front of the PIM may quote the request's headers.
	const message = error.message.replaceAll(grant.accessToken, '[token]');
	if (error.kind === 'authentication') {
		return error.with({
			message,
			remedy: `The app was disconnected in Akeneo, or connected elsewhere with other scopes. ${CONNECT_AGAIN}`,
		});
	}
	if (error.kind !== 'permission') return error.with({ message });
	const scope = missingScope(error, grant, request);
	if (!scope) {
		return error.with({
			message,
			remedy: "In Akeneo, open Connect > Connected apps, and check the app's permissions.",
		});
	}
	return error.with({
		message: `The app lacks the scope ${scope}. ${message}`,
		remedy: holdsScope(grant.requestedScopes, scope)
			? `The credential asks for ${scope}, but Akeneo has not granted it. ${CONNECT_AGAIN}`
			: `Add ${scope} to the credential's 'Scopes', and connect it again.`,
	});
}
