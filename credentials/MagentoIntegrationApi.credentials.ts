import type { ICredentialType, INodeProperties, Icon } from 'n8n-workflow';

export class MagentoIntegrationApi implements ICredentialType {
	name = 'magentoIntegrationApi';

	displayName = 'Magento Integration API';

	icon: Icon = { light: 'file:../icons/magento.svg', dark: 'file:../icons/magento.dark.svg' };

	documentationUrl =
		'https://developer.adobe.com/commerce/webapi/get-started/authentication/gs-authentication-oauth/';

	properties: INodeProperties[] = [
		{
			displayName: 'Store URL',
			name: 'storeUrl',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://shop.example.com',
		},
		{
			displayName: 'Consumer Key',
			name: 'consumerKey',
			typeOptions: { password: true },
			type: 'string',
			default: '',
			hint: 'Magento shows this and the next three values under System > Extensions > Integrations',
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
	];
}
