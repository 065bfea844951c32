import { chunks, groupBy, indexBy } from '../collections';
import type { ConnectorError } from '../errors';
import { inRounds, recordPath, writeMany } from './bulk';
import type { BulkSettings } from './bulk';
import { PAGE_SIZE } from './client';
import type { OroClient } from './client';
import { link, linkedId } from './document';
import type { Draft } from './document';
import { readAll, textIn } from './structure-lists';

export interface PriceList {
	id: string;
	name: string;
	currencies: string[];
}

/** Oro holds one price for each combination of these. */
export interface PriceSlot {
	priceListId: string;
	productId: string;
	unit: string;
	currency: string;
	/** The smallest quantity that the price applies to. */
	quantity: number;
}

export interface Price extends PriceSlot {
	value: number;
}

export interface HeldPrice extends Price {
	id: string;
}

export interface PriceChange {
	outcome: 'created' | 'updated' | 'unchanged';
	previousValue: number | null;
}

export const slotKey = ({ priceListId, productId, unit, currency, quantity }: PriceSlot): string =>
	JSON.stringify([priceListId, productId, unit, currency, quantity]);

/** Oro rounds to four decimals (seen on 6.1.11). Shifting by exponent keeps a half a half. */
export function heldAmount(value: number): number {
	const [digits, exponent] = value.toExponential().split('e');
	return Math.round(Number(`${digits}e${Number(exponent) + 4}`)) / 1e4;
}

/** All of them, since they cannot be filtered by name (seen on Oro 6.1.11). */
export async function readPriceLists(client: OroClient): Promise<PriceList[]> {
	const query = { 'fields[pricelists]': 'name,priceListCurrencies' };
	return readAll(client, 'pricelists', query, (record) => ({
		id: record.id,
		name: textIn(record, 'name'),
		currencies: [record.attributes?.priceListCurrencies ?? []].flat().map(String),
	}));
}

export async function readPrices(
	client: OroClient,
	priceListId: string,
	productIds: Iterable<string>,
): Promise<HeldPrice[]> {
	const groups: HeldPrice[][] = [];
	for (const ids of chunks([...new Set(productIds)], PAGE_SIZE)) {
		const query = {
			'filter[priceList]': priceListId,
			'filter[product]': ids.join(','),
			'page[size]': 5 * PAGE_SIZE,
		};
		groups.push(
			await readAll(client, 'productprices', query, (record) => ({
				id: record.id,
				priceListId,
				productId: linkedId(record, 'product') ?? '',
				unit: linkedId(record, 'unit') ?? '',
				currency: textIn(record, 'currency'),
				quantity: Number(record.attributes?.quantity),
				value: Number(record.attributes?.value),
			})),
		);
	}
	return groups.flat();
}

/** Undefined when Oro already holds the price. Prices have no upsert (seen on Oro 6.1.11). */
export function priceDraft(price: Price, held?: HeldPrice): Draft | undefined {
	const amount = heldAmount(price.value);
	if (held?.value === amount) return undefined;
	const value = amount.toFixed(4);
	if (held) return { type: 'productprices', id: held.id, attributes: { value } };
	return {
		type: 'productprices',
		attributes: { value, quantity: price.quantity, currency: price.currency },
		links: {
			priceList: link('pricelists', price.priceListId),
			product: link('products', price.productId),
			unit: link('productunits', price.unit),
		},
	};
}

/** Writes the prices that differ. An error in place of a price is passed through as its outcome. */
export async function setPrices(
	client: OroClient,
	prices: Array<Price | ConnectorError>,
	settings?: BulkSettings,
): Promise<Array<PriceChange | ConnectorError>> {
	return inRounds<Price, PriceChange>(prices, slotKey, async (round) => {
		const read: HeldPrice[][] = [];
		for (const [listId, members] of groupBy(round, ({ priceListId }) => priceListId)) {
			const productIds = members.map(({ productId }) => productId);
			read.push(await readPrices(client, listId, productIds));
		}
		const bySlot = indexBy(read.flat(), slotKey);
		const plans = round.map((price) => {
			const held = bySlot.get(slotKey(price));
			return { held, draft: priceDraft(price, held) };
		});
		const drafts = plans.flatMap(({ draft }) => draft ?? []);
		const failures = (await writeMany(client, drafts, settings)).values();
		return plans.map(({ held, draft }) => {
			const previousValue = held?.value ?? null;
			if (!draft) return { outcome: 'unchanged', previousValue };
			return failures.next().value ?? { outcome: held ? 'updated' : 'created', previousValue };
		});
	});
}

export async function deletePrice(client: OroClient, id: string): Promise<void> {
	await client.request({ method: 'DELETE', path: recordPath('productprices', id) });
}
