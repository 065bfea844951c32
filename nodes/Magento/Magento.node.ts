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
import { attribute } from './actions/attribute';
import { attributeOption } from './actions/attributeOption';
import { attributeSet } from './actions/attributeSet';
import { category } from './actions/category';
import { magentoCustomCall } from './actions/custom-call';
import { customer } from './actions/customer';
import { searchCustomers } from './actions/customer/fields';
import { productMethods, productResources } from './actions/product-side';
import { salesPickers } from './actions/sales/common';
import { invoice, shipment } from './actions/sales/documents';
import { order } from './actions/sales/order';
import { storeView } from './actions/storeView';
import { structurePickers } from './pickers';
import { magentoClient, magentoIntegrationTest } from './transport';

const resources = [
	...productResources,
	category,
	attribute,
	attributeOption,
	attributeSet,
	storeView,
	customer,
	order,
	invoice,
	shipment,
	magentoCustomCall,
];

const properties = describeResources(resources);

export class Magento implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Magento (PIM Commerce)',
		name: 'magento',
		icon: { light: 'file:../../icons/magento.svg', dark: 'file:../../icons/magento.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: subtitleOf(properties, 'operation', 'resource'),
		description: 'Work with the catalog, customers and orders of Magento 2 or Adobe Commerce',
		defaults: { name: 'Magento' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: [
			{ name: 'magentoIntegrationApi', required: true, testedBy: 'magentoIntegrationTest' },
		],
		properties,
	};

	methods = {
		...productMethods,
		credentialTest: { magentoIntegrationTest },
		listSearch: {
			...structurePickers,
			...salesPickers,
			searchCustomers,
			...productMethods.listSearch,
		},
	};

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return runAction(this, resources, magentoClient);
	}
}
