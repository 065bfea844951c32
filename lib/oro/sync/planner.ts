import { flatten } from '../../catalog/listing';
import type { Listing } from '../../catalog/listing';
import { groupBy } from '../../collections';
import { InputError } from '../../errors';
import type { OroClient } from '../client';
import { readPrices } from '../prices';
import type { HeldPrice } from '../prices';
import type { HeldProduct } from '../product/held';
import type { Named } from '../structure-lists';
import { axisTargets, combinationOf } from './axes';
import { Draft } from './draft';
import type { Finder, Found } from './finder';
import { readParentLinks } from './parents';
import type { ParentLink } from './parents';
import { isOnSale, linkable, noVariantLeft, statusOf } from './plan';
import type { OroPlan } from './plan';
import { draftProduct, draftSimple } from './product-plan';
import type { Shop } from './structure';

interface Stock {
	found: Found;
	prices: Map<string, HeldPrice[]>;
	links: Map<string, ParentLink[]>;
}

function emptyPlan(listing: Listing, { found }: Stock): OroPlan {
	const match = found.get(listing);
	const [held, failure] = match instanceof InputError ? [undefined, match] : [match];
	const draft = new Draft(held);
	const { changes, warnings } = draft;
	const empty = { enabled: false, images: [], unlink: [] };
	return {
		listing,
		isNew: !held,
		productId: held?.id,
		failure,
		draft,
		changes,
		warnings,
		...empty,
	};
}

/** Bad input fails these plans, and no others. */
function failing(plans: OroPlan[], work: () => void): void {
	try {
		work();
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		for (const plan of plans) plan.failure ??= error;
	}
}

/** Reads what the store holds for a page, and compares. */
export class Planner {
	/** In a preview: the links that earlier pages would have removed. */
	private readonly removedLinks = new Set<string>();

	constructor(
		private readonly client: OroClient,
		private readonly shop: Shop,
		private readonly finder: Finder,
		private readonly preview: boolean,
	) {}

	async plan(listings: Listing[]): Promise<OroPlan[]> {
		const stock = await this.read(flatten(listings));
		const plans = listings.flatMap((listing) => this.planGroup(listing, stock));
		if (this.preview) this.rememberRemovals(plans);
		return plans;
	}

	private async read(listings: Listing[]): Promise<Stock> {
		const found = await this.finder.find(listings);
		const held = [...found.values()].filter((match): match is HeldProduct => 'record' in match);
		const ids = held.map(({ id }) => id);
		const [prices, links] = await Promise.all([
			readPrices(this.client, this.shop.priceList.id, ids),
			readParentLinks(this.client, ids, this.shop.marker),
		]);
		for (const product of held)
			product.variants = product.variants.filter(({ id }) => !this.removedLinks.has(id));
		return { found, links, prices: groupBy(prices, ({ productId }) => productId) };
	}

	private planGroup(listing: Listing, stock: Stock): OroPlan[] {
		const plan = emptyPlan(listing, stock);
		const variants = listing.model?.variants.map((variant) => emptyPlan(variant, stock));
		if (variants?.length === 0 && plan.isNew) return [];
		const group = [...(variants ?? []), plan];
		plan.variants = variants;
		failing(group, () => {
			// Oro wants a configurable and its variants in one family.
			const heldFamilies = [plan, ...group].flatMap(({ draft }) =>
				draft.heldIds('attributeFamily'),
			);
			const family = this.shop.families.choose(listing.family, heldFamilies.at(0));
			if (variants) this.planConfigurable(plan, variants, family, stock);
			else this.planSimple(plan, family, stock);
		});
		return group;
	}

	private planSimple(plan: OroPlan, family: Named, stock: Stock, parent?: OroPlan): void {
		if (plan.failure) return;
		draftSimple(plan, family, stock.prices.get(plan.productId ?? '') ?? [], this.shop);
		this.planUnlinking(plan, stock, parent);
	}

	private planConfigurable(plan: OroPlan, variants: OroPlan[], family: Named, stock: Stock): void {
		const { listing, draft } = plan;
		// Without their parent, variants would show as products of their own.
		if (plan.failure) throw plan.failure;
		const axes = variants.length > 0 ? axisTargets(listing.model?.axes ?? [], this.shop) : [];
		const taken = new Map<string, string>();
		for (const variant of variants) {
			failing([variant], () => {
				const combination = combinationOf(variant.listing, axes, this.shop);
				const twin = taken.get(combination);
				if (twin !== undefined)
					throw new InputError(
						`In Oro this variant would have the same options as "${twin}"`,
						"Give the PIM's options different labels, and add those to Oro's attribute.",
					);
				taken.set(combination, variant.listing.sku);
			});
			this.planSimple(variant, family, stock, plan);
		}

		draftProduct(plan, family, this.shop);
		this.planUnlinking(plan, stock);
		draft.setAttribute('productType', 'configurable');
		if (axes.length > 0)
			draft.setAttribute(
				'variantFields',
				axes.map(({ attribute }) => attribute.name),
			);
		const members = linkable(plan);
		plan.enabled = members.some(isOnSale);
		draft.setAttribute('status', statusOf(plan.enabled));
		if (plan.isNew && members.length === 0) plan.failure = noVariantLeft();
		const held = draft.held?.variants ?? [];
		const heldIds = new Set(held.map(({ productId }) => productId));
		if (
			held.length === members.length &&
			members.every(({ productId = '' }) => heldIds.has(productId))
		)
			return;
		const [from, to] = [held, members.map((member) => member.listing)].map((list) =>
			list.length > 0 ? list.map(({ sku }) => sku).sort() : null,
		);
		draft.changes.push({ field: 'variants', from, to });
	}

	/** A linked variant can neither lose an axis value nor take a sibling's (seen on Oro 6.1.11). */
	private planUnlinking(plan: OroPlan, { links }: Stock, parent?: OroPlan): void {
		for (const link of links.get(plan.productId ?? '') ?? []) {
			if (this.removedLinks.has(link.id)) continue;
			const binding = ['attributeFamily', 'productType', ...link.axes];
			const isInTheWay = plan.changes.some(({ field }) => binding.includes(field));
			if (link.parentId === parent?.productId) {
				if (isInTheWay) plan.unlink.push(link);
				continue;
			}
			// With a marker, a configurable without it is the shop's own, and keeps its variants.
			if (this.shop.marker && !link.isMarked) continue;
			plan.formerParent = link.parentSku;
			if (!link.isMarked && !parent && !isInTheWay) continue;
			plan.unlink.push(link);
			plan.changes.push({ field: 'parent', from: link.parentSku, to: parent?.listing.sku ?? null });
		}
	}

	private rememberRemovals(plans: OroPlan[]): void {
		for (const plan of plans.filter(({ failure }) => !failure)) {
			for (const { id } of plan.unlink) this.removedLinks.add(id);
			const kept = new Set(linkable(plan).map(({ productId }) => productId));
			for (const { id, productId } of plan.draft.held?.variants ?? [])
				if (!kept.has(productId)) this.removedLinks.add(id);
		}
	}
}
