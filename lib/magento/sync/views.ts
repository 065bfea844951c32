import { indexBy } from '../../collections';
import type { Product } from '../products';
import type { Context, ProductPlan, Values, ViewPlan } from './context';
import { express, shown, slotsOf } from './express';
import type { Slot } from './express';
import { isOurImage } from './gallery';
import { settledUrlKey } from './plan-values';
import { findBy } from './read';
import { heldValue, rawValue } from './record-values';
import type { View } from './structure';

const IMAGE_ROLES = ['image', 'small_image', 'thumbnail', 'swatch_image'];

/** A mapped URL key counts even if it is not translated: a view with a name has a copy of it. */
function translatedSlots(context: Context, plan: ProductPlan): Slot[] {
	return slotsOf(context, plan).filter(
		({ field, target }) =>
			target.scope === 'store' && (field.localizable || target.code === 'url_key'),
	);
}

export async function readView(
	{ client }: Context,
	view: View,
	plans: ProductPlan[],
): Promise<Map<number | undefined, Product>> {
	const ids = plans.flatMap(({ id }) => id ?? []).map(String);
	return indexBy(await findBy(client, 'entity_id', ids, { storeView: view.code }), ({ id }) => id);
}

/**
 * A view's read does not tell what it inherits. A value unlike the global one is surely its own;
 * an equal one is taken as inherited, and `mayGoStale` covers the case that it is not.
 */
function ownValue(
	slot: Slot,
	inView: Product | undefined,
	global: Product | undefined,
): string | null | undefined {
	const value = heldValue(inView, slot.target);
	return value === heldValue(global, slot.target) ? undefined : value;
}

/** What to save in the view, given the product's global record. Empty when it is right already. */
export function viewValues(
	context: Context,
	plan: ProductPlan,
	{ wanted, held }: ViewPlan,
	global: Product | undefined,
): Values {
	const values: Values = new Map();
	for (const slot of translatedSlots(context, plan)) {
		const { code } = slot.target;
		const to = wanted.get(code) ?? undefined;
		const override = to === plan.wanted.get(code) ? undefined : to;
		if (ownValue(slot, held, global) !== override) values.set(code, override ?? null);
	}
	return values;
}

export async function planViews(context: Context, plans: ProductPlan[]): Promise<void> {
	const translated = plans.filter((plan) => translatedSlots(context, plan).length > 0);
	for (const view of context.views) {
		const products = await readView(context, view, translated);
		for (const plan of translated) {
			const held = products.get(plan.id);
			const viewPlan: ViewPlan = { view, held, wanted: new Map() };
			const slots = translatedSlots(context, plan);
			for (const slot of slots) {
				const { code } = slot.target;
				let value = await express(context, plan, slot, view.locale);
				if (code === 'url_key' && value !== null) {
					const global = plan.wanted.get(code) ?? null;
					const isGlobal = settledUrlKey(value, global, plan.listing.id) === global;
					value = settledUrlKey(
						isGlobal ? (global ?? value) : value,
						rawValue(held, code),
						plan.listing.id,
					);
				}
				viewPlan.wanted.set(code, value ?? plan.wanted.get(code) ?? null);
			}
			plan.views.push(viewPlan);
			const values = viewValues(context, plan, viewPlan, plan.held);
			for (const slot of slots.filter(({ target }) => values.has(target.code))) {
				plan.changes.push({
					field: slot.target.code,
					scope: view.code,
					from: shown(context, slot, ownValue(slot, held, plan.held) ?? null),
					to: shown(context, slot, values.get(slot.target.code) ?? null),
				});
			}
		}
	}
}

/** Whether the save under `all` changes a value of which a view may hold an equal copy. */
export function mayGoStale({ held, values, members }: ProductPlan, { wanted }: ViewPlan): boolean {
	return (
		held !== undefined &&
		('attribute_set_id' in members || [...wanted.keys()].some((code) => values.has(code)))
	);
}

/**
 * Any save in a view freezes the image roles there unless they are sent (seen on 2.4.4).
 * An image that the shop chose for the view stays.
 */
export function imageRoles(inView: Product | undefined, global: Product | undefined): Values {
	return new Map(
		IMAGE_ROLES.map((role) => {
			const file = rawValue(inView, role);
			const isChosen = file !== null && file !== rawValue(global, role) && !isOurImage(file);
			return [role, isChosen ? file : null];
		}),
	);
}

/** A view with a name of its own and no URL key makes one from the name, which can clash (seen on 2.4.4). */
export function withUrlKey(values: Values, { held }: ViewPlan, global: Product): Values {
	const globalKey = rawValue(global, 'url_key');
	const ownKey = values.has('url_key') ? values.get('url_key') : rawValue(held, 'url_key');
	const hasName = values.has('name')
		? values.get('name') !== null
		: held !== undefined && held.name !== global.name;
	const key = ownKey ?? globalKey;
	return new Map(values).set('url_key', !hasName && key === globalKey ? null : key);
}
