import type {
	IAuthenticateRuleResponseCode,
	IAuthenticateRuleResponseSuccessBody,
	ICredentialDataDecryptedObject,
	ICredentialTestRequest,
	ICredentialType,
	IDataObject,
	INodeProperties,
	Icon,
} from 'n8n-workflow';
import { DEFAULT_PREFIX, ORO_PATHS, TOKEN_PATH } from '../lib/oro/address';
import { JSON_API } from '../lib/oro/client';
import { REMEDIES } from '../lib/oro/errors';
import { checkOroCredential } from '../nodes/OroCommerce/transport';

// n8n reads the two OAuth URLs from fields, so these expressions repeat lib/oro/address.ts.
// An address that is refused there gives no host here, and so no secret is sent anywhere.
const PREFIX = String.raw`(String($self.backOfficePrefix || '').trim().replace(/^\/+|\/+$/g, '') || '${DEFAULT_PREFIX}')`;
const ADDRESS = String.raw`/^(https?:\/\/)?(?![a-z0-9+.-]+:\/|https?\/)([^\s\/?#@]+)(\/[^\s?#]*)?([?#]\S*)?$/i`;
const ORO_URL = String.raw`(${ADDRESS}.test(String($self.baseUrl).trim()) ? String($self.baseUrl).trim().replace(${ADDRESS}, (all, scheme, host, path) => ((scheme || 'https://') + host).toLowerCase() + (path || '').replace(/\/+/g, '/').replace(new RegExp('/(' + ${PREFIX}.replace(/[^\w\/-]/g, '') + '|${ORO_PATHS})(/.*)?$', 'i'), '').replace(/\/$/, '')) : '')`;

const TEST_FAILURES: Array<[statuses: number[], message: string]> = [
	[
		[301, 302, 303, 307, 308],
		"Oro redirects, and a redirect is never followed with a token. Use the address that a browser ends up at as the 'Oro URL'.",
	],
	[
		[401],
		`Oro does not accept the access token. If it has only expired, the next run renews it. ${REMEDIES.token}`,
	],
	[[403], `The login works, but it may not view products. ${REMEDIES.permission}`],
	[[404], `Oro has no API at this address. ${REMEDIES.noApi}`],
];

const TEST_RULES: Array<IAuthenticateRuleResponseCode | IAuthenticateRuleResponseSuccessBody> = [
	...TEST_FAILURES.flatMap(([statuses, message]) =>
		statuses.map((value) => ({ type: 'responseCode' as const, properties: { value, message } })),
	),
	{
		// Without this, any page that answers 200 would pass.
		type: 'responseSuccessBody',
		properties: {
			key: 'data',
			value: undefined,
			message:
				"Something other than Oro's API answered. Check the 'Oro URL' and the 'Back-Office Prefix', and that no login or maintenance page is in front of the API.",
		},
	},
];

export class OroCommerceOAuth2Api implements ICredentialType {
	name = 'oroCommerceOAuth2Api';

	extends = ['oAuth2Api'];

	displayName = 'OroCommerce OAuth2 API';

	icon: Icon = { light: 'file:../icons/oro.svg', dark: 'file:../icons/oro.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-pim-commerce/n8n-nodes-pim-commerce/blob/main/docs/credentials/oro.md';

	properties: INodeProperties[] = [
		{
			displayName: 'Grant Type',
			name: 'grantType',
			type: 'options',
			options: [
				{
					name: 'Authorization Code with PKCE',
					value: 'pkce',
					description: 'You sign in to Oro once, and n8n acts as you',
				},
				{
					name: 'Client Credentials',
					value: 'clientCredentials',
					description: "No sign-in: n8n acts as the application's owner. Best for unattended runs.",
				},
			],
			default: 'pkce',
			hint: "The same as in Oro's OAuth application",
		},
		{ displayName: 'Client ID', name: 'clientId', type: 'string', default: '', required: true },
		{
			displayName: 'Client Secret',
			name: 'clientSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			// n8n puts every field of `oAuth2Api` before ours, and the form looks complete without them.
			hint: "Leave empty only for a PKCE application that is not confidential. <b>Then scroll down to the 'Oro URL'.</b>",
		},
		{
			displayName: 'Oro URL',
			name: 'baseUrl',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://shop.example.com',
		},
		{
			displayName: 'Side',
			name: 'side',
			type: 'options',
			options: [
				{ name: 'Back Office', value: 'backOffice', description: 'Manage the shop as a user' },
				{ name: 'Storefront', value: 'storefront', description: 'Shop as a customer user' },
			],
			default: 'backOffice',
		},
		{
			displayName: 'Back-Office Prefix',
			name: 'backOfficePrefix',
			type: 'string',
			default: 'admin',
			displayOptions: { show: { side: ['backOffice'] } },
			hint: 'What follows the Oro URL in the address of the back office',
		},
		{
			displayName: 'Authorization URL',
			name: 'authUrl',
			type: 'hidden',
			default: `={{ ${ORO_URL} + ($self.side === 'storefront' ? '' : '/' + ${PREFIX}) }}${TOKEN_PATH}/authorize`,
		},
		{
			displayName: 'Access Token URL',
			name: 'accessTokenUrl',
			type: 'hidden',
			default: `={{ ${ORO_URL} }}${TOKEN_PATH}`,
		},
		// In a header, a public client's ID would not be sent at all.
		{ displayName: 'Authentication', name: 'authentication', type: 'hidden', default: 'body' },
		{ displayName: 'Scope', name: 'scope', type: 'hidden', default: '' },
		{
			displayName: 'Auth URI Query Parameters',
			name: 'authQueryParameters',
			type: 'hidden',
			default: '',
		},
		{
			displayName: 'Send Additional Body Properties',
			name: 'sendAdditionalBodyProperties',
			type: 'hidden',
			default: false,
		},
	];

	/** n8n calls this before each request, also for the test and the HTTP Request node. */
	async preAuthentication(data: ICredentialDataDecryptedObject): Promise<IDataObject> {
		// A test gets `true` in place of the saved tokens. After a 401 for any other token, n8n
		// takes the saved one and tries again, without spending the refresh token.
		if (data.oauthTokenData === true) return { oauthTokenData: { access_token: 'masked' } };
		checkOroCredential(data);
		return {};
	}

	/** Declared, since n8n runs no test code for OAuth 2. It saves a token that it renews here. */
	test: ICredentialTestRequest = {
		request: {
			// Each side's API is beside its authorize URL.
			baseURL: `={{ $credentials.authUrl.replace('${TOKEN_PATH}/authorize', '/api') }}`,
			url: '/products',
			qs: { 'page[size]': 1, 'fields[products]': 'sku' },
			headers: { accept: JSON_API },
			disableFollowRedirect: true,
		},
		// n8n reads both kinds of rule from one list, which its type does not allow for.
		rules: TEST_RULES as ICredentialTestRequest['rules'],
	};
}
