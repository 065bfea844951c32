import type { INodeProperties } from 'n8n-workflow';
import { DEFAULT_LIMIT_PERCENT } from '../../lib/sync/removal';
import { queueOption } from '../OroCommerce/queue-wait';
import { locator } from '../shared/actions/locator';
import { optionsField } from '../shared/actions/options';

const inMagento = { required: false, displayOptions: { show: { '/store': ['magento'] } } };
const inOro = { required: false, displayOptions: { show: { '/store': ['oroCommerce'] } } };
const whenRemoving = { hide: { '/removal': ['keep'] } };

const options: INodeProperties[] = [
	{
		displayName: 'Attach Report',
		name: 'report',
		type: 'boolean',
		default: true,
		description: "Whether to attach an HTML report to the summary, as the binary field 'report'",
	},
	{
		displayName: 'Convert Units',
		name: 'convertUnits',
		type: 'boolean',
		default: true,
		description: "Whether to convert measurements to the channel's conversion units",
	},
	{
		displayName: 'List Changes',
		name: 'listChanges',
		type: 'boolean',
		default: true,
		description: 'Whether to send each change to the Changes output, as a preview always does',
	},
	{
		displayName: 'Map Only Overrides',
		name: 'onlyOverrides',
		type: 'boolean',
		default: true,
		description: "Whether to leave out the attributes that 'Mapping' does not name",
	},
	locator({
		...inOro,
		displayName: 'Marker Attribute',
		name: 'markerAttribute',
		search: 'markerSearch',
		idName: 'Name',
		example: 'akeneo_id',
		description:
			"A text attribute that you have made in Oro to hold Akeneo's ID. Without it, a renamed SKU is not followed and nothing is removed.",
	}),
	locator({
		...inOro,
		displayName: 'Price List',
		name: 'priceList',
		search: 'priceListSearch',
		idName: 'ID or Name',
		example: 'Default Price List',
		description: 'The list that takes the prices',
	}),
	locator({
		...inOro,
		displayName: 'Unit',
		name: 'unit',
		search: 'unitSearch',
		idName: 'Code',
		example: 'item',
		description: 'The unit in which new products are sold',
	}),
	{
		displayName: 'Removal Limit (%)',
		name: 'removalLimit',
		type: 'number',
		typeOptions: { minValue: 0, maxValue: 100 },
		default: DEFAULT_LIMIT_PERCENT,
		description: 'If more than this share of the synced products would go, none is removed',
		displayOptions: whenRemoving,
	},
	{
		displayName: 'Remove Deselected Products',
		name: 'removeDeselected',
		type: 'boolean',
		default: true,
		description:
			'Whether a product that is still in Akeneo, but no longer in the selection, counts as gone',
		displayOptions: whenRemoving,
	},
	locator({
		...inMagento,
		displayName: 'Root Category',
		name: 'rootCategoryId',
		search: 'rootCategorySearch',
		idName: 'ID',
		example: '2',
		description: "Where the channel's category tree goes. By default, the website's root category.",
	}),
	{
		displayName: 'Save Prices One by One',
		name: 'savePricesSingly',
		type: 'boolean',
		default: true,
		description:
			"Whether a change of price alone is sent as a product save. That is far slower, but reaches the price index with indexers on 'Update on Save'.",
		displayOptions: inMagento.displayOptions,
	},
	{
		displayName: 'Sync Associations',
		name: 'associations',
		type: 'boolean',
		default: true,
		description: 'Whether to link related products, up-sells and cross-sells',
	},
	{
		displayName: 'Sync Categories',
		name: 'categories',
		type: 'boolean',
		default: true,
		description: 'Whether to put products in their categories',
	},
	{
		displayName: 'Sync Images',
		name: 'images',
		type: 'boolean',
		default: true,
		description: 'Whether to bring the images of products to the store',
	},
	{ ...queueOption, displayOptions: inOro.displayOptions },
	locator({
		...inMagento,
		displayName: 'Website',
		name: 'website',
		search: 'websiteSearch',
		idName: 'Code',
		example: 'base',
		description: 'The website that sells the products. By default, the one that was created first.',
	}),
];

export const syncOptionsField: INodeProperties = optionsField(options);
