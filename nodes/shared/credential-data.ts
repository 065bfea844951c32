import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import type { AkeneoConnection } from '../../lib/akeneo/password-grant';
import type { MagentoIntegration } from '../../lib/magento/client';

/** Pasted values often bring a space or a line break along. */
export function textOf(data: ICredentialDataDecryptedObject, field: string): string {
	return String(data[field] ?? '').trim();
}

export function akeneoConnectionOf(data: ICredentialDataDecryptedObject): AkeneoConnection {
	return {
		pimUrl: textOf(data, 'pimUrl'),
		clientId: textOf(data, 'clientId'),
		clientSecret: textOf(data, 'clientSecret'),
		username: textOf(data, 'username'),
		password: textOf(data, 'password'),
	};
}

export function magentoIntegrationOf(data: ICredentialDataDecryptedObject): MagentoIntegration {
	return {
		storeUrl: textOf(data, 'storeUrl'),
		consumerKey: textOf(data, 'consumerKey'),
		consumerSecret: textOf(data, 'consumerSecret'),
		accessToken: textOf(data, 'accessToken'),
		accessTokenSecret: textOf(data, 'accessTokenSecret'),
	};
}
