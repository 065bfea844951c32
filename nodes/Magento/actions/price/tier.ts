import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import { parseNumber } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { PRICE_BATCH_SIZE, deletePrices, priceKey } from '../../../../lib/magento/prices';
import { readPrices, setPrices } from '../../../../lib/magento/prices';
import type { TierPrice } from '../../../../lib/magento/prices';
import { skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import type { BatchOperation } from '../../../shared/actions/operation';
import { customerGroupsOf, websitesOf } from '../../lookups';
import { customerGroupField, websiteField } from '../../pickers';
import { productField, skuOf } from '../product/fields';
import { forKnownProducts, priceField, priceOf, priceReader } from './lines';

type Tier = Pick<TierPrice, 'quantity' | 'customer_group' | 'website_id'>;

const ALL_GROUPS = 'all groups';
const priceTypes = new Choices(['fixed', 'discount'], (code) => ({ code }));

const tierFields: INodeProperties[] = [
	{
		displayName: 'Quantity',
		name: 'quantity',
		type: 'string',
		default: '',
		required: true,
		placeholder: 'e.g. 10',
		description: 'The price holds from this quantity on',
	},
	{ ...customerGroupField, required: false, hint: 'When empty: all groups' },
	{ ...websiteField, required: false, hint: 'When empty: all websites' },
];

async function tierOf(item: Item, client: MagentoClient): Promise<Tier> {
	const quantity = parseNumber(item.parameter('quantity'), 'Quantity');
	if (quantity <= 0) throw new InputError("'Quantity' is not above zero", 'Give 1 or more.');
	const group = item.optionalText('customerGroup', 'Customer Group') ?? ALL_GROUPS;
	const website = item.optionalText('website', 'Website') ?? '0';
	return {
		quantity,
		customer_group:
			group.toLowerCase() === ALL_GROUPS
				? ALL_GROUPS
				: (await customerGroupsOf(client)).get(group, 'Customer Group').code,
		website_id: website === '0' ? 0 : (await websitesOf(client)).get(website, 'Website').id,
	};
}

const set: BatchOperation<MagentoClient, TierPrice> = {
	name: 'Set Tier Price',
	value: 'setTier',
	action: 'Set tier prices',
	description:
		"Add or change the price for a quantity and customer group. The product's other tiers stay.",
	fields: [
		productField,
		...tierFields,
		{
			displayName: 'Price Type',
			name: 'priceType',
			type: 'options',
			options: [
				{ name: 'Fixed Price', value: 'fixed' },
				{ name: 'Percent Discount', value: 'discount' },
			],
			default: 'fixed',
		},
		{ ...priceField, description: "The price in the website's base currency, or the percentage" },
	],
	batchSize: PRICE_BATCH_SIZE,
	prepare: async (item, client) => ({
		sku: skuOf(item),
		price: priceOf(item),
		price_type: priceTypes.get(item.parameter('priceType'), 'Price Type'),
		...(await tierOf(item, client)),
	}),
	async executeBatch(rows, client) {
		const failed = await setPrices(client, 'tier-prices', rows);
		return rows.map((row) => failed.get(row) ?? row);
	},
};

interface Deletion {
	sku: string;
	/** All of the product's, when there is none. */
	tier?: Tier;
}

const remove: BatchOperation<MagentoClient, Deletion> = {
	name: 'Delete Tier Prices',
	value: 'deleteTier',
	action: 'Delete tier prices',
	description: "Remove one tier of a product, or all. 'deleted' is false where there was none.",
	fields: [
		productField,
		{
			displayName: 'Delete',
			name: 'tiers',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'One Tier', value: 'one' },
				{ name: 'All Tiers', value: 'all' },
			],
			default: 'one',
		},
		...tierFields.map((field) => ({ ...field, displayOptions: { show: { tiers: ['one'] } } })),
	],
	batchSize: PRICE_BATCH_SIZE,
	prepare: async (item, client) => ({
		sku: skuOf(item),
		tier: item.parameter('tiers') === 'all' ? undefined : await tierOf(item, client),
	}),
	executeBatch: async (lines, client) =>
		forKnownProducts(client, lines, async (known) => {
			const held = await readPrices(
				client,
				'tier-prices',
				known.map(({ sku }) => sku),
			);
			const rowsFor = ({ sku, tier }: Deletion): TierPrice[] =>
				(held.get(skuKey(sku)) ?? []).filter(
					(row) => priceKey({ ...row, ...tier }) === priceKey(row),
				);
			const failed = await deletePrices(client, 'tier-prices', [
				...new Set(known.flatMap(rowsFor)),
			]);
			return (line) => {
				const tiers = rowsFor(line);
				const [error] = tiers.flatMap((row) => failed.get(row) ?? []);
				return error ?? { deleted: tiers.length > 0, sku: line.sku, tiers };
			};
		}),
};

const get = priceReader('tier-prices', {
	name: 'Get Tier Prices',
	value: 'getTier',
	action: 'Get tier prices',
	description: 'Get an item for each tier price of a product',
});

export const tierPriceOperations = [set, get, remove];
