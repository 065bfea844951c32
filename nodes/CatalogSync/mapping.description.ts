import type { INodeProperties } from 'n8n-workflow';
import { TRANSFORMS } from '../../lib/catalog/transforms';
import { akeneoLocator } from '../Akeneo/pickers';
import { locator } from '../shared/actions/locator';

const transformOptions = [{ name: 'None', value: '' }, ...TRANSFORMS];

const overrideFields: INodeProperties[] = [
	locator({
		displayName: 'Store Field',
		name: 'target',
		search: 'targetSearch',
		idName: 'Code',
		example: 'short_description',
		required: false,
		dependsOn: ['store'],
	}),
	{
		displayName: 'Fill From',
		name: 'from',
		type: 'options',
		noDataExpression: true,
		options: [
			{ name: 'Akeneo Attribute', value: 'attribute' },
			{ name: 'Constant', value: 'constant' },
			{ name: 'Nothing', value: 'nothing', description: 'Leave this field to the store' },
		],
		default: 'attribute',
	},
	akeneoLocator('attribute', {
		required: false,
		displayOptions: { show: { from: ['attribute'] } },
	}),
	{
		displayName: 'Value',
		name: 'constant',
		type: 'string',
		default: '',
		description: 'The same for every product',
		displayOptions: { show: { from: ['constant'] } },
	},
	{
		displayName: 'Transform',
		name: 'transform',
		type: 'options',
		options: transformOptions,
		default: '',
		displayOptions: { show: { from: ['attribute'] } },
	},
	{
		displayName: 'On Creation Only',
		name: 'createOnly',
		type: 'boolean',
		default: false,
		description: 'Whether to fill this field for a new product, and then leave it to the store',
		displayOptions: { hide: { from: ['nothing'] } },
	},
];

export const mappingField: INodeProperties = {
	displayName: 'Mapping',
	name: 'mapping',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Override',
	default: {},
	description:
		"Each of a family's attributes goes to the store field with the same code, unless an override says otherwise",
	options: [{ displayName: 'Override', name: 'overrides', values: overrideFields }],
};
