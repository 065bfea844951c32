import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	IExecuteFunctions,
	INodeCredentialDescription,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';
import { akeneoCredentials } from '../Akeneo/authentication';
import { toNodeError } from '../shared/errors';
import { properties } from './description';
import { runSync } from './execute';
import { methods } from './methods';
import { allInputItems } from './outputs';

// n8n's lint rules crash on a spread within the description.
const credentials: INodeCredentialDescription[] = [
	...akeneoCredentials.map((credential) => ({ ...credential, displayName: 'Akeneo Credential' })),
	{
		name: 'magentoIntegrationApi',
		displayName: 'Magento Credential',
		required: true,
		testedBy: 'magentoIntegrationTest',
		displayOptions: { show: { store: ['magento'] } },
	},
	{
		name: 'oroCommerceOAuth2Api',
		displayName: 'OroCommerce Credential',
		required: true,
		displayOptions: { show: { store: ['oroCommerce'] } },
	},
];

export class CatalogSync implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Catalog Sync',
		name: 'catalogSync',
		icon: { light: 'file:../../icons/sync.svg', dark: 'file:../../icons/sync.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle:
			'={{ ($parameter.preview === true ? "Preview: " : "") + "Akeneo to " + ($parameter.store === "oroCommerce" ? "OroCommerce" : "Magento") }}',
		description: 'Bring an Akeneo catalog to Magento or OroCommerce, writing only what differs',
		defaults: { name: 'Catalog Sync' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main, NodeConnectionTypes.Main, NodeConnectionTypes.Main],
		outputNames: ['Summary', 'Problems', 'Changes'],
		credentials,
		properties,
	};

	methods = methods;

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		try {
			return await runSync(this);
		} catch (error) {
			const failure = toNodeError(this.getNode(), error);
			if (!this.continueOnFail()) throw failure;
			const json = { error: failure.message, details: { remedy: failure.description } };
			return [[{ json, pairedItem: allInputItems(this) }], [], []];
		}
	}
}
