import type { Listing } from '../../catalog/listing';
import { chunks, inParallel } from '../../collections';
import { failsAlone } from '../../errors';
import { isDoubtful } from '../../sync/plan';
import { outcomeOf } from '../../sync/report';
import type { Outcome } from '../../sync/report';
import { CONCURRENT_CALLS } from '../client';
import type { Product } from '../products';
import { findProducts, skuKey } from '../sku';
import type { Context, ProductPlan } from './context';
import { hasLinks, mergeLinks } from './links';
import type { LinkTarget } from './links';
import { markerOf, syncMarker } from './markers';
import { bodyOf } from './record-values';
import { SYNC_MARKER } from './structure';

const PRODUCTS_PER_ROUND = 100;

interface Rest extends Pick<Listing, 'sku' | 'links'> {
	/** The SKU under which the store has the product when the run ends. */
	heldSku: string;
	outcome: Outcome;
	/** Set for a variant that has left a configurable. */
	marker?: string;
}

/** What has to wait until all products are written: their links, and forgetting a former parent. */
export class Finish {
	private readonly waiting = new Map<string, Rest>();
	/** In a preview, the SKUs that a real run would have made ours, by their keys. */
	private readonly planned = new Map<string, string>();
	/** In a preview, the new SKUs by the keys of the old ones. */
	private readonly renamed = new Map<string, string>();
	private latest: ProductPlan[] = [];

	constructor(private readonly context: Context) {}

	/** A page's plans are looked at when the next page comes, by when their outcome is known. */
	follow(plans: ProductPlan[]): void {
		this.note(this.latest);
		this.latest = plans;
	}

	/** A later plan for a product replaces an earlier one, but the product has been counted once. */
	private note(plans: ProductPlan[]): void {
		const { preview } = this.context.run;
		for (const plan of plans) {
			const { listing, held, formerParent } = plan;
			const { sku, links } = listing;
			const earlier = this.waiting.get(skuKey(sku));
			this.waiting.delete(skuKey(sku));
			if (plan.failure && !isDoubtful(plan.failure)) continue;
			if (preview && plan.changes.length > 0) this.planned.set(skuKey(sku), sku.trim());
			if (preview && held && held.sku !== sku.trim())
				this.renamed.set(skuKey(held.sku), sku.trim());
			const marker = formerParent === undefined || preview ? undefined : syncMarker(sku, listing);
			if (marker === undefined && hasLinks(held?.product_links ?? [], links)) continue;
			const heldSku = ((preview && held?.sku) || sku).trim();
			const outcome = earlier?.outcome ?? outcomeOf(plan);
			this.waiting.set(skuKey(sku), { sku, links, heldSku, marker, outcome });
		}
	}

	async run(): Promise<void> {
		this.follow([]);
		for (const round of chunks([...this.waiting.values()], PRODUCTS_PER_ROUND))
			await this.complete(round);
		this.waiting.clear();
	}

	private async complete(round: Rest[]): Promise<void> {
		const { client, run, saver } = this.context;
		const owners = await findProducts<Product>(
			client,
			round.map(({ heldSku }) => heldSku),
			{ fields: 'id,sku,product_links' },
		);
		const named = new Set([
			...round.flatMap(({ links }) => Object.values(links).flat()),
			...[...owners.values()]
				.flatMap((owner) => owner.product_links ?? [])
				.map((link) => link.linked_product_sku),
		]);
		const targets = await findProducts(client, named, { fields: 'sku,custom_attributes' });
		const find = (sku: string): LinkTarget | undefined => {
			const planned = this.planned.get(skuKey(sku));
			if (planned !== undefined) return { sku: planned, isOurs: true };
			const target = this.renamed.has(skuKey(sku)) ? undefined : targets.get(skuKey(sku));
			return target && { sku: target.sku, isOurs: markerOf(target) !== undefined };
		};
		await inParallel(round, CONCURRENT_CALLS, async (rest) => {
			run.report.retryWithTargets(rest.sku, Object.values(rest.links).flat());
			const owner = owners.get(skuKey(rest.heldSku));
			const held = (owner?.product_links ?? []).map((link) => ({
				...link,
				linked_product_sku:
					this.renamed.get(skuKey(link.linked_product_sku)) ?? link.linked_product_sku,
			}));
			const { links, changes } = mergeLinks(rest, held, find);
			const members = {
				...(changes.length > 0 && { product_links: links }),
				...(rest.marker !== undefined && bodyOf(new Map([[SYNC_MARKER, rest.marker]]))),
			};
			if (Object.keys(members).length === 0 || (!owner && !run.preview)) return;
			try {
				if (owner && !run.preview) await saver.save({ id: owner.id, sku: owner.sku, ...members });
				run.report.amend(rest.sku, rest.outcome, changes);
			} catch (error) {
				if (!failsAlone(error)) throw error;
				run.report.amend(rest.sku, rest.outcome, error);
			}
		});
	}
}
