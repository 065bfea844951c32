import type { AkeneoStandIn } from '../../sandbox/akeneo';

export interface Value {
	data: unknown;
	locale: string | null;
	scope: string | null;
}

/** A product, which has a `uuid`, or a model, which has a `code`. */
export interface PimRecord {
	uuid?: string;
	code?: string;
	enabled?: boolean;
	family: string | null;
	family_variant?: string;
	parent: string | null;
	categories: string[];
	values: Record<string, Value[]>;
	associations: Record<string, { products: string[]; product_models: string[] }>;
}

/** A value as Akeneo's API takes it. */
export const value = (
	data: unknown,
	locale: string | null = null,
	scope: string | null = null,
): Value[] => [{ data, locale, scope }];

export const skuOf = (product: PimRecord): string => String(product.values.sku[0].data);

export const pathOf = ({ uuid, code }: PimRecord): string =>
	uuid ? `/products-uuid/${uuid}` : `/product-models/${code}`;

export function listRecords(pim: AkeneoStandIn, path: string): PimRecord[] {
	const records: PimRecord[] = [];
	for (let page = 1; ; page++) {
		const body: unknown = pim.admin('GET', `${path}?limit=100&page=${page}`).body;
		const { items } = (body as { _embedded: { items: PimRecord[] } })._embedded;
		records.push(...items);
		if (items.length < 100) return records;
	}
}
