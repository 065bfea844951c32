import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';
import { AkeneoSource } from '../../lib/akeneo/source';
import { MagentoStore } from '../../lib/magento/sync/store';
import { syncCatalog } from '../../lib/sync/run';
import { akeneoAuthentication, akeneoCredentials } from '../Akeneo/authentication';
import { akeneoClient, akeneoConnectionTest } from '../Akeneo/transport';
import { magentoClient, magentoIntegrationTest } from '../Magento/transport';
import { toNodeError } from '../shared/errors';

// n8n's lint rules crash on a spread within the description.
const credentials = [
	...akeneoCredentials,
	{ name: 'magentoIntegrationApi', required: true, testedBy: 'magentoIntegrationTest' },
];

export class CatalogSync implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Catalog Sync',
		name: 'catalogSync',
		icon: { light: 'file:../../icons/sync.svg', dark: 'file:../../icons/sync.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: 'Akeneo to Magento',
		description: 'Bring an Akeneo catalog to a store, writing only what differs',
		defaults: { name: 'Catalog Sync' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main, NodeConnectionTypes.Main],
		outputNames: ['Summary', 'Problems'],
		credentials,
		properties: [
			{ ...akeneoAuthentication, displayName: 'Akeneo Authentication' },
			{
				displayName: 'Channel',
				name: 'channel',
				type: 'string',
				default: '',
				placeholder: 'e.g. ecommerce',
				description:
					"The Akeneo channel whose category tree and values are synced. When empty, 'ecommerce' or else the first channel.",
			},
		],
	};

	methods = { credentialTest: { akeneoConnectionTest, magentoIntegrationTest } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		const pairedItem = { item: 0 };
		try {
			const source = new AkeneoSource(await akeneoClient(this), {
				channel: String(this.getNodeParameter('channel', 0)),
			});
			const report = await syncCatalog(source, await MagentoStore.open(await magentoClient(this)));
			return [
				[{ json: { ...report.summary }, pairedItem }],
				report.problems.map((json) => ({ json, pairedItem })),
			];
		} catch (error) {
			const failure = toNodeError(this.getNode(), error);
			if (!this.continueOnFail()) throw failure;
			return [
				[
					{
						json: { error: failure.message, details: { remedy: failure.description } },
						pairedItem,
					},
				],
				[],
			];
		}
	}
}
