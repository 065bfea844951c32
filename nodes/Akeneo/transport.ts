import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import { grantOf } from '../../lib/akeneo/app/grant';
import { AkeneoClient } from '../../lib/akeneo/client';
import { logIn } from '../../lib/akeneo/password-grant';
import type { AkeneoConnection } from '../../lib/akeneo/password-grant';
import { credentialTest } from '../shared/credential-test';
import type { HostRequest } from '../shared/send';
import { plainRequest, textOf, transportOf } from '../shared/transport';
import type { NodeContext } from '../shared/transport';

export function akeneoConnectionOf(data: ICredentialDataDecryptedObject): AkeneoConnection {
	return {
		pimUrl: textOf(data, 'pimUrl'),
		clientId: textOf(data, 'clientId'),
		clientSecret: textOf(data, 'clientSecret'),
		username: textOf(data, 'username'),
		password: textOf(data, 'password'),
	};
}

/** Spares n8n reading and decrypting the credential for every request. */
function requestWithCachedCredential(
	context: NodeContext,
	type: string,
	initial: ICredentialDataDecryptedObject,
): HostRequest {
	let current = initial;
	return async (options) => {
		// n8n renews the token in the object it is given. With its own copy, a request that is
		// refused late still names the token that was refused, and so shares that renewal.
		const sent = current;
		const data = { ...sent };
		try {
			return await context.helpers.httpRequestWithAuthentication.call(context, type, options, {
				credentialsDecrypted: { id: '', name: '', type, data },
			});
		} finally {
			if (data.accessToken !== sent.accessToken) current = data;
		}
	};
}

async function connectionClient(context: NodeContext): Promise<AkeneoClient> {
	const type = 'akeneoConnectionApi';
	const data = await context.getCredentials(type);
	return new AkeneoClient(
		textOf(data, 'pimUrl'),
		transportOf(context, type, requestWithCachedCredential(context, type, data)),
	);
}

/** n8n's OAuth 2 helper would answer a 401 by looking for a refresh token, which no app has. */
async function appClient(context: NodeContext): Promise<AkeneoClient> {
	const type = 'akeneoAppOAuth2Api';
	const data = await context.getCredentials(type);
	const transport = transportOf(context, type, plainRequest(context));
	const grant = grantOf(data.oauthTokenData, {
		credentialName: transport.credentialName ?? type,
		clientId: textOf(data, 'clientId'),
		scopes: data.scope,
	});
	return new AkeneoClient(textOf(data, 'pimUrl'), transport, grant);
}

/** Chooses by the node's `akeneoAuthentication` parameter. */
export async function akeneoClient(context: NodeContext): Promise<AkeneoClient> {
	// The parameter takes no expression, and `getNodeParameter` differs from context to context.
	const { authentication } = context.getNode().parameters;
	return authentication === 'app' ? appClient(context) : connectionClient(context);
}

export const akeneoConnectionTest = credentialTest(async (data, transport) => {
	const connection = akeneoConnectionOf(data);
	const { accessToken } = await logIn(transport.send, connection);
	await new AkeneoClient(connection.pimUrl, transport).json({
		path: '/products',
		query: { limit: 1 },
		headers: { authorization: `Bearer ${accessToken}` },
	});
});
