import { flatten } from '../../catalog/listing';
import type { Listing } from '../../catalog/listing';
import { InputError, failsAlone } from '../../errors';
import { changesBetween } from '../../sync/plan';
import { productIn } from '../products';
import type { Product } from '../products';
import { customValue } from '../records';
import { SKU_MAX_LENGTH, skuKey } from '../sku';
import type { Context, ProductPlan } from './context';
import { typeOf } from './express';
import { planGallery } from './gallery';
import { heldText } from './held-form';
import { markerOf, syncMarker } from './markers';
import { listDroppedValues, planSale, planValues } from './plan-values';
import { matchProducts } from './read';
import { rawValue } from './record-values';
import { ID_MARKER, SYNC_MARKER } from './structure';
import { childSkus, planVariants } from './variants';
import { planViews } from './views';

function planIdentity(plan: ProductPlan): void {
	const { listing, held } = plan;
	const sku = listing.sku.trim();
	if (heldText(sku, SKU_MAX_LENGTH) !== sku) {
		throw new InputError(
			`Magento holds a SKU of at most ${SKU_MAX_LENGTH} characters, and no emoji`,
			'Change the SKU in the PIM.',
		);
	}
	const marker = held && markerOf(held);
	// Refuses to take over `café` for `cafe`.
	if (held && !marker) productIn(new Map([[skuKey(held.sku), held]]), sku);
	if (marker && marker.id !== listing.id) plan.formerId = marker.id;
	if (marker?.parent !== undefined && skuKey(marker.parent) !== skuKey(listing.parent ?? ''))
		plan.formerParent = marker.parent;
	const changes = changesBetween(
		{ sku: held?.sku ?? null, [ID_MARKER]: marker?.id ?? null, parent: marker?.parent ?? null },
		{ sku, [ID_MARKER]: listing.id, parent: listing.parent ?? null },
	);
	plan.changes.push(...changes);
	// The former parent stays on record until the run ends, so that a killed run finds it again.
	const sealed = syncMarker(sku, { id: listing.id, parent: plan.formerParent ?? listing.parent });
	if (rawValue(held, ID_MARKER) !== listing.id) plan.values.set(ID_MARKER, listing.id);
	if (rawValue(held, SYNC_MARKER) !== sealed) plan.values.set(SYNC_MARKER, sealed);
	if (held && held.sku !== sku) plan.members.sku = sku;
}

function planType(plan: ProductPlan): void {
	const { listing, held } = plan;
	const type = typeOf(listing, held?.type_id);
	if (type === held?.type_id) return;
	if (held && !(markerOf(held) && ['simple', 'configurable'].includes(held.type_id))) {
		throw new InputError(
			`Magento has "${held.sku}" as a ${held.type_id} product, and the PIM's is a ${type} one`,
			'Rename or delete one of the two.',
		);
	}
	plan.members.type_id = type;
	plan.changes.push({ field: 'type', from: held?.type_id ?? null, to: type });
	// Otherwise it stays out of stock, whatever stock its variants get (seen on 2.4.4).
	if (listing.model) plan.extension.stock_item = { is_in_stock: true };
}

function planSet(context: Context, plan: ProductPlan): void {
	const { structure } = context;
	const { listing, held } = plan;
	const set = structure.set(listing.family);
	if (!set) {
		throw new InputError(
			`Magento has no attribute set for the family "${listing.family}"`,
			'Solve what is reported for the family.',
		);
	}
	if (held && held.attribute_set_id === set.id) return;
	plan.members.attribute_set_id = set.id;
	const from = held ? (structure.setName(held.attribute_set_id) ?? null) : null;
	plan.changes.push({ field: 'attribute_set', from, to: set.name });
	listDroppedValues(context, plan);
}

function planWebsites({ structure, settings }: Context, plan: ProductPlan): void {
	const held = plan.held?.extension_attributes?.website_ids ?? [];
	const missing = structure.shop.websiteIds.filter((id) => !held.includes(id));
	if (missing.length === 0 || (plan.held && !settings.website)) return;
	plan.extension.website_ids = [...held, ...missing];
	if (settings.website) plan.changes.push({ field: 'website', from: null, to: settings.website });
}

function planCategories({ structure }: Context, plan: ProductPlan): void {
	if (!plan.listing.categories) return;
	const listed = plan.held && customValue(plan.held, 'category_ids');
	const held = Array.isArray(listed) ? listed.map(Number) : [];
	const ours = held.filter((id) => structure.isOurCategory(id));
	const wanted = [...new Set(plan.listing.categories)].flatMap(
		(code) => structure.category(code) ?? [],
	);
	if (wanted.length === ours.length && wanted.every(({ id }) => id && ours.includes(id))) return;
	const theirs = held.filter((id) => !ours.includes(id));
	plan.categoryIds = [...theirs, ...wanted.flatMap(({ id }) => id ?? [])].map(String);
	// Only an empty list of links removes the last category (Magento's Category\Link\SaveHandler).
	if (plan.categoryIds.length === 0) plan.extension.category_links = [];
	plan.changes.push({
		field: 'categories',
		from: plan.held ? ours.map((id) => structure.categoryPath(id) ?? String(id)).sort() : null,
		to: wanted.map(({ path }) => path).sort(),
	});
}

const blankPlan = (listing: Listing, held: Product | undefined): ProductPlan => ({
	listing,
	held,
	id: held?.id,
	isNew: !held,
	changes: [],
	warnings: [],
	wanted: new Map(),
	values: new Map(),
	members: {},
	extension: {},
	views: [],
});

/** Reads what the store holds for a page, and compares. */
export async function planProducts(context: Context, listings: Listing[]): Promise<ProductPlan[]> {
	const all = flatten(listings);
	const matches = await matchProducts(context, all);
	const skusById = await childSkus(context, [...matches.values()]);
	const plans = new Map<Listing, ProductPlan>();
	for (const listing of all) {
		const plan = blankPlan(listing, matches.get(listing));
		if (plan.isNew && listing.model?.variants.length === 0) continue;
		plans.set(listing, plan);
		try {
			planIdentity(plan);
			planType(plan);
			planSet(context, plan);
			planWebsites(context, plan);
			await planValues(context, plan);
			const variants = listing.model?.variants.flatMap((variant) => plans.get(variant) ?? []);
			planSale(context, plan, variants && planVariants(context, plan, variants, skusById));
			planCategories(context, plan);
			planGallery(plan);
		} catch (error) {
			if (!failsAlone(error)) throw error;
			plan.failure = error;
		}
	}
	await planViews(
		context,
		[...plans.values()].filter(({ failure }) => !failure),
	);
	return [...plans.values()];
}
