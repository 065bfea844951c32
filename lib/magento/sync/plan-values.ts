import type { Context, ProductPlan } from './context';
import { express, shown, slotsOf } from './express';
import { markerOf } from './markers';
import {
	CATALOG_AND_SEARCH,
	DISABLED,
	ENABLED,
	NOT_VISIBLE,
	heldValue,
	rawValue,
} from './record-values';
import { hashedUrlKey, productUrlKey } from './url-keys';

const STATUSES: Record<string, string> = { [ENABLED]: 'enabled', [DISABLED]: 'disabled' };
const VISIBILITIES: Record<string, string> = {
	[NOT_VISIBLE]: 'Not Visible Individually',
	2: 'Catalog',
	3: 'Search',
	[CATALOG_AND_SEARCH]: 'Catalog, Search',
};

/** Where these are mapped, `planSale` has the last word. */
const SALE_CODES = new Set(['status', 'visibility']);

/** A product that got the hashed key after a clash keeps it. */
export function settledUrlKey(wanted: string, held: string | null, productId: string): string {
	return held === hashedUrlKey(wanted, productId) ? held : wanted;
}

/** The global values of the mapped fields. */
export async function planValues(context: Context, plan: ProductPlan): Promise<void> {
	const { listing, held, wanted, values } = plan;
	const sku = listing.sku.trim();
	const slots = slotsOf(context, plan);
	for (const slot of slots)
		wanted.set(
			slot.target.code,
			await express(context, plan, slot, context.structure.shop.mainLocale),
		);

	if (wanted.has('name') || !held) wanted.set('name', wanted.get('name') ?? sku);
	const name = wanted.get('name') ?? held?.name ?? sku;
	const urlKey = wanted.get('url_key') ?? productUrlKey(name, sku);
	if (wanted.has('url_key'))
		wanted.set('url_key', settledUrlKey(urlKey, rawValue(held, 'url_key'), listing.id));
	if (!held) values.set('name', name).set('url_key', urlKey);

	for (const slot of slots) {
		const { code } = slot.target;
		const [from, to] = [heldValue(held, slot.target), wanted.get(code) ?? null];
		// A price cannot be cleared (seen on 2.4.4), so the product is disabled instead.
		if (from === to || SALE_CODES.has(code) || (code === 'price' && to === null)) continue;
		values.set(code, to);
		plan.changes.push({
			field: code,
			from: shown(context, slot, from),
			to: shown(context, slot, to),
		});
	}
}

/** Magento drops the values that a product's new attribute set lacks, the shop's own included. */
export function listDroppedValues(context: Context, { listing, held, changes }: ProductPlan): void {
	const { fields, structure } = context;
	for (const { attribute_code: code } of held?.custom_attributes ?? []) {
		const value = rawValue(held, code);
		if (value === null || structure.isInSet(listing.family, code)) continue;
		const field = [...fields.values()].find((one) => structure.target(one.code)?.code === code);
		const target = field && structure.target(field.code);
		const from = field && target ? shown(context, { field, target }, value) : value;
		changes.push({ field: code, from, to: null });
	}
}

function settle(plan: ProductPlan, code: string, to: string, labels: Record<string, string>): void {
	const from = rawValue(plan.held, code);
	plan.wanted.set(code, to);
	if (from === to) return;
	plan.values.set(code, to);
	plan.changes.push({ field: code, from: from && (labels[from] ?? from), to: labels[to] ?? to });
}

function visibilityOf({ listing, held, wanted }: ProductPlan): string {
	if (listing.parent !== undefined) return NOT_VISIBLE;
	const wasVariant = held && markerOf(held)?.parent !== undefined;
	const shopsChoice = wasVariant ? null : rawValue(held, 'visibility');
	return wanted.get('visibility') ?? shopsChoice ?? CATALOG_AND_SEARCH;
}

/** Status and visibility. For a configurable, `variants` are those that it will have. */
export function planSale(
	{ structure }: Context,
	plan: ProductPlan,
	variants?: ProductPlan[],
): void {
	const { listing, held, wanted, values } = plan;
	const isOn = listing.enabled && wanted.get('status') !== DISABLED;
	const canSell = variants
		? variants.some(
				(variant) => (variant.wanted.get('status') ?? rawValue(variant.held, 'status')) === ENABLED,
			)
		: Number(wanted.has('price') ? wanted.get('price') : held?.price) > 0;
	settle(plan, 'status', isOn && canSell ? ENABLED : DISABLED, STATUSES);
	settle(plan, 'visibility', visibilityOf(plan), VISIBILITIES);
	if (variants || plan.changes.length === 0) return;

	// Magento refuses any save of a simple product that has no price (seen on 2.4.4).
	if (held?.price === undefined || held.type_id === 'configurable')
		values.set('price', wanted.get('price') ?? '0');
	if (isOn && !canSell && values.has('status')) {
		plan.warnings.push({
			cause: `The product is disabled, since it has no price in ${structure.shop.currency}`,
			remedy: `Give it a price in ${wanted.has('price') ? 'the PIM' : 'Magento'}, and the next sync of it enables it.`,
		});
	}
}
