import type { INodeProperties } from 'n8n-workflow';
import { akeneoAuthentication } from '../Akeneo/authentication';
import { akeneoLocator } from '../Akeneo/pickers';
import { mappingField } from './mapping.description';
import { syncOptionsField } from './options.description';

const selectionField: INodeProperties = {
	displayName: 'Selection',
	name: 'selection',
	type: 'collection',
	placeholder: 'Narrow Down',
	default: {},
	description: "With nothing here, every product in the channel's category tree is synced",
	options: [
		{
			displayName: 'Category Names or IDs',
			name: 'categories',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'categoryOptions' },
			default: [],
			description:
				'Only products in these categories or below them. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		{
			displayName: 'Family Names or IDs',
			name: 'families',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'familyOptions' },
			default: [],
			description:
				'Only products of these families. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		{
			displayName: 'Locale Names or IDs',
			name: 'locales',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'localeOptions' },
			default: [],
			description:
				'Only these of the channel\'s languages. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		{
			displayName: 'Minimum Completeness (%)',
			name: 'minCompleteness',
			type: 'number',
			typeOptions: { minValue: 0, maxValue: 100 },
			default: 100,
			description: 'Only products that are at least this complete in the channel',
		},
	],
};

export const properties: INodeProperties[] = [
	{ ...akeneoAuthentication, displayName: 'Akeneo Authentication' },
	{
		displayName: 'Store',
		name: 'store',
		type: 'options',
		noDataExpression: true,
		options: [
			{ name: 'Magento', value: 'magento' },
			{ name: 'OroCommerce', value: 'oroCommerce' },
		],
		default: 'magento',
	},
	{
		displayName: 'Products to Sync',
		name: 'mode',
		type: 'options',
		noDataExpression: true,
		options: [
			{
				name: 'All',
				value: 'all',
				description: 'Compare the whole selection, and write what differs',
			},
			{
				name: 'Changed Since Last Run',
				value: 'changes',
				description: 'Compare what has changed in Akeneo since the last good run',
			},
			{
				name: 'From Input Items',
				value: 'input',
				description: "Compare the products that the items name: SKUs, UUIDs or a trigger's events",
			},
			{
				name: 'None (Structure Only)',
				value: 'structure',
				description: 'Prepare categories, attributes, options and families, and read no product',
			},
		],
		default: 'all',
	},
	{
		displayName:
			'n8n remembers the last run only when a trigger started it in a published workflow. A manual run saves nothing.',
		name: 'stateNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { mode: ['changes'] } },
	},
	{
		displayName: 'Key Field',
		name: 'keyField',
		type: 'string',
		default: '',
		placeholder: 'e.g. article_number',
		requiresDataPath: 'single',
		description: 'The name of the input field that holds the SKU, UUID or model code',
		hint: 'When empty: sku, identifier, uuid, code, or the product of an Akeneo event',
		displayOptions: { show: { mode: ['input'] } },
	},
	{
		displayName: 'Preview',
		name: 'preview',
		type: 'boolean',
		default: false,
		description: 'Whether to write nothing, and list each change with its old and new value',
	},
	akeneoLocator('channel', {
		required: false,
		description: 'The Akeneo channel whose category tree and values are synced',
		hint: "When empty: 'ecommerce', or else the first channel",
	}),
	selectionField,
	mappingField,
	{
		displayName: 'When a Product Is Gone From Akeneo',
		name: 'removal',
		type: 'options',
		options: [
			{ name: 'Keep It in the Store', value: 'keep' },
			{ name: 'Disable It', value: 'disable' },
			{ name: 'Delete It', value: 'delete' },
		],
		default: 'keep',
		description:
			"Only products that this sync has marked are touched, and never more than the 'Removal Limit'",
	},
	{
		displayName: "In OroCommerce this needs the option 'Marker Attribute'",
		name: 'markerNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { store: ['oroCommerce'], removal: ['disable', 'delete'] } },
	},
	{
		displayName:
			"Set Magento's indexers to 'Update by Schedule', or add the option 'Save Prices One by One'. Otherwise its product lists can keep old prices.",
		name: 'indexerNotice',
		type: 'notice',
		default: '',
		displayOptions: { show: { store: ['magento'] } },
	},
	syncOptionsField,
];
