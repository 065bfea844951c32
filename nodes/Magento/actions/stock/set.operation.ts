import { ConnectorError, InputError } from '../../../../lib/errors';
import { isBlank, parseBoolean, parseNumber } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { skuKey } from '../../../../lib/magento/sku';
import {
	DEFAULT_SOURCE,
	hasQuantity,
	noQuantity,
	readSourceItems,
} from '../../../../lib/magento/stock';
import { writeSourceItems, writeStockItem } from '../../../../lib/magento/stock';
import type { SourceItem } from '../../../../lib/magento/stock';
import type { BatchOperation } from '../../../shared/actions/operation';
import { alone, checkSkus } from '../product/check-skus';
import type { KnownProduct } from '../product/check-skus';
import { productField, skuOf } from '../product/fields';
import { STOCK_BATCH_SIZE, sourceField, sourceOf, sourcesOf, stockOf } from './sources';
import type { Stock } from './sources';

/** A store without multi-source inventory, and any parent product, has no bulk route. */
async function writeOne(client: MagentoClient, line: Stock, product: KnownProduct): Promise<Stock> {
	if (!hasQuantity(product) && (line.quantity !== null || line.source_code !== DEFAULT_SOURCE))
		throw noQuantity(product);
	const stockItem = { qty: line.quantity ?? undefined, is_in_stock: line.is_in_stock };
	await writeStockItem(client, product.sku, stockItem);
	return { ...line, sku: product.sku };
}

export const set: BatchOperation<MagentoClient, Stock> = {
	name: 'Set',
	value: 'set',
	action: 'Set stock',
	description:
		'Set the quantity and stock status: up to 500 items in one request with multi-source inventory, else one by one',
	fields: [
		productField,
		{
			displayName: 'Quantity',
			name: 'quantity',
			type: 'string',
			default: '',
			placeholder: 'e.g. 25',
			description: "Leave it empty to change only 'Stock Status'",
		},
		{
			displayName: 'Stock Status',
			name: 'inStock',
			type: 'options',
			options: [
				{ name: 'In Stock if the Quantity Is Above Zero', value: 'auto' },
				{ name: 'In Stock', value: 'true' },
				{ name: 'Out of Stock', value: 'false' },
			],
			default: 'auto',
			description:
				"Choose 'In Stock' for a product with backorders. An expression may give yes or no.",
		},
		sourceField,
	],
	batchSize: STOCK_BATCH_SIZE,
	async prepare(item, client) {
		const sku = skuOf(item);
		const [given, status] = [item.parameter('quantity'), item.parameter('inStock')];
		const quantity = isBlank(given) ? null : parseNumber(given, 'Quantity');
		const follows = isBlank(status) || status === 'auto';
		if (follows && quantity === null)
			throw new InputError("'Quantity' is empty", "Fill it in, or choose a 'Stock Status'.");
		const is_in_stock = follows ? Number(quantity) > 0 : parseBoolean(status, 'Stock Status');
		return { sku, source_code: await sourceOf(item, client), quantity, is_in_stock };
	},
	async executeBatch(lines, client) {
		const hasSources = (await sourcesOf(client)) !== undefined;
		const products = await checkSkus(client, lines);
		// A source item is saved whole, so a line with no quantity needs the present one.
		const partial = lines.filter(({ quantity }) => hasSources && quantity === null);
		const held = await readSourceItems(
			client,
			partial.map(({ sku }) => sku),
		);
		const outcomes: Array<Stock | ConnectorError> = [];
		const rows = new Map<number, SourceItem>();
		for (const [index, line] of lines.entries()) {
			const product = products[index];
			if (product instanceof ConnectorError) outcomes[index] = product;
			else if (!hasSources || !hasQuantity(product))
				outcomes[index] = await alone(async () => writeOne(client, line, product));
			else {
				const { source_code } = line;
				const known = held.get(skuKey(line.sku)) ?? [];
				const before = known.find((one) => one.source_code === source_code);
				const quantity = line.quantity ?? before?.quantity ?? 0;
				const row = { sku: product.sku, source_code, quantity, status: Number(line.is_in_stock) };
				held.set(skuKey(line.sku), [row, ...known.filter((one) => one !== before)]);
				rows.set(index, row);
			}
		}
		const failed = await writeSourceItems(client, [...rows.values()]);
		for (const [index, row] of rows) outcomes[index] = failed.get(row) ?? stockOf(row);
		return outcomes;
	},
};
