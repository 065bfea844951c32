import { InputError } from '../../../../lib/errors';
import { percentEncode } from '../../../../lib/http/query';
import { parseInteger } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { findProducts, skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { categoryField } from '../../pickers';
import { productField } from '../product/fields';
import { categoryPath } from './fields';
import { categoryIdOf } from './finder';

interface LinkedProduct {
	sku: string;
	extension_attributes?: { category_links?: Array<{ category_id: string; position: number }> };
}

/** The position is undefined if the product is not in the category. */
async function linkOf(
	item: Item,
	client: MagentoClient,
): Promise<{ id: number; sku: string; position?: number }> {
	const given = item.text('product', 'Product');
	item.about({ sku: given });
	const id = await categoryIdOf(item, client);
	const product = (await findProducts<LinkedProduct>(client, [given])).get(skuKey(given));
	if (!product)
		throw new InputError(`No product has the SKU "${given}"`, 'Check the SKU, or create it first.');
	const links = product.extension_attributes?.category_links ?? [];
	const link = links.find(({ category_id }) => Number(category_id) === id);
	return { id, sku: product.sku, position: link?.position };
}

export const productOperations: Array<ItemOperation<MagentoClient>> = [
	{
		name: 'Assign Product',
		value: 'assignProduct',
		action: 'Assign product to category',
		description: 'Put a product in a category, and leave it in its others',
		fields: [
			categoryField,
			productField,
			{
				displayName: 'Position',
				name: 'position',
				type: 'string',
				default: '',
				description: 'Its place in the category. Leave it empty to keep the one it has.',
			},
		],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const { id, sku, position: held } = await linkOf(item, client);
			const given = item.optionalText('position', 'Position');
			const position = given === undefined ? (held ?? 0) : parseInteger(given, 'Position');
			if (position !== held) {
				await client.json({
					method: 'POST',
					path: `${categoryPath(id)}/products`,
					body: { productLink: { sku, position, category_id: String(id) } },
					safety: 'repeatable',
				});
			}
			return { category_id: id, sku, position, assigned: true };
		},
	},
	{
		name: 'Unassign Product',
		value: 'unassignProduct',
		action: 'Unassign product from category',
		description: 'Take a product out of a category, if it is in it',
		fields: [categoryField, productField],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const { id, sku, position } = await linkOf(item, client);
			const path = categoryPath(id);
			// With nothing to remove, a category that does not exist is still an error.
			if (position === undefined) await client.json({ path });
			else await client.json({ method: 'DELETE', path: `${path}/products/${percentEncode(sku)}` });
			return { category_id: id, sku, assigned: false };
		},
	},
	{
		name: 'Get Products',
		value: 'getProducts',
		action: 'Get products of category',
		description:
			"List the SKUs and positions in a category, with its subcategories' if it is an anchor",
		fields: [categoryField, ...pagingFields],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const path = `${categoryPath(await categoryIdOf(item, client))}/products`;
			return listRecords(item, pagesOf(await client.json<object[]>({ path })));
		},
	},
];
