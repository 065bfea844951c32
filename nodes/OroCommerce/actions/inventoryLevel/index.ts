import type { OroClient } from '../../../../lib/oro/client';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { idUnlessAskedFor, nested, skuFilterOf, skusField } from '../by-sku';
import { ID_FILTER, listOro, listingFields } from '../listing';
import type { Listing } from '../listing';
import { set } from './set.operation';

const listing: Listing = {
	type: 'inventorylevels',
	filters: { ...ID_FILTER, product: ['Product ID', 'list'] },
	include: ['product', 'productUnitPrecision'],
	narrow: { 'fields[products]': 'sku', 'fields[productunitprecisions]': 'unit' },
	simplify: (flat) => ({
		sku: nested(flat.product, 'sku'),
		unit: nested(flat.productUnitPrecision, 'unit'),
		...flat,
		...(flat.quantity !== undefined && { quantity: Number(flat.quantity) }),
		product: idUnlessAskedFor(flat.product),
		productUnitPrecision: idUnlessAskedFor(flat.productUnitPrecision),
	}),
};

const getAll: ItemOperation<OroClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many inventory levels',
	description: 'Retrieve quantities, each with its SKU and unit',
	fields: [skusField, ...listingFields(listing)],
	execute: async (item, client) =>
		listOro(item, client, { ...listing, query: { 'filter[product.sku]': skuFilterOf(item) } }),
};

export const inventoryLevel: Resource<OroClient> = {
	name: 'Inventory Level',
	value: 'inventoryLevel',
	operations: [set, getAll],
};
