import { chunks, collect, groupBy } from '../collections';
import { InputError, failsAlone, unlessNotFound } from '../errors';
import type { ConnectorError } from '../errors';
import { percentEncode } from '../http/query';
import { inParts, rounds } from './bulk-rows';
import type { MagentoClient } from './client';
import { productPath } from './products';
import { anyOf, skuKey } from './sku';

export const DEFAULT_SOURCE = 'default';

const SOURCE_ITEMS = '/V1/inventory/source-items';

export interface Source {
	source_code: string;
	name: string;
}

export interface SourceItem {
	sku: string;
	source_code: string;
	quantity: number;
	/** 1 is in stock. */
	status: number;
}

export interface StockItem {
	qty?: number | null;
	is_in_stock?: boolean;
}

/** Undefined where multi-source inventory (MSI) is off, and its routes are missing. */
export async function readSources(client: MagentoClient): Promise<Source[] | undefined> {
	const sort = [{ field: 'source_code', direction: 'ASC' as const }];
	const pages = client.pages<Source>({ path: '/V1/inventory/sources', search: { sort } });
	return unlessNotFound(collect(pages));
}

/** By `skuKey`. */
export async function readSourceItems(
	client: MagentoClient,
	skus: string[],
): Promise<Map<string, SourceItem[]>> {
	const sort = ['sku', 'source_code'].map((field) => ({ field, direction: 'ASC' as const }));
	const pages: SourceItem[][] = [];
	for (const group of anyOf('sku', new Set(skus))) {
		const search = { groups: [group], sort };
		pages.push(await collect(client.pages<SourceItem>({ path: SOURCE_ITEMS, search })));
	}
	return groupBy(pages.flat(), ({ sku }) => skuKey(sku));
}

/** Gives the refused rows. Magento does not check that a SKU exists, so the caller must. */
export async function writeSourceItems(
	client: MagentoClient,
	rows: SourceItem[],
	action: 'save' | 'delete' = 'save',
): Promise<Map<SourceItem, ConnectorError>> {
	const path = action === 'save' ? SOURCE_ITEMS : `${SOURCE_ITEMS}-delete`;
	const failed = new Map<SourceItem, ConnectorError>();
	async function send(all: SourceItem[]): Promise<void> {
		try {
			await inParts(client, all, async (sourceItems) => {
				await client.json({ method: 'POST', path, body: { sourceItems }, safety: 'repeatable' });
			});
		} catch (error) {
			if (!failsAlone(error)) throw error;
			// One bad row fails the whole call, and is not named.
			if (all.length === 1) failed.set(all[0], error);
			else for (const half of chunks(all, Math.ceil(all.length / 2))) await send(half);
		}
	}
	for (const round of rounds(rows, (row) => `${skuKey(row.sku)}\n${row.source_code}`))
		await send(round);
	return failed;
}

/** Whether the type has a quantity, as opposed to following its children. */
export function hasQuantity({ type_id }: { type_id: string }): boolean {
	return !['configurable', 'bundle', 'grouped'].includes(type_id);
}

export function noQuantity({ type_id }: { type_id: string }): InputError {
	return new InputError(
		`A ${type_id} product has no quantity of its own`,
		'Set the quantity of its children, and for the parent only whether it is in stock.',
	);
}

export async function readStockItem(client: MagentoClient, sku: string): Promise<StockItem> {
	return client.json({ path: `/V1/stockItems/${percentEncode(sku)}` });
}

/** Magento finds the row by SKU, whatever id the path has (`StockRegistry::updateStockItemBySku`). */
export async function writeStockItem(
	client: MagentoClient,
	sku: string,
	stockItem: StockItem,
): Promise<void> {
	await client.json({
		method: 'PUT',
		path: `${productPath(sku)}/stockItems/1`,
		body: { stockItem },
	});
}
