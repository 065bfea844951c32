import type { INodeProperties } from 'n8n-workflow';
import { ConnectorError, InputError } from '../../../../lib/errors';
import { parseNumber } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { PRICE_BATCH_SIZE, readPrices } from '../../../../lib/magento/prices';
import type { PriceKind } from '../../../../lib/magento/prices';
import { skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import type { BatchOperation } from '../../../shared/actions/operation';
import { attributesOf, storeViewsOf } from '../../lookups';
import { storeViewField, storeViewOf } from '../../pickers';
import { checkSkus } from '../product/check-skus';
import { productField, skuOf } from '../product/fields';

export const priceField: INodeProperties = {
	displayName: 'Price',
	name: 'price',
	type: 'string',
	default: '',
	required: true,
	placeholder: 'e.g. 12.50',
	description: "In the website's base currency, with a decimal point or comma",
};

export const priceViewField = {
	...storeViewField,
	description:
		"Keep 'all', unless the store's Catalog Price Scope is Website. A view then stands for its website.",
};

export function priceOf(item: Item): number {
	const price = parseNumber(item.parameter('price'), 'Price');
	if (price < 0) throw new InputError(`'Price' is negative: ${price}`, 'Give zero or more.');
	return price;
}

export async function storeIdOf(item: Item, client: MagentoClient): Promise<number> {
	const code = storeViewOf(item);
	if (code === 'all') return 0;
	const { id } = (await storeViewsOf(client)).get(code, 'Store View');
	if ((await attributesOf(client)).get('price')?.scope !== 'global') return id;
	// 2.4.4 would give that one view a price of its own, which the admin does not show.
	throw new InputError(
		'Prices are global in this store',
		"Use the store view 'all', or set Catalog Price Scope to Website in Magento.",
	);
}

/** An operation that gives an item for each price of a product. */
export function priceReader(
	kind: PriceKind,
	described: Pick<BatchOperation<MagentoClient>, 'name' | 'value' | 'action' | 'description'>,
): BatchOperation<MagentoClient, { sku: string }> {
	return {
		...described,
		fields: [productField],
		batchSize: PRICE_BATCH_SIZE,
		prepare: (item) => ({ sku: skuOf(item) }),
		async executeBatch(lines, client) {
			const products = await checkSkus(client, lines);
			const known = products.flatMap((one) => (one instanceof ConnectorError ? [] : one.sku));
			const prices = await readPrices(client, kind, known);
			return products.map((one) =>
				one instanceof ConnectorError ? one : (prices.get(skuKey(one.sku)) ?? []),
			);
		},
	};
}

/** Writes the lines whose product exists, and gives each line its outcome. */
export async function forKnownProducts<Line extends { sku: string }>(
	client: MagentoClient,
	lines: Line[],
	write: (known: Line[]) => Promise<(line: Line) => object | ConnectorError>,
): Promise<Array<object | ConnectorError>> {
	const products = await checkSkus(client, lines);
	const spelled = lines.map((line, index) => {
		const product = products[index];
		return product instanceof ConnectorError ? product : { ...line, sku: product.sku };
	});
	const outcomeOf = await write(
		spelled.flatMap((line) => (line instanceof ConnectorError ? [] : line)),
	);
	return spelled.map((line) => (line instanceof ConnectorError ? line : outcomeOf(line)));
}
