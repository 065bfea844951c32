import { InputError } from '../../../../lib/errors';
import { isBlank, parseBoolean, parseList, parseNumber } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { requireIn } from '../../../../lib/magento/products';
import type { Product, ProductLink } from '../../../../lib/magento/products';
import { findProducts } from '../../../../lib/magento/sku';
import { hasQuantity, noQuantity } from '../../../../lib/magento/stock';
import type { StockItem } from '../../../../lib/magento/stock';
import { categoriesOf, websitesOf } from '../../lookups';
import { LINK_COLUMNS, categoryIdsOf, linkedSkusOf } from './columns';
import type { Row } from './row';

// Each function here gives undefined where the row changes nothing.

const sameMembers = <T>(a: T[], b: T[]): boolean =>
	a.length === b.length && a.every((member) => b.includes(member));

const isGiven = ({ cells, clearBlanks }: Row, name: string): boolean =>
	cells.has(name) && (clearBlanks || !isBlank(cells.get(name)));

export async function categoryIds(
	client: MagentoClient,
	row: Row,
	held?: Product,
): Promise<string[] | undefined> {
	const names = ['categories', 'category_ids'].filter((name) => isGiven(row, name));
	if (names.length === 0) return undefined;
	const categories = await categoriesOf(client);
	const before = held ? categoryIdsOf(held) : [];
	const given = names.flatMap((name) => categories.getAll(row.cells.get(name), name));
	const ids = [
		...new Set([...(row.addCategories ? before : []), ...given.map(({ id }) => `${id}`)]),
	];
	return sameMembers(ids, before) ? undefined : ids;
}

export async function websiteIds(
	client: MagentoClient,
	{ cells }: Row,
	held?: Product,
): Promise<number[] | undefined> {
	if (isBlank(cells.get('websites'))) return undefined;
	const ids = (await websitesOf(client))
		.getAll(cells.get('websites'), 'websites')
		.map(({ id }) => id);
	return held && sameMembers(ids, held.extension_attributes?.website_ids ?? []) ? undefined : ids;
}

/** Magento replaces the links of all types at once, so those of the other types are sent too. */
export async function productLinks(
	client: MagentoClient,
	row: Row,
	held?: Product,
): Promise<ProductLink[] | undefined> {
	let links: ProductLink[] | undefined;
	for (const [name, type] of Object.entries(LINK_COLUMNS)) {
		if (!isGiven(row, name)) continue;
		const skus = parseList(row.cells.get(name), name);
		if (skus.join('\n') === (held ? linkedSkusOf(held, type) : []).join('\n')) continue;
		const found = await findProducts(client, skus, { fields: 'sku' });
		links = [
			...(links ?? held?.product_links ?? []).filter(({ link_type }) => link_type !== type),
			...skus.map((sku, index) => ({
				sku: held?.sku ?? row.sku,
				link_type: type,
				linked_product_sku: requireIn(found, sku).sku,
				position: index + 1,
			})),
		];
	}
	return links;
}

export function stockItem({ cells }: Row, type_id: string, isNew: boolean): StockItem | undefined {
	const [quantity, flag] = [cells.get('qty'), cells.get('is_in_stock')];
	const qty = isBlank(quantity) ? undefined : parseNumber(quantity, 'qty');
	const inStock = isBlank(flag) ? undefined : parseBoolean(flag, 'is_in_stock');
	if (hasQuantity({ type_id })) {
		if (qty !== undefined) return { qty, is_in_stock: inStock ?? qty > 0 };
	} else if (qty) throw noQuantity({ type_id });
	// A new parent would stay out of stock, whatever stock its children get (seen on 2.4.4).
	else if (isNew) return { is_in_stock: inStock ?? true };
	return inStock === undefined ? undefined : { is_in_stock: inStock };
}

export function sharedByAllViews(name: string): InputError {
	return new InputError(
		`'${name}' is the same in all store views`,
		"Write it with the store view 'all', or leave it out of this item.",
	);
}
