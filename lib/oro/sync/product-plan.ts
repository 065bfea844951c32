import type { Localized } from '../../catalog/model';
import type { HeldPrice } from '../prices';
import { CREATE_DEFAULTS } from '../product/save';
import type { Named } from '../structure-lists';
import { draftImages } from './gallery';
import { markedId, markerFor } from './marker';
import { statusOf } from './plan';
import type { OroPlan } from './plan';
import { draftPrices } from './prices';
import type { Shop } from './structure';
import { draftValues } from './values';

/** Its own, and with no value those that only its former family had. */
function valuesOf({ listing, draft }: OroPlan, shop: Shop): Record<string, Localized> {
	const former = shop.families.formerFields(listing.family, draft.heldIds('attributeFamily').at(0));
	const cleared = former.filter((code) => code !== 'name').map((code) => [code, {}]);
	return { ...Object.fromEntries(cleared), ...listing.values };
}

function draftIdentity(plan: OroPlan, { marker, unit }: Shop): void {
	const { listing, draft } = plan;
	draft.setAttribute('sku', listing.sku);
	if (marker) draft.setAttribute(marker, markerFor(listing.id, listing.sku));
	if (draft.held) {
		const owner = markedId(draft.held.record, marker);
		if (owner !== listing.id) plan.formerId = owner;
		return;
	}
	draft.change.unit = unit;
	draft.change.links.set('inventory_status', {
		type: 'prodinventorystatuses',
		id: CREATE_DEFAULTS.inventory_status,
	});
}

function draftPlace({ listing: { categories }, draft }: OroPlan, family: Named, shop: Shop): void {
	draft.setOne('attributeFamily', 'attributefamilies', family.id, (id) => shop.families.codeOf(id));
	if (!categories) return;
	const id = shop.categories.choose(categories, draft.heldIds('category').at(0));
	draft.setOne('category', 'categories', id, (shown) => shop.categories.pathOf(shown));
}

/** What simple and configurable products have in common. Returns the values that are ours. */
export function draftProduct(plan: OroPlan, family: Named, shop: Shop): Record<string, Localized> {
	const { listing, draft } = plan;
	const values = valuesOf(plan, shop);
	draftIdentity(plan, shop);
	draftPlace(plan, family, shop);
	draftValues(values, listing.sku, draft, shop);
	if (listing.images) plan.images = draftImages(listing.images, draft);
	return values;
}

export function draftSimple(plan: OroPlan, family: Named, prices: HeldPrice[], shop: Shop): void {
	const { listing, draft } = plan;
	const { price } = draftProduct(plan, family, shop);
	// A kit that the shop has made of the product stays one.
	if (draft.heldValue('productType') !== 'kit') draft.setAttribute('productType', 'simple');
	if (draft.heldValue('productType') === 'configurable') {
		draft.setAttribute('variantFields', []);
		draft.change.variantIds = [];
	}
	plan.pricing = draftPrices(price, prices, draft, shop);
	plan.enabled = listing.enabled && plan.pricing.isPriced;
	draft.setAttribute('status', statusOf(plan.enabled));
}
