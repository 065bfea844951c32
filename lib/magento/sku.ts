import { percentEncode } from '../http/query';
import type { MagentoClient } from './client';
import type { ProductRecord } from './records';
import type { Filter } from './search';

export const SKU_MAX_LENGTH = 64;

/** Web servers refuse a request line over 8 KB. */
const QUERY_BUDGET_BYTES = 5_000;
const FILTER_OVERHEAD_BYTES = 250;
/** With input limits on, Magento takes 20 filters. One is the `in` list. */
const OWN_FILTERS_MAX = 19;

/** Equal for SKUs that Magento cannot tell apart: it ignores case and accents (seen on 2.4.4). */
export function skuKey(sku: string): string {
	return sku
		.trim()
		.normalize('NFD')
		.replace(/[\u0300-\u036f]/g, '')
		.toLowerCase()
		.replace(/ß/g, 's');
}

/** Filter groups that together match the values, each short enough for one request. */
export function* anyOf(field: string, values: Iterable<string>): Generator<Filter[]> {
	let listed: string[] = [];
	let own: Filter[] = [];
	let bytes = 0;
	const flush = (): Filter[] => {
		const group =
			listed.length > 0 ? [{ field, condition: 'in', value: listed.join(',') }, ...own] : own;
		[listed, own, bytes] = [[], [], 0];
		return group;
	};
	for (const value of values) {
		// `in` splits at commas, and has no escape for one.
		const needsOwnFilter = value.includes(',');
		if (needsOwnFilter) own.push({ field, value });
		else listed.push(value);
		bytes += percentEncode(value).length + (needsOwnFilter ? FILTER_OVERHEAD_BYTES : 3);
		if (bytes > QUERY_BUDGET_BYTES || own.length === OWN_FILTERS_MAX) yield flush();
	}
	if (bytes > 0) yield flush();
}

/** Finds products by search, which keeps a SKU out of the path, where signers differ. */
export async function findProducts<T extends { sku: string } = ProductRecord>(
	client: MagentoClient,
	skus: Iterable<string>,
	options: { storeView?: string; fields?: string } = {},
): Promise<Map<string, T>> {
	const found = new Map<string, T>();
	for (const group of anyOf('sku', skus)) {
		const pages = client.pages<T>({
			...options,
			path: '/V1/products',
			search: { groups: [group], sort: [{ field: 'entity_id', direction: 'ASC' }] },
		});
		for await (const page of pages) {
			// Of two products with one SKU, Magento saves to the older.
			for (const product of page)
				if (!found.has(skuKey(product.sku))) found.set(skuKey(product.sku), product);
		}
	}
	return found;
}
