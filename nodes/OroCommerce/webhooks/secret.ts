import { randomBytes } from 'node:crypto';
import type { IHookFunctions, IWebhookFunctions } from 'n8n-workflow';
import { hmacHex } from '../../../lib/webhooks/signature';
import { textOf } from '../../shared/transport';

/**
 * Derived at each use, since a trigger can store only static data, which is exported with the
 * workflow. A public client has no secret, so its key has two parts that are kept apart: the client
 * ID in the credential, and a random seed in the static data. Empty before there is a seed.
 */
export async function signingSecret(context: IHookFunctions | IWebhookFunctions): Promise<string> {
	const credential = await context.getCredentials('oroCommerceOAuth2Api');
	const { seed } = context.getWorkflowStaticData('node');
	const { webhookId, id } = context.getNode();
	const key = textOf(credential, 'clientSecret') || (seed && textOf(credential, 'clientId') + seed);
	return key ? hmacHex(String(key), `OroCommerce webhook ${webhookId ?? id}`) : '';
}

export async function ensureSigningSecret(context: IHookFunctions): Promise<string> {
	if ((await signingSecret(context)) === '')
		context.getWorkflowStaticData('node').seed = randomBytes(32).toString('hex');
	return signingSecret(context);
}
