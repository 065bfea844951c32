import { axisInput } from '../configurables/axes';
import { customAttributes } from '../eav/values';
import { stockInput } from '../inventory/stock';
import { entryInput } from '../media/gallery';
import { anything, float, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import { linkInput } from './links';

const tierPrice = object('Catalog/Api/Data/ProductTierPriceInterface', {
	customer_group_id: int,
	qty: float,
	value: float,
	extension_attributes: object('Catalog/Api/Data/ProductTierPriceExtensionInterface', {
		percentage_value: float,
		website_id: int,
	}),
});

const categoryLink = object('Catalog/Api/Data/CategoryLinkInterface', {
	category_id: text,
	position: int,
	extension_attributes: anything,
});

export const productInput = object('Catalog/Api/Data/ProductInterface', {
	id: int,
	sku: text,
	name: text,
	attribute_set_id: int,
	price: float,
	status: int,
	visibility: int,
	type_id: text,
	created_at: text,
	updated_at: text,
	weight: float,
	extension_attributes: object('Catalog/Api/Data/ProductExtensionInterface', {
		website_ids: listOf(int),
		category_links: listOf(categoryLink),
		stock_item: stockInput,
		configurable_product_options: listOf(axisInput),
		configurable_product_links: listOf(int),
		bundle_product_options: anything,
		downloadable_product_links: anything,
		downloadable_product_samples: anything,
	}),
	product_links: listOf(linkInput),
	options: anything,
	media_gallery_entries: listOf(entryInput),
	tier_prices: listOf(tierPrice),
	custom_attributes: customAttributes(
		(code, { state }) => state.attributes.byCode.get(code)?.backend,
	),
});

export type ProductInput = Read<typeof productInput>;
