import { cellOf, heldValue } from '../../../../lib/magento/attribute-values';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Product } from '../../../../lib/magento/products';
import { perClient } from '../../../shared/actions/cache';
import { attributeSetsOf, attributesOf, categoriesOf, websitesOf } from '../../lookups';

export const LINK_COLUMNS = {
	related_skus: 'related',
	upsell_skus: 'upsell',
	crosssell_skus: 'crosssell',
};

/** Part of our output, and ignored when it comes back. */
export const READ_ONLY_COLUMNS = ['id', 'created_at', 'updated_at', 'images', 'result'];

/** Magento derives these, or holds them apart from the other attributes. */
const NOT_VALUES = new Set([
	...['tier_price', 'quantity_and_stock_status', 'gallery', 'url_path', 'minimal_price'],
	...['image_label', 'small_image_label', 'thumbnail_label'],
]);

/** Whether the attribute is a column of its own. Images are written through the Media resource. */
export function isColumn({
	attribute_code,
	backend_type,
	frontend_input,
}: AttributeRecord): boolean {
	return (
		backend_type !== 'static' && frontend_input !== 'media_image' && !NOT_VALUES.has(attribute_code)
	);
}

export const categoryIdsOf = (product: Product): string[] =>
	(product.extension_attributes?.category_links ?? []).map(({ category_id }) =>
		String(category_id),
	);

export const linkedSkusOf = (product: Product, type: string): string[] =>
	(product.product_links ?? [])
		.filter(({ link_type }) => link_type === type)
		.sort((a, b) => (a.position ?? 0) - (b.position ?? 0))
		.map(({ linked_product_sku }) => linked_product_sku);

/** The path of each category, unless two share it: then the id must stand for it. */
const categoryNamesOf = perClient(async (client: MagentoClient) => {
	const { members } = await categoriesOf(client);
	const uses = new Map<string, number>();
	for (const { names } of members) {
		const key = names.join('/').toLowerCase();
		uses.set(key, (uses.get(key) ?? 0) + 1);
	}
	const paths = members.map(({ id, names }) => [String(id), names.join('/')] as const);
	return new Map(paths.filter(([, path]) => uses.get(path.toLowerCase()) === 1));
});

/** Flat columns with labels in place of ids, which a write takes back as they are. */
export async function simplifyProducts(
	client: MagentoClient,
	products: Product[],
): Promise<Array<Record<string, unknown>>> {
	const [attributes, sets, websites, categories] = await Promise.all([
		attributesOf(client),
		attributeSetsOf(client),
		websitesOf(client),
		categoryNamesOf(client),
	]);
	return products.map((product) => {
		const cells = (codes: string[]): object =>
			Object.fromEntries(
				codes
					.flatMap((code) => attributes.get(code) ?? [])
					.filter(isColumn)
					.map((one) => [one.attribute_code, cellOf(one, heldValue(product, one.attribute_code))]),
			);
		const set = sets.members.find((one) => one.attribute_set_id === product.attribute_set_id);
		return {
			id: product.id,
			sku: product.sku,
			type_id: product.type_id,
			attribute_set: set?.attribute_set_name ?? product.attribute_set_id,
			...cells(['name', 'price', 'weight', 'status', 'visibility']),
			...cells((product.custom_attributes ?? []).map(({ attribute_code }) => attribute_code)),
			categories: categoryIdsOf(product).map((id) => categories.get(id) ?? id),
			websites: (product.extension_attributes?.website_ids ?? []).map(
				(id) => websites.members.find((website) => website.id === id)?.code ?? id,
			),
			...Object.fromEntries(
				Object.entries(LINK_COLUMNS).map(([name, type]) => [name, linkedSkusOf(product, type)]),
			),
			images: (product.media_gallery_entries ?? []).map(({ file }) => file),
			created_at: isoTime(product.created_at),
			updated_at: isoTime(product.updated_at),
		};
	});
}

const isoTime = (time?: string): string | null => (time ? `${time.replace(' ', 'T')}Z` : null);
