import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import type { Query } from '../../../../lib/http/query';
import { parseBoolean, parseList } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { loadColumns } from '../../../../lib/oro/product/columns';
import type { HeldProduct } from '../../../../lib/oro/product/held';
import { productQuery } from '../../../../lib/oro/product/lookup';
import { STOREFRONT_QUERY, storefrontRow } from '../../../../lib/oro/product/storefront';
import { ProductTable } from '../../../../lib/oro/product/table';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { locator } from '../../../shared/actions/locator';
import { present } from '../shape';

export const productLocator = locator({
	displayName: 'Product',
	name: 'product',
	search: 'searchProducts',
	idName: 'SKU',
	example: 'TEE-RED',
	description: 'Oro finds a SKU only in its exact letter case',
});

export const fieldsOption: INodeProperties = {
	displayName: 'Field Names or IDs',
	name: 'fields',
	type: 'multiOptions',
	typeOptions: { loadOptionsMethod: 'getProductFields' },
	default: [],
	description:
		'The only fields to read besides the SKU, which is faster. Not for a storefront credential. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
};

export function skuOf(item: Item): string {
	const sku = item.text('product', 'Product');
	item.about({ sku });
	return sku;
}

export function needBackOffice(client: OroClient): void {
	if (client.side === 'storefront')
		throw new InputError(
			"Oro's storefront API does not offer this",
			"Use a credential whose 'Side' is the back office.",
		);
}

export const tableOf = perClient(async (client: OroClient) => {
	needBackOffice(client);
	return new ProductTable(await loadColumns(client));
});

/** How products are asked for and shown. */
export interface ProductView {
	query: Query;
	show(product: HeldProduct): object | Promise<object>;
}

const rawView = (query: Query): ProductView => ({
	query,
	show: ({ record, related }) =>
		present(record, related, { query, paths: parseList(query.include, 'include') }),
});

/** Applies Simplify and the `fieldsOption`. `needed` fields are read even if they are not shown. */
export async function viewOf(
	item: Item,
	client: OroClient,
	needed: string[] = [],
): Promise<ProductView> {
	const simplified = parseBoolean(item.parameter('simplify') ?? true, 'Simplify');
	const chosen = parseList(item.options().fields, 'Fields');
	if (client.side === 'storefront' && chosen.length === 0)
		return simplified ? { query: STOREFRONT_QUERY, show: storefrontRow } : rawView({});
	const table = (await tableOf(client)).select(chosen);
	const query = productQuery([...table.fields, ...needed]);
	if (simplified) return { query, show: async (product) => table.flatten(product) };
	return rawView(chosen.length > 0 ? query : { include: query.include });
}
