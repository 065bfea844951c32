import type { IAllExecuteFunctions, ICredentialDataDecryptedObject } from 'n8n-workflow';
import type { Transport } from '../../lib/http/client';
import { sendThrough } from './send';
import type { HostRequest } from './send';

/** Any context in which n8n hands a node its credentials: a run, a poll, a webhook, a picker. */
export type NodeContext = IAllExecuteFunctions;

export function transportOf(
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

export function plainRequest(context: NodeContext): HostRequest {
	return async (options) => context.helpers.httpRequest(options);
}

/** Pasted values often bring a space or a line break along. */
export function textOf(data: ICredentialDataDecryptedObject, field: string): string {
	return String(data[field] ?? '').trim();
}
