import { NodeConnectionTypes } from 'n8n-workflow';
import type {
	INodeExecutionData,
	INodeProperties,
	INodeType,
	INodeTypeDescription,
	IPollFunctions,
} from 'n8n-workflow';
import { runPoll } from '../shared/polling';
import { subtitleOf } from '../shared/subtitle';
import { methods as productMethods } from './actions/product/methods';
import { MODEL, PRODUCT } from './actions/product/subject';
import { akeneoAuthentication } from './authentication';
import { structurePickers } from './pickers';
import { categoryFields, categorySource } from './polling/categories';
import { productFields, productSource } from './polling/products';
import { akeneoClient, akeneoConnectionTest } from './transport';

const shownFor = (resource: string, fields: INodeProperties[]): INodeProperties[] =>
	fields.map(({ displayOptions, ...field }) => ({
		...field,
		displayOptions: { ...displayOptions, show: { resource: [resource], ...displayOptions?.show } },
	}));

const properties: INodeProperties[] = [
	akeneoAuthentication,
	{
		displayName: 'Resource',
		name: 'resource',
		type: 'options',
		noDataExpression: true,
		options: [
			{ name: 'Category', value: 'category' },
			{ name: 'Product', value: 'product' },
			{ name: 'Product Model', value: 'productModel' },
		],
		default: 'product',
	},
	...shownFor(PRODUCT.name, productFields(PRODUCT)),
	...shownFor(MODEL.name, productFields(MODEL)),
	...shownFor('category', categoryFields),
];

export class AkeneoTrigger implements INodeType {
	description: INodeTypeDescription = {
		displayName: 'Akeneo Trigger',
		name: 'akeneoTrigger',
		icon: { light: 'file:../../icons/akeneo.svg', dark: 'file:../../icons/akeneo.dark.svg' },
		group: ['trigger'],
		version: 1,
		subtitle: subtitleOf(properties, 'event', 'resource'),
		description: 'Starts the workflow when polling finds a change in Akeneo PIM',
		defaults: { name: 'Akeneo Trigger' },
		polling: true,
		inputs: [],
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
		listSearch: structurePickers,
		loadOptions: productMethods.loadOptions,
	};

	async poll(this: IPollFunctions): Promise<INodeExecutionData[][] | null> {
		const resource = this.getNodeParameter('resource');
		if (resource === 'category')
			return runPoll(this, async (item) => categorySource(item, await akeneoClient(this)));
		const subject = resource === MODEL.name ? MODEL : PRODUCT;
		return runPoll(this, async (item) => productSource(subject, item, await akeneoClient(this)));
	}
}
