import { chunks, groupBy } from '../collections';
import type { ApiError } from '../errors';
import { inParts, refusal, rounds } from './bulk-rows';
import type { MagentoClient } from './client';
import { skuKey } from './sku';

export const PRICE_BATCH_SIZE = 500;

export interface BasePrice {
	sku: string;
	price: number;
	/** 0 unless prices are set per website: 2.4.4 keeps a view's id even for global prices. */
	store_id: number;
}

export interface SpecialPrice extends BasePrice {
	/** Such as `2026-03-04 00:00:00`. */
	price_from?: string | null;
	price_to?: string | null;
}

export interface TierPrice {
	sku: string;
	price: number;
	price_type: string;
	website_id: number;
	customer_group: string;
	quantity: number;
}

interface PriceRows {
	'base-prices': BasePrice;
	'special-price': SpecialPrice;
	'tier-prices': TierPrice;
}

export type PriceKind = keyof PriceRows;
type Price = PriceRows[PriceKind];

interface RowFault {
	message: string;
	parameters?: unknown[];
}

const REMEDY =
	'Check that the product exists and has a price of its own, which a configurable or grouped product has not.';

/** Equal for rows that address the same price. */
export function priceKey(row: Price): string {
	const place =
		'store_id' in row
			? [row.store_id]
			: [row.website_id, row.customer_group.toLowerCase(), row.quantity].map(String);
	return [skuKey(row.sku), ...place].join('\n');
}

/** The placeholders have names, but the parameters are a list in another order (seen on 2.4.4). */
function wording({ message, parameters = [] }: RowFault, row: Price): string {
	const named = new Map<string, unknown>([
		...Object.entries(row).map(([key, value]) => [key.replace('_', ''), value] as const),
		['qty', 'quantity' in row ? row.quantity : undefined],
		['fieldname', parameters[0]],
		['fieldvalue', parameters[1]],
	]);
	return message.replace(/%(\w+)/g, (_, name: string) =>
		String(named.get(name.toLowerCase()) ?? parameters[Number(name) - 1] ?? ''),
	);
}

async function write<Row extends Price>(
	client: MagentoClient,
	path: string,
	rows: Row[],
): Promise<Map<Row, ApiError>> {
	const failed = new Map<Row, ApiError>();
	async function send(prices: Row[]): Promise<void> {
		const body = { prices };
		const faults = await client.json<RowFault[]>({
			method: 'POST',
			path,
			body,
			safety: 'repeatable',
		});
		if (!Array.isArray(faults)) throw client.http.unexpected(`${path} gave no list`);
		// A fault has no row number. Where its parameters fit several rows, or none, ask again.
		const bySku = groupBy(prices, ({ sku }) => skuKey(sku));
		const doubtful = new Set<Row>();
		for (const fault of faults) {
			const named = new Set(fault.parameters?.flatMap((p) => bySku.get(skuKey(String(p))) ?? []));
			const [row, ...others] = named.size > 0 ? named : prices;
			if (others.length > 0) for (const one of [row, ...others]) doubtful.add(one);
			else if (!failed.has(row)) failed.set(row, refusal(wording(fault, row), REMEDY));
		}
		const again = [...doubtful].filter((row) => !failed.has(row));
		for (const half of chunks(again, Math.ceil(again.length / 2))) await send(half);
	}
	for (const round of rounds(rows, priceKey))
		for (const batch of chunks(round, PRICE_BATCH_SIZE)) await inParts(client, batch, send);
	return failed;
}

/** Adds or changes prices. Gives the rows that Magento refused; the others are saved. */
export async function setPrices<Kind extends PriceKind>(
	client: MagentoClient,
	kind: Kind,
	rows: Array<PriceRows[Kind]>,
): Promise<Map<PriceRows[Kind], ApiError>> {
	return write(client, `/V1/products/${kind}`, rows);
}

/** Takes rows as `readPrices` gives them. A base price cannot be deleted. */
export async function deletePrices<Kind extends Exclude<PriceKind, 'base-prices'>>(
	client: MagentoClient,
	kind: Kind,
	rows: Array<PriceRows[Kind]>,
): Promise<Map<PriceRows[Kind], ApiError>> {
	return write(client, `/V1/products/${kind}-delete`, rows);
}

/** The prices of these products, by `skuKey`. */
export async function readPrices<Kind extends PriceKind>(
	client: MagentoClient,
	kind: Kind,
	skus: string[],
): Promise<Map<string, Array<PriceRows[Kind]>>> {
	const pages: Array<Array<PriceRows[Kind]>> = [];
	const path = `/V1/products/${kind}-information`;
	for (const part of chunks([...new Set(skus)], PRICE_BATCH_SIZE))
		pages.push(await client.json({ method: 'POST', path, body: { skus: part }, safety: 'read' }));
	return groupBy(pages.flat(), ({ sku }) => skuKey(sku));
}
