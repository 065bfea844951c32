import type { OroClient } from '../../../../lib/oro/client';
import { getBySku } from '../../../../lib/oro/product/lookup';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { getAll } from './get-all.operation';
import { fieldsOption, needBackOffice, productLocator, skuOf, viewOf } from './shared';
import { create, update, upsert } from './write.operations';

const get: ItemOperation<OroClient> = {
	name: 'Get',
	value: 'get',
	action: 'Get product',
	description: 'Read one product by its SKU, from the back office or the storefront',
	fields: [productLocator, simplifyField, optionsField([fieldsOption])],
	async execute(item, client) {
		const sku = skuOf(item);
		const view = await viewOf(item, client);
		return view.show(await getBySku(client, sku, view.query));
	},
};

const remove: ItemOperation<OroClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete product',
	description: 'Delete a product with its prices and images. The variants of a parent stay.',
	fields: [productLocator],
	async execute(item, client) {
		const sku = skuOf(item);
		needBackOffice(client);
		const { id } = await getBySku(client, sku);
		await client.request({ method: 'DELETE', path: `/products/${id}` });
		return { deleted: true, id, sku };
	},
};

export const product: Resource<OroClient> = {
	name: 'Product',
	value: 'product',
	operations: [get, getAll, create, update, upsert, remove],
};
