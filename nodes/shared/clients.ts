import type { IAllExecuteFunctions, ICredentialDataDecryptedObject } from 'n8n-workflow';
import { AkeneoClient } from '../../lib/akeneo/client';
import type { Transport } from '../../lib/http/client';
import { MagentoClient } from '../../lib/magento/client';
import { magentoIntegrationOf, textOf } from './credential-data';
import { sendThrough } from './send';
import type { HostRequest } from './send';

/** Any context in which n8n hands a node its credentials: a run, a poll, a webhook, a picker. */
export type NodeContext = IAllExecuteFunctions;

function transportOf(
	context: NodeContext,
	credentialType: string,
	hostRequest: HostRequest,
): Transport {
	return {
		send: sendThrough(hostRequest),
		credentialName: context.getNode().credentials?.[credentialType]?.name,
		signal: 'getExecutionCancelSignal' in context ? context.getExecutionCancelSignal() : undefined,
	};
}

function plainRequest(context: NodeContext): HostRequest {
	return async (options) => context.helpers.httpRequest(options);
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

export async function akeneoClient(context: NodeContext): Promise<AkeneoClient> {
	const type = 'akeneoConnectionApi';
	const data = await context.getCredentials(type);
	return new AkeneoClient(
		textOf(data, 'pimUrl'),
		transportOf(context, type, requestWithCachedCredential(context, type, data)),
	);
}

export async function magentoClient(context: NodeContext): Promise<MagentoClient> {
	const type = 'magentoIntegrationApi';
	const data = await context.getCredentials(type);
	return new MagentoClient(
		magentoIntegrationOf(data),
		transportOf(context, type, plainRequest(context)),
	);
}
