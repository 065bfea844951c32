import type { MagentoClient } from '../../../../lib/magento/client';
import { PRICE_BATCH_SIZE, setPrices } from '../../../../lib/magento/prices';
import type { BasePrice } from '../../../../lib/magento/prices';
import type { BatchOperation, Resource } from '../../../shared/actions/operation';
import { productField, skuOf } from '../product/fields';
import { priceField, priceOf, priceReader, priceViewField, storeIdOf } from './lines';
import { specialPriceOperations } from './special';
import { tierPriceOperations } from './tier';

const setBase: BatchOperation<MagentoClient, BasePrice> = {
	name: 'Set Base Price',
	value: 'setBase',
	action: 'Set base prices',
	description:
		"Set the regular price, for up to 500 items in one request. Magento's price index follows only if it is on 'Update by Schedule'.",
	fields: [productField, priceField, priceViewField],
	batchSize: PRICE_BATCH_SIZE,
	prepare: async (item, client) => ({
		sku: skuOf(item),
		price: priceOf(item),
		store_id: await storeIdOf(item, client),
	}),
	async executeBatch(rows, client) {
		const failed = await setPrices(client, 'base-prices', rows);
		return rows.map((row) => failed.get(row) ?? row);
	},
};

const getBase = priceReader('base-prices', {
	name: 'Get Base Prices',
	value: 'getBase',
	action: 'Get base prices',
	description: 'Get the global price of a product (store 0), and any that a store view has',
});

export const price: Resource<MagentoClient> = {
	name: 'Price',
	value: 'price',
	operations: [setBase, getBase, ...specialPriceOperations, ...tierPriceOperations],
};
