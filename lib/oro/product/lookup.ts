import { chunks, indexBy } from '../../collections';
import { InputError } from '../../errors';
import type { Query } from '../../http/query';
import type { OroClient, Page } from '../client';
import { Included, linkedId, linksOf } from '../document';
import { SWITCHES } from './change';
import type { HeldProduct } from './held';
import { TEXT_FIELDS } from './localized';

/** Web servers commonly refuse a request line of 8 kB. */
const FILTER_MAX_LENGTH = 3000;
const FILTER_MAX_VALUES = 100;

const EXPANDED = new Set<string>([
	...Object.values(TEXT_FIELDS).map(({ link }) => link),
	...SWITCHES.keys(),
	'unitPrecisions',
]);

/** Oro's uniqueness ignores letter case, although its filter does not (seen on Oro 6.1.11). */
export const skuKey = (sku: string): string => sku.toUpperCase();

/** Reads these fields of a product with the rows behind them. An include must be a field too. */
export function productQuery(fields: Iterable<string>): Query {
	const names = [...new Set(['sku', ...fields])];
	return {
		'fields[products]': names.join(','),
		include: names.filter((name) => EXPANDED.has(name)).join(',') || undefined,
	};
}

/** The links are listed by themselves, since Oro cuts a list inside a record at 100 or 1000. */
async function addVariants(client: OroClient, products: HeldProduct[]): Promise<void> {
	const parents = products.filter(({ record }) => linksOf(record, 'variantLinks').length > 0);
	const byId = indexBy(parents, ({ id }) => id);
	for (const ids of chunks([...byId.keys()], FILTER_MAX_VALUES)) {
		const query = {
			'filter[parentProduct]': ids.join(','),
			include: 'product',
			'fields[products]': 'sku',
			sort: 'id',
		};
		for await (const { data, included } of client.pages('/productvariantlinks', query)) {
			const related = new Included(included);
			for (const link of data)
				for (const { id: productId, attributes } of related.all(link, 'product'))
					byId
						.get(linkedId(link, 'parentProduct') ?? '')
						?.variants.push({ id: link.id, productId, sku: String(attributes?.sku ?? '') });
		}
	}
}

export async function heldProducts(client: OroClient, page: Page): Promise<HeldProduct[]> {
	// A related product that is on the page itself is not included a second time.
	const related = new Included(page.included.concat(page.data));
	const products = page.data.map((record): HeldProduct => ({
		id: record.id,
		sku: String(record.attributes?.sku ?? ''),
		record,
		related,
		variants: [],
	}));
	await addVariants(client, products);
	return products;
}

function* skuFilters(skus: Iterable<string>): Generator<string> {
	let group: string[] = [];
	let length = 0;
	for (const sku of skus) {
		const size = new URLSearchParams({ sku }).toString().length;
		if (group.length === FILTER_MAX_VALUES || (length > 0 && length + size > FILTER_MAX_LENGTH)) {
			yield group.join(',');
			[group, length] = [[], 0];
		}
		group.push(sku);
		length += size;
	}
	if (group.length > 0) yield group.join(',');
}

/** Refuses a SKU that no product can have, or that a filter would read as several. */
export function checkSku(sku: string): string {
	if (sku.includes(','))
		throw new InputError(
			`The SKU "${sku}" holds a comma, which Oro's API reads as a list`,
			'Give one SKU with no comma.',
		);
	if (sku.length > 255)
		throw new InputError("The SKU is longer than Oro's limit of 255 characters", 'Shorten it.');
	return sku;
}

/** The products with exactly these SKUs, by SKU. Those that do not exist are left out. */
export async function findBySku(
	client: OroClient,
	skus: Iterable<string>,
	query: Query = productQuery([]),
): Promise<Map<string, HeldProduct>> {
	const wanted = new Set(skus);
	const found = new Map<string, HeldProduct>();
	for (const filter of skuFilters(wanted)) {
		// One more than can match, so that a full group needs no second request to find the end.
		const size = FILTER_MAX_VALUES + 1;
		const pages = client.pages('/products', {
			...query,
			'filter[sku]': filter,
			'page[size]': size,
		});
		for await (const page of pages)
			for (const product of await heldProducts(client, page))
				if (wanted.has(product.sku)) found.set(product.sku, product);
	}
	return found;
}

export function noSuchProduct(sku: string, remedy = ''): InputError {
	return new InputError(
		`There is no product with the SKU "${sku}"`,
		`Check the SKU and its letter case, which Oro's search minds. ${remedy}`.trim(),
	);
}

export async function getBySku(
	client: OroClient,
	sku: string,
	query?: Query,
): Promise<HeldProduct> {
	const product = (await findBySku(client, [checkSku(sku)], query)).get(sku);
	if (product) return product;
	throw noSuchProduct(
		sku,
		client.side === 'storefront' ? 'The storefront shows only enabled, visible products.' : '',
	);
}
