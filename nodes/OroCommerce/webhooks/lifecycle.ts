import type { IHookFunctions } from 'n8n-workflow';
import { ConnectorError, InputError } from '../../../lib/errors';
import type { OroClient } from '../../../lib/oro/client';
import { findRegistered, register, unregister } from '../../../lib/oro/subscriptions';
import type { Registration } from '../../../lib/oro/subscriptions';
import { hmacHex } from '../../../lib/webhooks/signature';
import { toNodeError } from '../../shared/errors';
import { oroClient } from '../transport';
import { ensureSigningSecret } from './secret';
import { settingsOf } from './settings';

/** A test listens at an address of its own, so it never touches the published subscriptions. */
function urlOf(context: IHookFunctions): string {
	const url = context.getNodeWebhookUrl('default');
	if (url) return url;
	throw new InputError('n8n gives this trigger no address', 'Add the node again.');
}

async function registrationOf(context: IHookFunctions): Promise<Registration> {
	const { topics, format, verifySsl } = settingsOf(context);
	const secret = await ensureSigningSecret(context);
	return { url: urlOf(context), topics, format, verifySsl, secret };
}

/** Oro never shows a secret again, so this is how a changed one is noticed. */
const proofOf = (secret: string, ids: string[]): string => hmacHex(secret, ...[...ids].sort());

async function withClient(
	context: IHookFunctions,
	work: (client: OroClient) => Promise<boolean>,
): Promise<boolean> {
	try {
		return await work(await oroClient(context));
	} catch (error) {
		const nodeError = toNodeError(context.getNode(), error);
		// Of a failed publishing, n8n keeps only the message.
		if (error instanceof ConnectorError) nodeError.message = `${error.message}. ${error.remedy}`;
		throw nodeError;
	}
}

/** Intact subscriptions are kept at a restart, and with them the calls that wait in Oro's queue. */
export async function isSubscribed(context: IHookFunctions): Promise<boolean> {
	return withClient(context, async (client) => {
		const registration = await registrationOf(context);
		const ids = await findRegistered(client, registration);
		const { proof } = context.getWorkflowStaticData('node');
		return ids !== undefined && proof === proofOf(registration.secret, ids);
	});
}

export async function subscribe(context: IHookFunctions): Promise<boolean> {
	return withClient(context, async (client) => {
		const registration = await registrationOf(context);
		const ids = await register(client, registration);
		context.getWorkflowStaticData('node').proof = proofOf(registration.secret, ids);
		return true;
	});
}

export async function unsubscribe(context: IHookFunctions): Promise<boolean> {
	return withClient(context, async (client) => {
		await unregister(client, urlOf(context));
		return true;
	});
}
