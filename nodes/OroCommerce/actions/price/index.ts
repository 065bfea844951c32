import type { OroClient } from '../../../../lib/oro/client';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { priceListLocator } from '../../pickers';
import { idUnlessAskedFor, nested, skuFilterOf, skusField } from '../by-sku';
import { listOro, listingFields } from '../listing';
import type { Listing } from '../listing';
import { remove } from './delete.operation';
import { set } from './set.operation';
import { chosenPriceList } from './slot';

const listing: Listing = {
	type: 'productprices',
	textIds: true,
	filters: {
		product: ['Product ID', 'list'],
		unit: ['Unit', 'list'],
	},
	include: ['product'],
	narrow: { 'fields[products]': 'sku' },
	simplify: (flat) => ({
		sku: nested(flat.product, 'sku'),
		...flat,
		...(flat.value !== undefined && { value: Number(flat.value) }),
		product: idUnlessAskedFor(flat.product),
	}),
};

const getAll: ItemOperation<OroClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many prices',
	description: 'Retrieve the prices of one price list, each with its SKU',
	fields: [priceListLocator(), skusField, ...listingFields(listing)],
	async execute(item, client) {
		const { id } = await chosenPriceList(item, client);
		const query = { 'filter[priceList]': id, 'filter[product.sku]': skuFilterOf(item) };
		return listOro(item, client, { ...listing, query });
	},
};

export const price: Resource<OroClient> = {
	name: 'Price',
	value: 'price',
	operations: [set, getAll, remove],
};
