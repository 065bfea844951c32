import type { MagentoClient } from '../../../../lib/magento/client';
import { productPath, requireProduct } from '../../../../lib/magento/products';
import type { Product } from '../../../../lib/magento/products';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { storeViewField, storeViewOf } from '../../pickers';
import { isSimplified } from '../listing';
import { simplifyProducts } from './columns';
import { productField, skuOf } from './fields';
import { getAll } from './get-all.operation';
import { create, update, upsert } from './write.operation';

const get: ItemOperation<MagentoClient> = {
	name: 'Get',
	value: 'get',
	action: 'Get product',
	description: 'Get one product by its SKU',
	fields: [productField, storeViewField, simplifyField],
	async execute(item, client) {
		const [sku, storeView] = [skuOf(item), storeViewOf(item)];
		// Only this route gives the stock item too.
		if (!isSimplified(item)) return client.json<Product>({ path: productPath(sku), storeView });
		return simplifyProducts(client, [await requireProduct(client, sku, storeView)]);
	},
};

const remove: ItemOperation<MagentoClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete product',
	description: 'Delete a product for good, from all store views',
	fields: [productField],
	async execute(item, client) {
		const { sku, id } = await requireProduct(client, skuOf(item));
		await client.json({ method: 'DELETE', path: productPath(sku) });
		return { deleted: true, sku, id };
	},
};

export const product: Resource<MagentoClient> = {
	name: 'Product',
	value: 'product',
	operations: [getAll, get, create, update, upsert, remove],
};
