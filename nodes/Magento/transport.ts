import type { ICredentialDataDecryptedObject } from 'n8n-workflow';
import { MagentoClient } from '../../lib/magento/client';
import type { MagentoIntegration } from '../../lib/magento/client';
import { GENERATIONS } from '../../lib/magento/oauth/generations';
import { credentialTest } from '../shared/credential-test';
import { plainRequest, textOf, transportOf } from '../shared/transport';
import type { NodeContext } from '../shared/transport';

export function magentoIntegrationOf(data: ICredentialDataDecryptedObject): MagentoIntegration {
	return {
		storeUrl: textOf(data, 'storeUrl'),
		consumerKey: textOf(data, 'consumerKey'),
		consumerSecret: textOf(data, 'consumerSecret'),
		accessToken: textOf(data, 'accessToken'),
		accessTokenSecret: textOf(data, 'accessTokenSecret'),
		generation: GENERATIONS.find((generation) => generation === data.magentoVersion),
		signatureMethod: data.signatureMethod === 'HMAC-SHA1' ? 'HMAC-SHA1' : 'HMAC-SHA256',
	};
}

export async function magentoClient(context: NodeContext): Promise<MagentoClient> {
	const type = 'magentoIntegrationApi';
	const data = await context.getCredentials(type);
	return new MagentoClient(
		magentoIntegrationOf(data),
		transportOf(context, type, plainRequest(context)),
	);
}

export const magentoIntegrationTest = credentialTest(async (data, transport) =>
	new MagentoClient(magentoIntegrationOf(data), transport).search({
		path: '/V1/products',
		search: { pageSize: 1 },
		fields: 'sku',
	}),
);
