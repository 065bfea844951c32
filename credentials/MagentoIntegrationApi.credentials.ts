import type {
	ICredentialDataDecryptedObject,
	ICredentialType,
	IDataObject,
	IHttpRequestOptions,
	INodeProperties,
	Icon,
} from 'n8n-workflow';
import { keysToSave } from '../nodes/Magento/activation/save-keys';
import { signHostRequest } from '../nodes/Magento/sign-host-request';
import { magentoIntegrationOf } from '../nodes/Magento/transport';

export class MagentoIntegrationApi implements ICredentialType {
	name = 'magentoIntegrationApi';

	displayName = 'Magento Integration API';

	icon: Icon = { light: 'file:../icons/magento.svg', dark: 'file:../icons/magento.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-pim-commerce/n8n-nodes-pim-commerce/blob/main/docs/credentials/magento.md';

	properties: INodeProperties[] = [
		{
			displayName: 'Store URL',
			name: 'storeUrl',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://shop.example.com',
		},
		// eslint-disable-next-line @n8n/community-nodes/credential-unnecessary-password -- one of the four keys
		{
			displayName: 'Consumer Key',
			name: 'consumerKey',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			hint: 'Magento shows this and the next three values under System > Extensions > Integrations. Leave all four empty if the Magento Activation Trigger is to fill them in.',
		},
		{
			displayName: 'Consumer Secret',
			name: 'consumerSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
		},
		{
			displayName: 'Access Token',
			name: 'accessToken',
			type: 'string',
			typeOptions: { password: true },
			default: '',
		},
		{
			displayName: 'Access Token Secret',
			name: 'accessTokenSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
		},
		{
			displayName: 'Magento Version',
			name: 'magentoVersion',
			type: 'options',
			options: [
				{ name: 'Automatic', value: 'auto' },
				{ name: '2.4.5 or Older', value: '2.4.4' },
				{ name: '2.4.6 or 2.4.7', value: '2.4.6' },
				{ name: '2.4.8 or Newer', value: '2.4.8' },
			],
			default: 'auto',
			description:
				'Set this if the HTTP Request node gets "The signature is invalid", as it does on 2.4.6 and 2.4.7 for a SKU with a slash or a plus. The nodes of this package need no version.',
		},
		{
			displayName: 'Signature Method',
			name: 'signatureMethod',
			type: 'options',
			options: [
				{ name: 'HMAC-SHA256', value: 'HMAC-SHA256' },
				{ name: 'HMAC-SHA1', value: 'HMAC-SHA1', description: 'Only for Magento 2.4.3 or older' },
			],
			default: 'HMAC-SHA256',
		},
		{
			// Nothing expires, but n8n saves what `preAuthentication` returns only beside such a field.
			displayName: 'Activated At',
			name: 'activatedAt',
			type: 'hidden',
			typeOptions: { expirable: true },
			default: '',
		},
	];

	async preAuthentication(credentials: ICredentialDataDecryptedObject): Promise<IDataObject> {
		return keysToSave(credentials);
	}

	async authenticate(
		credentials: ICredentialDataDecryptedObject,
		request: IHttpRequestOptions,
	): Promise<IHttpRequestOptions> {
		return signHostRequest(request, magentoIntegrationOf(credentials));
	}
}
