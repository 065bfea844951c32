import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	IExecuteFunctions,
	INodeExecutionData,
	INodeType,
	INodeTypeDescription,
} from 'n8n-workflow';
import { describeResources } from '../shared/actions/describe';
import { runAction } from '../shared/actions/run';
import { subtitleOf } from '../shared/subtitle';
import { app } from './actions/app';
import { catalog } from './actions/catalog';
import { akeneoCustomCall } from './actions/customCall';
import { productMethods, productResources } from './actions/product-side';
import { structureColumns, structureResources } from './actions/structure';
import { akeneoAuthentication } from './authentication';
import { structurePickers } from './pickers';
import { akeneoClient, akeneoConnectionTest } from './transport';

const resources = [...productResources, ...structureResources, catalog, app, akeneoCustomCall];

const properties = [akeneoAuthentication, ...describeResources(resources)];

export class Akeneo implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Akeneo',
		name: 'akeneo',
		icon: { light: 'file:../../icons/akeneo.svg', dark: 'file:../../icons/akeneo.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: subtitleOf(properties, 'operation', 'resource'),
		description: 'Work with Akeneo PIM',
		defaults: { name: 'Akeneo' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		// `akeneoCredentials`, spelled out: n8n's lint finds a credential's test only in a literal list.
		credentials: [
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
		],
		properties,
	};

	methods = {
		credentialTest: { akeneoConnectionTest },
		...productMethods,
		listSearch: { ...structurePickers, ...productMethods.listSearch },
		resourceMapping: { structureColumns, ...productMethods.resourceMapping },
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return runAction(this, resources, akeneoClient);
	}
}
