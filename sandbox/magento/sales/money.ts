export type Amounts = Record<string, number | undefined>;

export const cents = (amount: number): number => Math.round(amount * 100) / 100;

export function sumOf<T>(rows: readonly T[], amount: (row: T) => number): number {
	return Math.round(rows.reduce((sum, row) => sum + amount(row), 0) * 10_000) / 10_000;
}

export function addAmounts(totals: Amounts, amounts: Record<string, number>): void {
	for (const [name, amount] of Object.entries(amounts)) {
		totals[name] = cents((totals[name] ?? 0) + amount);
	}
}

/** Orders are placed in the base currency, so each amount has an equal `base_` twin. */
export function withBase(amounts: Amounts): Amounts {
	const twins = Object.entries(amounts).map(([name, amount]) => [
		// This one column's name was shortened to fit the database.
		`base_${name.replace(/^(shipping_discount_tax_compensation)_amount$/, '$1_amnt')}`,
		amount,
	]);
	return { ...Object.fromEntries(twins), ...amounts };
}

/** The stand-in has no tax rules and no promotions. */
export const NO_TAX = { tax_amount: 0, discount_tax_compensation_amount: 0 };

export function rowAmounts(price: number, qty: number): Amounts {
	const total = cents(price * qty);
	return { ...NO_TAX, price, price_incl_tax: price, row_total: total, row_total_incl_tax: total };
}

export function shippingAmounts(shipping: number): Amounts {
	return {
		shipping_amount: shipping,
		shipping_incl_tax: shipping,
		shipping_tax_amount: 0,
		shipping_discount_tax_compensation_amount: 0,
	};
}

export function totalAmounts(subtotal: number, shipping: number, adjustment = 0): Amounts {
	return {
		...NO_TAX,
		...shippingAmounts(shipping),
		discount_amount: 0,
		subtotal,
		subtotal_incl_tax: subtotal,
		grand_total: cents(subtotal + shipping + adjustment),
	};
}

export function currencyFields(currency: string): Record<string, string | number> {
	return {
		base_currency_code: currency,
		global_currency_code: currency,
		order_currency_code: currency,
		store_currency_code: currency,
		base_to_global_rate: 1,
		base_to_order_rate: 1,
		store_to_base_rate: 0,
		store_to_order_rate: 0,
	};
}

export function formatPrice(amount: number, currency: string): string {
	return amount.toLocaleString('en-US', { style: 'currency', currency });
}
