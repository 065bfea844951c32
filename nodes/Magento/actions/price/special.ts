import { indexBy } from '../../../../lib/collections';
import { InputError } from '../../../../lib/errors';
import type { ApiError } from '../../../../lib/errors';
import { isBlank, parseDay } from '../../../../lib/input/values';
import { rounds } from '../../../../lib/magento/bulk-rows';
import type { MagentoClient } from '../../../../lib/magento/client';
import { PRICE_BATCH_SIZE, deletePrices, priceKey } from '../../../../lib/magento/prices';
import { readPrices, setPrices } from '../../../../lib/magento/prices';
import type { SpecialPrice } from '../../../../lib/magento/prices';
import type { Item } from '../../../shared/actions/item';
import type { BatchOperation } from '../../../shared/actions/operation';
import { productField, skuOf } from '../product/fields';
import {
	forKnownProducts,
	priceField,
	priceOf,
	priceReader,
	priceViewField,
	storeIdOf,
} from './lines';

function dayOf(item: Item, name: string, label: string): string | undefined {
	const given = item.parameter(name);
	return isBlank(given) ? undefined : `${parseDay(given, label)} 00:00:00`;
}

/** By `priceKey`. */
async function heldPrices(
	client: MagentoClient,
	rows: Array<{ sku: string }>,
): Promise<Map<string, SpecialPrice>> {
	const bySku = await readPrices(
		client,
		'special-price',
		rows.map(({ sku }) => sku),
	);
	return indexBy([...bySku.values()].flat(), priceKey);
}

/** Magento keeps a date that is not sent, so last year's end date would hide the new price. */
async function replace(
	client: MagentoClient,
	rows: SpecialPrice[],
): Promise<Map<SpecialPrice, ApiError>> {
	const held = await heldPrices(client, rows);
	const stale = new Map<SpecialPrice, SpecialPrice>();
	for (const row of rows) {
		const old = held.get(priceKey(row));
		if (old && ((old.price_from && !row.price_from) || (old.price_to && !row.price_to)))
			stale.set(row, old);
	}
	const kept = await deletePrices(client, 'special-price', [...stale.values()]);
	const failed = await setPrices(client, 'special-price', rows);
	for (const [row, old] of stale) {
		const error = kept.get(old);
		if (error) failed.set(row, error);
	}
	return failed;
}

const set: BatchOperation<MagentoClient, SpecialPrice> = {
	name: 'Set Special Price',
	value: 'setSpecial',
	action: 'Set special prices',
	description: 'Set a reduced price and its dates, in place of the present ones',
	fields: [
		productField,
		priceField,
		{
			displayName: 'First Day',
			name: 'from',
			type: 'dateTime',
			default: '',
			description: 'Leave it empty to start now. The time of day is ignored.',
		},
		{
			displayName: 'Last Day',
			name: 'to',
			type: 'dateTime',
			default: '',
			description: 'Leave it empty for no end. The time of day is ignored.',
		},
		priceViewField,
	],
	batchSize: PRICE_BATCH_SIZE,
	async prepare(item, client) {
		const sku = skuOf(item);
		const [price_from, price_to] = [
			dayOf(item, 'from', 'First Day'),
			dayOf(item, 'to', 'Last Day'),
		];
		if (price_from && price_to && price_to < price_from)
			throw new InputError("'Last Day' is before 'First Day'", 'Correct one of the two.');
		return {
			sku,
			price: priceOf(item),
			store_id: await storeIdOf(item, client),
			price_from,
			price_to,
		};
	},
	async executeBatch(rows, client) {
		const failed = new Map<SpecialPrice, ApiError>();
		for (const round of rounds(rows, priceKey))
			for (const [row, error] of await replace(client, round)) failed.set(row, error);
		return rows.map((row) => failed.get(row) ?? row);
	},
};

const remove: BatchOperation<MagentoClient, { sku: string; store_id: number }> = {
	name: 'Delete Special Price',
	value: 'deleteSpecial',
	action: 'Delete special prices',
	description: "Remove the reduced price and its dates. 'deleted' is false where there was none.",
	fields: [productField, priceViewField],
	batchSize: PRICE_BATCH_SIZE,
	prepare: async (item, client) => ({ sku: skuOf(item), store_id: await storeIdOf(item, client) }),
	executeBatch: async (lines, client) =>
		forKnownProducts(client, lines, async (known) => {
			const held = await heldPrices(client, known);
			const rowFor = (line: (typeof known)[number]): SpecialPrice | undefined =>
				held.get(priceKey({ ...line, price: 0 }));
			const rows = new Set(known.flatMap((line) => rowFor(line) ?? []));
			const failed = await deletePrices(client, 'special-price', [...rows]);
			return (line) => {
				const row = rowFor(line);
				return (row && failed.get(row)) ?? { deleted: row !== undefined, ...line };
			};
		}),
};

const get = priceReader('special-price', {
	name: 'Get Special Prices',
	value: 'getSpecial',
	action: 'Get special prices',
	description:
		'Get the reduced price of a product with its dates. A product with none gives no item.',
});

export const specialPriceOperations = [set, get, remove];
