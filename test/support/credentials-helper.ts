import { NodeHelpers } from 'n8n-workflow';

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
		return this.types[type].properties;
	}

	async getDecrypted(_data: unknown, _node: unknown, type: string) {
		const stored = structuredClone(this.stored[type]);
		const defaults = NodeHelpers.getNodeParameters(
			this.getCredentialsProperties(type),
			stored,
			true,
			false,
			null,
			null,
		);
		return { ...defaults, ...stored };
	}

	async authenticate(data: object, type: string, request: object) {
		return (await this.types[type].authenticate?.(data, request)) ?? request;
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
