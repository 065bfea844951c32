import type { Localized } from '../../catalog/model';
import { isPrices, valueIn } from '../../catalog/values';
import { linkedId } from '../document';
import { heldAmount } from '../prices';
import type { HeldPrice } from '../prices';
import type { Draft } from './draft';
import type { Shop } from './structure';

/** The quantity of the one row that is ours. The others are the shop's tier prices. */
export const BASE_QUANTITY = 1;

export interface PriceStep {
	currency: string;
	unit: string;
	/** Missing when the held row is to go. */
	amount?: number;
	held?: HeldPrice;
}

export interface Pricing {
	steps: PriceStep[];
	/** Once the steps are done. */
	isPriced: boolean;
	wasPriced: boolean;
}

function primaryUnitOf({ held }: Draft): string | undefined {
	const precision = held?.related.one(held.record, 'primaryUnitPrecision');
	return precision && linkedId(precision, 'unit');
}

/** An amount without a currency, such as a constant, is in the list's first one. */
function amountsOf(price: Localized, shop: Shop): Record<string, number | undefined> {
	const value = valueIn(price, shop.mainLocale);
	if (value === undefined) return {};
	return isPrices(value) ? value.amounts : { [shop.currencies[0]]: Number(value) };
}

/** Without `price`, the rows are the store's own. */
export function draftPrices(
	price: Localized | undefined,
	rows: HeldPrice[],
	draft: Draft,
	shop: Shop,
): Pricing {
	const wasPriced = rows.some(({ value }) => value > 0);
	if (!price || (shop.priceField?.createOnly && draft.held))
		return { steps: [], isPriced: wasPriced, wasPriced };
	const unit = primaryUnitOf(draft) ?? shop.unit.id;
	const amounts = amountsOf(price, shop);
	const wanted = shop.currencies.map((currency): PriceStep => {
		const given = amounts[currency] ?? 0;
		const amount = Number.isFinite(given) ? heldAmount(given) : 0;
		const held = rows.find(
			(row) => row.currency === currency && row.unit === unit && row.quantity === BASE_QUANTITY,
		);
		return { currency, unit, held, amount: amount > 0 ? amount : undefined };
	});
	const steps = wanted.filter(({ amount, held }) => amount !== held?.value);
	for (const { currency, amount, held } of steps)
		draft.changes.push({
			field: 'price',
			scope: currency,
			from: held?.value ?? null,
			to: amount ?? null,
		});
	return { steps, isPriced: wanted.some(({ amount }) => amount !== undefined), wasPriced };
}
