import { ConnectorError, InputError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { skuKey } from '../../../../lib/magento/sku';
import { DEFAULT_SOURCE, hasQuantity, readSourceItems } from '../../../../lib/magento/stock';
import { readStockItem, writeSourceItems } from '../../../../lib/magento/stock';
import type { SourceItem } from '../../../../lib/magento/stock';
import type { BatchOperation, Resource } from '../../../shared/actions/operation';
import { alone, checkSkus } from '../product/check-skus';
import type { KnownProduct } from '../product/check-skus';
import { productField, skuOf } from '../product/fields';
import { set } from './set.operation';
import { STOCK_BATCH_SIZE, sourceField, sourceOf, sourcesOf, stockOf } from './sources';
import type { Stock } from './sources';

async function readOne(client: MagentoClient, product: KnownProduct): Promise<Stock> {
	const { qty = null, is_in_stock = false } = await readStockItem(client, product.sku);
	const quantity = hasQuantity(product) ? qty : null;
	return { sku: product.sku, source_code: DEFAULT_SOURCE, quantity, is_in_stock };
}

const get: BatchOperation<MagentoClient, { sku: string }> = {
	name: 'Get',
	value: 'get',
	action: 'Get stock',
	description:
		'Get the quantity and stock status, with an item for each source. Open orders are not subtracted with multi-source inventory.',
	fields: [productField],
	batchSize: STOCK_BATCH_SIZE,
	prepare: (item) => ({ sku: skuOf(item) }),
	async executeBatch(lines, client) {
		const skus = lines.map(({ sku }) => sku);
		const held = (await sourcesOf(client)) && (await readSourceItems(client, skus));
		const outcomes: Array<Stock | Stock[] | ConnectorError> = [];
		for (const product of await checkSkus(client, lines)) {
			if (product instanceof ConnectorError) outcomes.push(product);
			else if (held && hasQuantity(product))
				outcomes.push((held.get(skuKey(product.sku)) ?? []).map(stockOf));
			else outcomes.push(await alone(async () => readOne(client, product)));
		}
		return outcomes;
	},
};

type Assignment = Pick<SourceItem, 'sku' | 'source_code'>;

const remove: BatchOperation<MagentoClient, Assignment> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete stock at source',
	description:
		"Take a product off a source. 'deleted' is false where it was not on it. Needs multi-source inventory.",
	fields: [productField, sourceField],
	batchSize: STOCK_BATCH_SIZE,
	async prepare(item, client) {
		const sku = skuOf(item);
		if (await sourcesOf(client)) return { sku, source_code: await sourceOf(item, client) };
		throw new InputError(
			'Multi-source inventory is off in this store',
			'Set the quantity to 0 instead.',
		);
	},
	async executeBatch(lines, client) {
		const held = await readSourceItems(
			client,
			lines.map(({ sku }) => sku),
		);
		const rows = lines.map(({ sku, source_code }) =>
			held.get(skuKey(sku))?.find((row) => row.source_code === source_code),
		);
		const present = new Set(rows.flatMap((row) => row ?? []));
		const failed = await writeSourceItems(client, [...present], 'delete');
		return rows.map(
			(row, index) => (row && failed.get(row)) ?? { deleted: row !== undefined, ...lines[index] },
		);
	},
};

export const stock: Resource<MagentoClient> = {
	name: 'Stock',
	value: 'stock',
	operations: [set, get, remove],
};
