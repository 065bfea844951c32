import { copyOf } from '../products/product';
import type { Product } from '../products/product';
import type { ErrorDetail } from '../rest/errors';
import { routesFor } from '../rest/input';
import type { MagentoState } from '../state';

export const priceRoute = routesFor('Magento_Catalog::catalog');

const TYPES_WITH_PRICE_ROWS = ['simple', 'virtual', 'bundle', 'downloadable'];

export function pricedProduct(
	sku: string | null | undefined,
	state: MagentoState,
): Product | undefined {
	const product = state.products.bySku(sku ?? '');
	return product && TYPES_WITH_PRICE_ROWS.includes(product.typeId) ? product : undefined;
}

export function isPrice(value: number | null | undefined): value is number {
	return typeof value === 'number' && value >= 0;
}

/** A failed row. Its parameters are a list of texts, even where the placeholders have names. */
export function rowFault(message: string, ...parameters: unknown[]): ErrorDetail {
	const asText = (value: unknown): string | null =>
		(value ?? null) === null ? null : String(value);
	return { message, parameters: parameters.map(asText) };
}

/** Writes past the product's own save, which before 2.4.8 leaves `updated_at` as it was. */
export function writePrices(
	product: Product,
	state: MagentoState,
	change: (draft: Product) => void,
): void {
	const draft = copyOf(product);
	change(draft);
	if (state.atLeast('2.4.8')) draft.updatedAt = state.timestamp();
	state.products.put(draft);
}

export function productsOf(skus: string[], state: MagentoState): Product[] {
	return [...new Set(skus.flatMap((sku) => state.products.bySku(sku) ?? []))];
}
