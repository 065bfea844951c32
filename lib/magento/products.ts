import { ApiError, InputError } from '../errors';
import { percentEncode } from '../http/query';
import type { MagentoClient } from './client';
import type { ProductRecord } from './records';
import { findProducts, skuKey } from './sku';

export interface GalleryEntry {
	id: number;
	media_type: string;
	label: string | null;
	position: number;
	disabled: boolean;
	types: string[];
	file: string;
}

export interface ProductLink {
	sku: string;
	link_type: string;
	linked_product_sku: string;
	position?: number;
}

export interface Axis {
	id?: number;
	attribute_id: string;
	label: string;
	position: number;
	values: Array<{ value_index: number }>;
}

export interface Product extends ProductRecord {
	created_at?: string;
	updated_at?: string;
	product_links?: ProductLink[];
	media_gallery_entries?: GalleryEntry[];
	extension_attributes?: {
		website_ids?: number[];
		category_links?: Array<{ category_id: string; position?: number }>;
		/** Absent from a listing. */
		stock_item?: { qty?: number | null; is_in_stock?: boolean };
		configurable_product_options?: Axis[];
		configurable_product_links?: number[];
	};
}

export const productPath = (sku: string): string => `/V1/products/${percentEncode(sku)}`;

export function noSuchProduct(sku: string): ApiError {
	return new ApiError({
		kind: 'notFound',
		message: `Magento has no product with the SKU "${sku}"`,
		remedy: 'Check the SKU, or create the product first.',
	});
}

const spelling = (sku: string): string => sku.trim().normalize('NFC').toLowerCase();

/** Picks from what `findProducts` gave. Magento would take `cafe` for `café` (seen on 2.4.4). */
export function productIn<T extends { sku: string }>(
	found: Map<string, T>,
	sku: string,
): T | undefined {
	const product = found.get(skuKey(sku));
	if (!product || spelling(product.sku) === spelling(sku)) return product;
	throw new InputError(
		`Magento cannot tell the SKU "${sku}" from "${product.sku}", which it has`,
		'Spell it as Magento does, or choose a SKU that differs by more than accents.',
	);
}

export function requireIn<T extends { sku: string }>(found: Map<string, T>, sku: string): T {
	const product = productIn(found, sku);
	if (!product) throw noSuchProduct(sku);
	return product;
}

export async function findProduct(
	client: MagentoClient,
	sku: string,
	storeView?: string,
): Promise<Product | undefined> {
	return productIn(await findProducts<Product>(client, [sku], { storeView }), sku);
}

export async function requireProduct(
	client: MagentoClient,
	sku: string,
	storeView?: string,
): Promise<Product> {
	return requireIn(await findProducts<Product>(client, [sku], { storeView }), sku);
}

/** By POST, which also updates, and keeps the SKU out of the path. With an `id` it is an update. */
export async function saveProduct(
	client: MagentoClient,
	product: (Partial<Product> | Record<string, unknown>) & { sku: string },
	storeView?: string,
): Promise<Product> {
	const isNew = product.id === undefined;
	const safety = isNew ? 'once' : 'repeatable';
	const saved = await client
		.json<Product>({ method: 'POST', path: '/V1/products', storeView, body: { product }, safety })
		.catch(async (error: unknown) => {
			// A second create could overlap the first and leave two products (magento2 pull 41181).
			const isInDoubt = isNew && error instanceof ApiError && error.kind === 'unavailable';
			const created = isInDoubt && (await findProduct(client, product.sku).catch(() => undefined));
			if (!created) throw error;
			return created;
		});
	if (typeof saved?.sku !== 'string') throw client.http.unexpected('the saved product has no SKU');
	if (skuKey(saved.sku) === skuKey(product.sku)) return saved;
	throw new ApiError({
		kind: 'rejected',
		message: `Magento saved the product under the SKU "${saved.sku}"`,
		remedy: `Another product has "${product.sku}". Rename or delete one of the two.`,
		mayHaveApplied: true,
	});
}
