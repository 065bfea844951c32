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
import { batch } from './actions/batch';
import { category } from './actions/category';
import { custom } from './actions/custom-call';
import { customer } from './actions/customer';
import { customerUser } from './actions/customerUser';
import { inventoryLevel } from './actions/inventoryLevel';
import { order } from './actions/order';
import { price } from './actions/price';
import { priceList } from './actions/priceList';
import { productMethods, productResources } from './actions/product-side';
import { family, localization, unit } from './actions/structure';
import { webhook } from './actions/webhook';
import { pickers } from './pickers';
import { oroClient } from './transport';

const resources = [
	...productResources,
	price,
	priceList,
	inventoryLevel,
	category,
	family,
	unit,
	localization,
	customer,
	customerUser,
	order,
	webhook,
	batch,
	custom,
];

const properties = describeResources(resources);

export class OroCommerce implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'OroCommerce',
		name: 'oroCommerce',
		icon: { light: 'file:../../icons/oro.svg', dark: 'file:../../icons/oro.dark.svg' },
		group: ['transform'],
		version: 1,
		subtitle: subtitleOf(properties, 'operation', 'resource'),
		description: 'Work with products, prices, customers and orders in OroCommerce',
		defaults: { name: 'OroCommerce' },
		usableAsTool: true,
		inputs: [NodeConnectionTypes.Main],
		outputs: [NodeConnectionTypes.Main],
		credentials: [{ name: 'oroCommerceOAuth2Api', required: true }],
		properties,
	};

	methods = { ...productMethods, listSearch: { ...pickers, ...productMethods.listSearch } };

	async execute(this: IExecuteFunctions): Promise<INodeExecutionData[][]> {
		return runAction(this, resources, oroClient);
	}
}
