import type { Listing } from '../../catalog/listing';
import type { MagentoClient } from '../client';
import type { Product } from '../products';
import { anyOf, skuKey } from '../sku';
import type { Context } from './context';
import { markerOf } from './markers';
import { ID_MARKER } from './structure';

export async function findBy<T = Product>(
	client: MagentoClient,
	field: string,
	values: string[],
	options: { storeView?: string; fields?: string } = {},
): Promise<T[]> {
	const pages: T[][] = [];
	for (const group of anyOf(field, values)) {
		const search = { groups: [group], sort: [{ field: 'entity_id', direction: 'ASC' as const }] };
		for await (const page of client.pages<T>({ ...options, path: '/V1/products', search }))
			pages.push(page);
	}
	return pages.flat();
}

/** The store's product for each listing that has one: by SKU, or else by marker, which is a rename. */
export async function matchProducts(
	{ client, structure, prefetch }: Context,
	listings: Listing[],
): Promise<Map<Listing, Product>> {
	const bySku = await prefetch.take(listings);
	const matches = new Map<Listing, Product>();
	const unmatched = new Map<string, Listing>();
	for (const listing of listings) {
		const product = bySku.get(skuKey(listing.sku));
		if (product) matches.set(listing, product);
		else unmatched.set(listing.id, listing);
	}
	if (!structure.hasMarkers) return matches;
	for (const product of await findBy(client, ID_MARKER, [...unmatched.keys()])) {
		const listing = unmatched.get(markerOf(product)?.id ?? '');
		if (listing && !matches.has(listing) && !bySku.has(skuKey(product.sku)))
			matches.set(listing, product);
	}
	return matches;
}
