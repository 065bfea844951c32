import { asDecimal } from '../eav/sql';
import { unableToSave } from '../products/assignments';
import type { Product, TierPrice } from '../products/product';
import type { Save } from '../products/values';
import { MagentoError } from '../rest/errors';
import type { Json } from '../rest/route';

export const ALL_GROUPS_ID = 32000;

export const CUSTOMER_GROUPS = new Map([
	[ALL_GROUPS_ID, 'all groups'],
	[0, 'NOT LOGGED IN'],
	[1, 'General'],
	[2, 'Wholesale'],
	[3, 'Retailer'],
]);

export function tierKey({ groupId, websiteId, quantity }: TierPrice): string {
	return `${groupId} ${websiteId} ${quantity}`;
}

export function applyTierPrices({ draft, sent }: Save): void {
	if (!sent.tier_prices) return;
	draft.tierPrices = sent.tier_prices.map((tier) => ({
		groupId: tier.customer_group_id ?? 0,
		websiteId: tier.extension_attributes?.website_id ?? 0,
		quantity: tier.qty ?? 0,
		value: tier.extension_attributes?.percentage_value || (tier.value ?? 0),
		isDiscount: Boolean(tier.extension_attributes?.percentage_value),
	}));
	if (draft.tierPrices.some(({ value }) => value < 0))
		throw new MagentoError(400, 'Group price must be a number greater than 0.');
	if (new Set(draft.tierPrices.map(tierKey)).size < draft.tierPrices.length)
		throw new MagentoError(
			400,
			'We found a duplicate website, tier price, customer group and quantity.',
		);
	if (draft.tierPrices.some(({ groupId }) => !CUSTOMER_GROUPS.has(groupId))) throw unableToSave();
}

export function presentTierPrices({ tierPrices, values }: Product, storeId: number): Json[] {
	const price = Number(values.get('price', storeId) ?? 0);
	return tierPrices
		.toSorted((a, b) => a.quantity - b.quantity)
		.map(({ groupId, websiteId, quantity, value, isDiscount }) => ({
			customer_group_id: groupId,
			qty: quantity,
			value: Number(asDecimal(isDiscount ? price * (1 - value / 100) : value)),
			extension_attributes: {
				percentage_value: isDiscount ? value : undefined,
				website_id: websiteId,
			},
		}));
}
