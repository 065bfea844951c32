import type { ICredentialTestRequest, ICredentialType, INodeProperties, Icon } from 'n8n-workflow';
import { AKENEO_PATH } from '../lib/akeneo/address';
import { SCOPE_OPTIONS } from '../nodes/Akeneo/scopes';
import { eventPlatformUrlField } from '../nodes/Akeneo/webhooks/platformUrl';

const EXCHANGE_PATH = '/connect/apps/v1/oauth2/token';

/**
 * `pimUrlOf` as an expression, since n8n runs none of our code while it connects. What that function
 * refuses gives no URL here, so that n8n refuses it too.
 */
const pimAddress = (path: string): string => String.raw`={{ [String($self.pimUrl).trim()]
	.filter((typed) => !/\s|^https?:?\/(?!\/)|^https?\/\//i.test(typed))
	.map((typed) => /^[a-z][a-z0-9+.-]*:\/\//i.test(typed) ? typed : 'https://' + typed)
	.map((url) => url.replace(/\\/g, '/').match(/^(https?:\/\/[^\/?#@]+)(\/[^?#]*)?([?#]|$)/i))
	.filter((parts) => parts !== null)
	.map((parts) => parts[1].toLowerCase() + (parts[2] || '').replace(/\/+/g, '/').split(${AKENEO_PATH})[0].replace(/\/$/, ''))
	.join('') }}${path}`;

/**
 * n8n evaluates this anew for each token request. Expressions have no secure random source, so the
 * secret goes into the identifier's hash too: without it, the identifier cannot be guessed.
 */
const CODE_CHALLENGE = `={{ [String($self.appSecret).trim()]
	.map((secret) => [[Date.now(), Math.random(), Math.random(), secret].join(':').hash('sha256'), secret])
	.map((pair) => JSON.stringify({ code_identifier: pair[0], code_challenge: pair.join('').hash('sha256') }))
	.join('') }}`;

const CATALOG_SCOPES = [
	'read_products',
	'read_catalog_structure',
	'read_attribute_options',
	'read_categories',
	'read_channel_settings',
	'read_channel_localization',
	'read_association_types',
];

/**
 * An imported credential may name, in `scopes`, the scopes that replace those for reading the catalog.
 * The picker cannot have that name: n8n's editor overwrites it with the user's own permissions, such
 * as `workflow:read` (resetCredentialData in n8n 2.41).
 */
const SCOPE = String.raw`={{ [$self.scopes, $self.pickedScopes]
	.map((list) => String(list || '').split(/[\s,]+/).filter((scope) => /^\w+$/.test(scope)).join(' '))
	.reduce((imported, picked) => ($self.readCatalog ? imported || '${CATALOG_SCOPES.join(' ')}' : '') + ' ' + picked)
	.trim() }}`;

const hidden = (displayName: string, name: string, value: string): INodeProperties => ({
	displayName,
	name,
	type: 'hidden',
	default: value,
});

export class AkeneoAppOAuth2Api implements ICredentialType {
	name = 'akeneoAppOAuth2Api';

	extends = ['oAuth2Api'];

	displayName = 'Akeneo App OAuth2 API';

	icon: Icon = { light: 'file:../icons/akeneo.svg', dark: 'file:../icons/akeneo.dark.svg' };

	documentationUrl =
		'https://github.com/n8n-nodes-pim-commerce/n8n-nodes-pim-commerce/blob/main/docs/credentials/akeneo-app.md';

	properties: INodeProperties[] = [
		{
			displayName: 'Client ID',
			name: 'clientId',
			type: 'string',
			default: '',
			required: true,
			hint: 'Akeneo shows the ID and the secret when you create an app under Connect > App Store',
		},
		{
			displayName: 'Client Secret',
			name: 'appSecret',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			required: true,
		},
		{
			displayName: 'PIM URL',
			name: 'pimUrl',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. https://pim.example.com',
		},
		{
			displayName: 'Read the Catalog',
			name: 'readCatalog',
			type: 'boolean',
			default: true,
			description:
				'Whether to ask for reading products, structure, options, categories, channels, locales and association types',
		},
		{
			displayName: 'Scopes',
			name: 'pickedScopes',
			type: 'multiOptions',
			options: SCOPE_OPTIONS,
			// n8n's editor empties a list that still has its default when the credential is reopened.
			default: [],
			hint: 'What else the app may do. Write includes read. Connect again after a change.',
		},
		eventPlatformUrlField,
		hidden('Grant Type', 'grantType', 'authorizationCode'),
		hidden('Authorization URL', 'authUrl', pimAddress('/connect/apps/v1/authorize')),
		hidden('Access Token URL', 'accessTokenUrl', pimAddress(EXCHANGE_PATH)),
		// n8n would send this field to the PIM, which wants only a proof of the secret.
		hidden('Unused Client Secret', 'clientSecret', ''),
		hidden('Imported Scopes', 'scopes', ''),
		hidden('Scope', 'scope', SCOPE),
		hidden('Auth URI Query Parameters', 'authQueryParameters', ''),
		hidden('Authentication', 'authentication', 'body'),
		hidden('Additional Body Properties', 'additionalBodyProperties', CODE_CHALLENGE),
	];

	// Without a declared test, n8n passes any OAuth 2 credential that holds a token.
	test: ICredentialTestRequest = {
		request: {
			// This route needs a token, but no scope.
			url: `={{ $credentials.accessTokenUrl.replace('${EXCHANGE_PATH}', '/api/rest/v1/system-information') }}`,
			disableFollowRedirect: true,
			ignoreHttpStatusErrors: true,
			timeout: 20_000,
		},
		rules: [
			{
				type: 'responseSuccessBody',
				properties: {
					key: 'code',
					value: 401,
					message: "Akeneo no longer accepts the app's token. Connect the credential again.",
				},
			},
			{
				type: 'responseSuccessBody',
				properties: {
					key: 'code',
					value: 403,
					message: 'Akeneo denies the app its API. Check the app under Connect > Connected apps.',
				},
			},
			{
				type: 'responseSuccessBody',
				properties: {
					key: 'edition',
					value: undefined,
					message:
						"Akeneo's API did not answer. Check that the 'PIM URL' is the address of Akeneo itself, with no redirect, login page or maintenance page in front of it.",
				},
			},
		],
	};
}
