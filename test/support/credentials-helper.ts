import { NodeHelpers, Workflow } from 'n8n-workflow';

/** The fields of n8n's own `oAuth2Api` that its requests read, with n8n's defaults. */
const OAUTH2_FIELDS = Object.entries({
	useDynamicClientRegistration: false,
	grantType: 'authorizationCode',
	authUrl: '',
	accessTokenUrl: '',
	clientId: '',
	clientSecret: '',
	scope: '',
	authQueryParameters: '',
	authentication: 'header',
	additionalBodyProperties: '',
	oauthTokenData: {},
}).map(([name, value]) => ({ displayName: name, name, type: 'string', default: value }));

/** n8n ignores a stored value for these where the credential type hides them. */
const PINNED_FIELDS = ['grantType', 'authUrl', 'accessTokenUrl', 'authentication'];

/** Evaluates the `=` values as the server does, with the whole credential as `$self`. */
function resolveExpressions(data: any) {
	const node: any = { name: 'Credential', type: 'none', typeVersion: 1, parameters: {} };
	const type: any = { description: { properties: [] } };
	const { expression } = new Workflow({
		nodes: [node],
		connections: {},
		active: false,
		nodeTypes: {
			getByName: () => type,
			getByNameAndVersion: () => type,
			getKnownTypes: () => ({}),
		},
	});
	return expression.getComplexParameterValue(
		node,
		data,
		'internal',
		{},
		undefined,
		undefined,
		data,
	);
}

/**
 * n8n's credential store lives in its server, not in n8n-core. This one keeps the data in memory and
 * calls a credential type's hooks when the server does; the system tests run the real one.
 */
export class MemoryCredentials {
	constructor(
		private types: Record<string, any>,
		/** Credential data by type. Renewed tokens are written back into it. */
		private stored: Record<string, any>,
	) {}

	getParentTypes(type: string): string[] {
		return this.types[type]?.extends ?? [];
	}

	isCredentialUsableByNode() {
		return true;
	}

	getCredentialsProperties(type: string) {
		const properties: any[] = this.getParentTypes(type).includes('oAuth2Api')
			? [...OAUTH2_FIELDS]
			: [];
		NodeHelpers.mergeNodeProperties(properties, this.types[type].properties);
		return properties;
	}

	async getDecrypted(
		_data: unknown,
		_node: unknown,
		type: string,
		_mode?: string,
		_executeData?: unknown,
		raw = false,
	): Promise<any> {
		const stored = structuredClone(this.stored[type]);
		if (raw) return stored;
		const properties = this.getCredentialsProperties(type);
		const isOAuth2 = this.getParentTypes(type).includes('oAuth2Api');
		for (const { name, type: fieldType } of properties)
			if (isOAuth2 && fieldType === 'hidden' && PINNED_FIELDS.includes(name)) delete stored[name];
		const shown = NodeHelpers.getNodeParameters(properties, stored, true, false, null, null);
		return resolveExpressions({ ...shown, ...stored });
	}

	async updateCredentialsOauthTokenData(_node: unknown, type: string, data: any) {
		this.stored[type].oauthTokenData = structuredClone(data.oauthTokenData);
	}

	async authenticate(data: object, type: string, request: object) {
		return (await this.types[type].authenticate?.(data, request)) ?? request;
	}

	/** n8n calls this before each OAuth 2 request and after each refresh. */
	async runPreAuthentication(context: object, data: any, type: string) {
		return this.types[type].preAuthentication?.call(context, data);
	}

	async preAuthentication(
		context: object,
		data: any,
		type: string,
		_node: unknown,
		expired: boolean,
	) {
		const { properties, preAuthentication } = this.types[type];
		const expirable = properties.find((property: any) => property.typeOptions?.expirable)?.name;
		if (!expirable || (data[expirable] !== '' && !expired)) return undefined;
		const output = await preAuthentication.call(context, data);
		if (output[expirable] === undefined) return undefined;
		Object.assign(this.stored[type], output);
		return Object.assign(data, output);
	}
}
