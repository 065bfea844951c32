import type { INodeCredentialDescription, INodeProperties } from 'n8n-workflow';

/** Every node that calls `akeneoClient` lists this parameter and `akeneoCredentials`. */
export const akeneoAuthentication: INodeProperties = {
	displayName: 'Authentication',
	name: 'authentication',
	type: 'options',
	noDataExpression: true,
	options: [
		{
			name: 'Connection',
			value: 'connection',
			description: 'The client and user of an Akeneo connection',
		},
		{ name: 'App', value: 'app', description: 'An Akeneo app, with the scopes granted to it' },
	],
	default: 'connection',
};

/** The node must also offer `akeneoConnectionTest` among its credential tests. */
export const akeneoCredentials: INodeCredentialDescription[] = [
	{
		name: 'akeneoConnectionApi',
		required: true,
		testedBy: 'akeneoConnectionTest',
		displayOptions: { show: { authentication: ['connection'] } },
	},
	{
		name: 'akeneoAppOAuth2Api',
		required: true,
		displayOptions: { show: { authentication: ['app'] } },
	},
];
