import { Readable } from 'node:stream';
import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import { isRecord } from '../../lib/collections';
import { InputError } from '../../lib/errors';
import type { ApiError } from '../../lib/errors';
import { failure, failureOfConnection, failureOfReply } from '../../lib/http/failures';
import type { Send, WireReply } from '../../lib/http/wire';
import { TOKEN_PATH, oroUrlOf } from '../../lib/oro/address';
import type { OroSite } from '../../lib/oro/address';
import { OroClient } from '../../lib/oro/client';
import { ORO, REMEDIES, asTokenFailure } from '../../lib/oro/errors';
import { causesOf, sendThrough } from '../shared/send';
import { plainRequest, textOf, transportOf } from '../shared/transport';
import type { NodeContext } from '../shared/transport';

const TYPE = 'oroCommerceOAuth2Api';

function oroSiteOf(data: ICredentialDataDecryptedObject): OroSite {
	return {
		baseUrl: textOf(data, 'baseUrl'),
		side: data.side === 'storefront' ? 'storefront' : 'backOffice',
		backOfficePrefix: textOf(data, 'backOfficePrefix'),
	};
}

function hasToken({ oauthTokenData }: ICredentialDataDecryptedObject): boolean {
	return isRecord(oauthTokenData) && Boolean(oauthTokenData.access_token);
}

/** Refuses by name what n8n would report as a bad URL or a token that it cannot sign with. */
export function checkOroCredential(data: ICredentialDataDecryptedObject): void {
	oroUrlOf(oroSiteOf(data));
	if (data.grantType !== 'clientCredentials' && !hasToken(data))
		throw new InputError(
			'The OroCommerce credential is not connected',
			'Open the credential and press its Connect button.',
		);
	// n8n sends these two as they are stored.
	for (const [name, field] of [
		['clientId', 'Client ID'],
		['clientSecret', 'Client Secret'],
	]) {
		if (data.grantType === 'clientCredentials' && /\s/.test(String(data[name] ?? '')))
			throw new InputError(`'${field}' holds a space or a line break`, 'Paste it again without.');
	}
}

function failureOfTokenReply(status: unknown, body: unknown, tokenUrl: string): ApiError {
	if (Number(status) < 300) return failure(ORO, 'unexpectedReply', `${tokenUrl} gives no token`);
	const text = typeof body === 'string' ? body : JSON.stringify(body ?? {});
	const reply = { status: Number(status), headers: {}, body: Buffer.from(text) };
	return failureOfReply(ORO, reply, tokenUrl);
}

/** n8n makes the token requests, and its errors about them name no remedy and may quote a page. */
function tokenFailureIn(error: unknown, tokenUrl: string): ApiError | undefined {
	for (const cause of causesOf(error)) {
		const { code, config, response } = cause;
		if (code === 'EAUTH') return failureOfTokenReply(401, cause.body, tokenUrl);
		if (code === 'ESTATUS') return failureOfTokenReply(cause.status, cause.body, tokenUrl);
		if (isRecord(config) && String(config.url).endsWith(TOKEN_PATH))
			return isRecord(response)
				? failureOfTokenReply(response.status, response.data, tokenUrl)
				: failureOfConnection(ORO, cause, tokenUrl);
	}
	// For invalid_grant n8n keeps nothing of the reply but its own advice to reconnect.
	if (!causesOf(error).some(({ message }) => /reconnect/i.test(String(message)))) return undefined;
	return failure(ORO, 'authentication', 'the token cannot be renewed', {
		remedy: `Check that the user is enabled in Oro. ${REMEDIES.reconnect}`,
	});
}

/**
 * n8n follows a redirect of its token request, secret and all. So before a credential's first
 * token, one request without any secret finds out whether the address redirects.
 */
function unlessRedirected(send: Send, plainSend: Send): Send {
	let redirect: WireReply | false | undefined;
	return async (request, signal) => {
		if (redirect === undefined) {
			const probe = { ...request, method: 'GET', body: undefined } as const;
			const { status, headers, body } = await plainSend(probe, signal);
			if (body instanceof Readable) body.destroy();
			redirect = status >= 300 && status < 400 && { status, headers, body: [] };
		}
		return redirect || send(request, signal);
	};
}

export async function oroClient(context: NodeContext): Promise<OroClient> {
	const data = await context.getCredentials(TYPE);
	checkOroCredential(data);
	const site = oroSiteOf(data);
	const transport = transportOf(context, TYPE, async (options) =>
		context.helpers.httpRequestWithAuthentication
			.call(context, TYPE, options)
			.catch((error: unknown) => {
				const explained = tokenFailureIn(error, oroUrlOf(site) + TOKEN_PATH);
				throw explained ? asTokenFailure(explained) : error;
			}),
	);
	const send = hasToken(data)
		? transport.send
		: unlessRedirected(transport.send, sendThrough(plainRequest(context)));
	return new OroClient(site, { ...transport, send });
}
