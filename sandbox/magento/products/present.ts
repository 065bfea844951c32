import { inSetOrder } from '../attributes/attribute-sets';
import { childrenOf, presentAxes } from '../configurables/axes';
import { presentStock } from '../inventory/stock';
import { presentGallery } from '../media/gallery';
import { presentTierPrices } from '../prices/tier-prices';
import type { Json } from '../rest/route';
import type { MagentoState } from '../state';
import { presentLinks } from './links';
import type { Product } from './product';
import { TOP_LEVEL_CODES } from './values';

function customAttributes(product: Product, storeId: number, state: MagentoState): Json[] {
	const computed = new Map<string, unknown>([
		['required_options', '0'],
		['has_options', '0'],
		['category_ids', categoryLinks(product, state).map((link) => link.category_id)],
	]);
	const codes = product.values.codes();
	for (const code of TOP_LEVEL_CODES) codes.delete(code);
	return inSetOrder(state.attributeSets.require(product.setId), [...codes, ...computed.keys()])
		.map((code) => ({
			attribute_code: code,
			value: computed.get(code) ?? product.values.get(code, storeId),
		}))
		.filter(({ value }) => value !== undefined);
}

function categoryLinks({ categories }: Product, state: MagentoState): Json[] {
	return categories
		.filter(({ id }) => state.categories.byId.has(id))
		.map(({ id, position }) => ({ position, category_id: String(id) }));
}

/** Only a single product has its stock item; a listed one does not. */
export function presentProduct(
	product: Product,
	storeId: number,
	state: MagentoState,
	form: 'single' | 'listed',
): Json {
	const number = (code: string): number | undefined => {
		const value = product.values.get(code, storeId);
		return value === undefined ? undefined : Number(value);
	};
	const isConfigurable = product.typeId === 'configurable';
	const categories = categoryLinks(product, state);
	return {
		id: product.id,
		sku: product.sku,
		name: product.values.get('name', storeId),
		attribute_set_id: product.setId,
		price: isConfigurable ? 0 : number('price'),
		status: number('status'),
		visibility: number('visibility'),
		type_id: product.typeId,
		created_at: product.createdAt,
		updated_at: product.updatedAt,
		weight: number('weight'),
		extension_attributes: {
			website_ids: product.websiteIds,
			category_links: categories.length > 0 ? categories : undefined,
			stock_item: form === 'single' ? presentStock(product) : undefined,
			...(isConfigurable && {
				configurable_product_options: presentAxes(product, state),
				configurable_product_links: childrenOf(product, state).map(({ id }) => id),
			}),
		},
		product_links: presentLinks(product, state),
		options: [],
		media_gallery_entries: presentGallery(product, storeId, state),
		tier_prices: presentTierPrices(product, storeId),
		custom_attributes: customAttributes(product, storeId, state),
	};
}
