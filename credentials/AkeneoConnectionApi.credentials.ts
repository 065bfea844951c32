import type {
	ICredentialDataDecryptedObject,
	ICredentialType,
	IDataObject,
	IHttpRequestHelper,
	IHttpRequestOptions,
	INodeProperties,
	Icon,
} from 'n8n-workflow';
import { renewTokens } from '../lib/akeneo/password-grant';
import { akeneoConnectionOf } from '../nodes/Akeneo/transport';
import { eventPlatformUrlField } from '../nodes/Akeneo/webhooks/platformUrl';
import { textOf } from '../nodes/shared/transport';
import { sendThrough } from '../nodes/shared/send';

export class AkeneoConnectionApi implements ICredentialType {
	name = 'akeneoConnectionApi';

	displayName = 'Akeneo Connection API';

	icon: Icon = { light: 'file:../icons/akeneo.svg', dark: 'file:../icons/akeneo.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-pim-commerce/n8n-nodes-pim-commerce/blob/main/docs/credentials/akeneo-connection.md';

	properties: INodeProperties[] = [
		{
			displayName: 'PIM URL',
			name: 'pimUrl',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://pim.example.com',
		},
		{
			displayName: 'Client ID',
			name: 'clientId',
			type: 'string',
			default: '',
			required: true,
			hint: 'Akeneo shows this and the next three values under Connect > Connection settings',
		},
		{
			displayName: 'Client Secret',
			name: 'clientSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			required: true,
		},
		{ displayName: 'Username', name: 'username', type: 'string', default: '', required: true },
		{
			displayName: 'Password',
			name: 'password',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			required: true,
		},
		{
			displayName: 'Event Secret',
			name: 'eventSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			hint: "Only for the Akeneo Webhook Trigger's Events API. Akeneo shows it on the connection's Event subscription.",
		},
		eventPlatformUrlField,
		{
			displayName: 'Access Token',
			name: 'accessToken',
			type: 'hidden',
			typeOptions: { expirable: true, password: true },
			default: '',
		},
		{
			displayName: 'Refresh Token',
			name: 'refreshToken',
			type: 'hidden',
			typeOptions: { password: true },
			default: '',
		},
	];

	async preAuthentication(
		this: IHttpRequestHelper,
		data: ICredentialDataDecryptedObject,
	): Promise<IDataObject> {
		const send = sendThrough(async (options) => this.helpers.httpRequest(options));
		const old = {
			accessToken: textOf(data, 'accessToken'),
			refreshToken: textOf(data, 'refreshToken'),
		};
		return { ...(await renewTokens(send, akeneoConnectionOf(data), old)) };
	}

	async authenticate(
		data: ICredentialDataDecryptedObject,
		request: IHttpRequestOptions,
	): Promise<IHttpRequestOptions> {
		return {
			...request,
			headers: { ...request.headers, Authorization: `Bearer ${textOf(data, 'accessToken')}` },
		};
	}
}
