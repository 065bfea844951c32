import type { ICredentialDataDecryptedObject, IDataObject, IWebhookFunctions } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import { storeUrlOf } from '../../../lib/magento/address';
import type { MagentoKeys } from '../../../lib/magento/signer';
import { textOf } from '../../shared/transport';

export const CREDENTIAL_TYPE = 'magentoIntegrationApi';

const CARRIER_TIMEOUT_MS = 1_500;

/**
 * The credential's `preAuthentication`. `receivedKeys` is no field of the credential and is never
 * stored, so for every request but that of `saveKeys` this is empty, and n8n writes nothing.
 */
export function keysToSave({ receivedKeys }: ICredentialDataDecryptedObject): IDataObject {
	return isRecord(receivedKeys) ? { ...receivedKeys, activatedAt: new Date().toISOString() } : {};
}

/** A node can write to its credential only through `preAuthentication`, which needs a request. */
export async function saveKeys(context: IWebhookFunctions, keys: MagentoKeys): Promise<void> {
	const stored = await context.getCredentials(CREDENTIAL_TYPE);
	const { id, name = '' } = context.getNode().credentials?.[CREDENTIAL_TYPE] ?? {};
	const data = { ...stored, activatedAt: '', receivedKeys: { ...keys } };
	await context.helpers.httpRequestWithAuthentication
		.call(
			context,
			CREDENTIAL_TYPE,
			{
				url: `${storeUrlOf(textOf(stored, 'storeUrl'))}/rest/all/V1/store/websites`,
				ignoreHttpStatusErrors: true,
				timeout: CARRIER_TIMEOUT_MS,
			},
			{ credentialsDecrypted: { id: id ?? '', name, type: CREDENTIAL_TYPE, data } },
		)
		// n8n saves before it sends, so the reply does not matter. Reading back is the check.
		.catch(() => undefined);

	const saved = await context.getCredentials(CREDENTIAL_TYPE);
	if (Object.entries(keys).every(([field, value]) => textOf(saved, field) === value)) return;
	throw new InputError(
		'n8n did not save the tokens in the credential',
		'n8n keeps a field that holds an expression. Empty those fields and choose Reauthorize in Magento, or copy the four values from the integration.',
	);
}
