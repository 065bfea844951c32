import { flatten } from '../catalog/listing';
import type { Listing } from '../catalog/listing';
import { indexBy } from '../collections';
import { InputError, isApiError } from '../errors';
import { isDoubtful } from './plan';
import type { Plan } from './plan';
import type { OpenStore, Run, SourceCatalog } from './ports';
import { outcomeOf } from './report';

const WRITE_ATTEMPTS = 3;

const twinError = (sku: string, other: string): InputError =>
	new InputError(
		sku === other
			? `A product and a product model share the SKU "${sku}"`
			: `The store cannot tell the SKU "${sku}" from "${other}"`,
		'Rename one of the two in the PIM.',
	);

/** Brings pages of listings to the store, and remembers what the end of the run needs to know. */
export class Pass {
	/** By SKU key. */
	readonly seen = new Map<string, Pick<Listing, 'id' | 'sku'>>();
	/** The keys of SKUs that were renamed away from. */
	readonly renamedFrom = new Set<string>();
	/** The keys of configurables that have no variant left. */
	readonly emptied = new Set<string>();
	/** The SKUs of configurables that have lost a variant to another parent, or to none. */
	readonly formerParents = new Set<string>();
	/** A store product now stands for another product of the PIM than before. */
	skuChangedHands = false;

	constructor(
		private readonly catalog: SourceCatalog,
		private readonly store: OpenStore,
		private readonly run: Run,
		private readonly onStateAtRisk?: () => void,
	) {}

	has(sku: string): boolean {
		return this.seen.has(this.store.skuKey(sku));
	}

	async bring(page: Listing[]): Promise<void> {
		const listings = page.flatMap((listing) => this.admit(listing));
		if (listings.length === 0) return;
		const plans = await this.plan(listings);
		if (!this.run.preview) await this.write(listings, plans);
		for (const plan of plans) this.record(plan);
	}

	/** Leaves out what this run has already brought, and the second of two SKUs that look alike. */
	private admit(listing: Listing): Listing[] {
		const { id, sku, model, parent } = listing;
		const key = this.store.skuKey(sku);
		const first = this.seen.get(key);
		if (first && first.id !== id) this.run.report.fail({ sku }, twinError(sku, first.sku));
		// A variant that moved during the run comes again, and its new parent needs it.
		if (first && (first.id !== id || parent === undefined)) return [];
		this.seen.set(key, { id, sku });
		if (!model) return [listing];
		if (model.variants.length === 0) this.emptied.add(key);
		return [
			{
				...listing,
				model: { ...model, variants: model.variants.flatMap((variant) => this.admit(variant)) },
			},
		];
	}

	/** A twin that is not part of this run is found by the marker on the store's product. */
	private async plan(listings: Listing[]): Promise<Plan[]> {
		const plans = await this.store.plan(listings);
		const claims = plans.flatMap(({ formerId }) => formerId ?? []);
		const owners = claims.length > 0 ? await this.catalog.locate(claims) : undefined;
		for (const plan of plans) {
			const { sku } = plan.listing;
			const owner = owners?.get(plan.formerId ?? '');
			if (owner !== undefined && this.store.skuKey(owner) === this.store.skuKey(sku))
				plan.failure = twinError(sku, owner);
		}
		return plans;
	}

	/** A write whose reply was lost is looked up, and only what is still missing is sent again. */
	private async write(listings: Listing[], plans: Plan[]): Promise<void> {
		const firstPlans = indexBy(plans, ({ listing }) => listing.sku);
		// These writes erase the only sign that products which did not change need work too.
		if (plans.some(({ formerId, formerParent }) => (formerId ?? formerParent) !== undefined))
			this.onStateAtRisk?.();
		await this.store.write(plans);
		for (let attempt = 1; ; attempt++) {
			const doubtful = listings.filter((listing) =>
				flatten([listing]).some(({ sku }) => isDoubtful(firstPlans.get(sku)?.failure)),
			);
			if (doubtful.length === 0) return;
			if (attempt === WRITE_ATTEMPTS)
				throw plans.find(({ failure }) => isDoubtful(failure))?.failure;
			await this.store.pause(attempt);
			const again = await this.plan(doubtful);
			await this.store.write(again);
			for (const { listing, failure, warnings } of again) {
				const first = firstPlans.get(listing.sku);
				if (!first) continue;
				first.failure = failure;
				const known = new Set(first.warnings.map(({ cause }) => cause));
				first.warnings.push(...warnings.filter(({ cause }) => !known.has(cause)));
			}
		}
	}

	private record(plan: Plan): void {
		const { report } = this.run;
		const { sku } = plan.listing;
		for (const { cause, remedy } of plan.warnings) report.warn({ sku }, cause, remedy);
		// Also after a failure: the old SKU still holds the product, and must not be removed.
		const rename = plan.changes.find(({ field, from }) => field === 'sku' && from !== null);
		if (rename) this.renamedFrom.add(this.store.skuKey(String(rename.from)));
		if (plan.formerParent !== undefined) this.formerParents.add(plan.formerParent);
		const mayBeWritten = !plan.failure || isApiError(plan.failure, 'serverFault');
		if (plan.formerId !== undefined && mayBeWritten) this.skuChangedHands = true;
		if (plan.failure) report.fail({ sku }, plan.failure);
		else report.record({ sku }, outcomeOf(plan), plan.changes);
	}
}
