import { deepStrictEqual } from 'node:assert';

import type { MagentoStandIn } from '../sandbox/magento';
import { skuOf } from './catalog';

interface StoreProduct extends Record<string, unknown> {
	extension_attributes: { website_ids: number[] };
}

const FIELDS = ['sku', 'name', 'price', 'status', 'visibility', 'type_id'];

/** As the storefront's view has it, since the built-in node writes there and the sync globally. */
function shown(store: MagentoStandIn, sku: string): object {
	const { status, body } = store.admin('GET', `/rest/default/V1/products/${sku}`);
	if (status !== 200) throw new Error(`A store lacks ${sku}.`);
	const product = body as StoreProduct;
	return Object.fromEntries([
		...FIELDS.map((field) => [field, product[field]]),
		['websites', product.extension_attributes.website_ids],
	]);
}

/** Throws unless the catalog's first products are the same in both stores. */
export function assertSameContents(
	ours: MagentoStandIn,
	baseline: MagentoStandIn,
	products: number,
): void {
	for (let index = 0; index < products; index++)
		deepStrictEqual(shown(ours, skuOf(index)), shown(baseline, skuOf(index)));
}
