import { chunks, groupBy } from '../../collections';
import { failsAlone, isApiError, unlessNotFound } from '../../errors';
import type { Run } from '../../sync/ports';
import { outcomeOf } from '../../sync/report';
import type { Outcome } from '../../sync/report';
import { recordPath } from '../bulk';
import type { OroClient } from '../client';
import { Included, build, linkedId } from '../document';
import { findBySku } from '../product/lookup';
import { textIn } from '../structure-lists';
import { markedId } from './marker';
import type { OroPlan } from './plan';

const TYPE = 'relatedproducts';
const PRODUCTS_AT_A_TIME = 100;

interface Target {
	sku: string;
	/** Missing in a preview, for a product that is not there yet. */
	id?: string;
}

interface Relation extends Target {
	rowId: string;
	productId?: string;
	isOurs: boolean;
}

interface Pending extends Target {
	wanted: string[];
	outcome: Outcome;
}

const sortedSkus = (targets: Target[]): string[] => targets.map(({ sku }) => sku).sort();

/** The one kind of association that Oro's API has. It is written last, when every target is there. */
export class RelatedProducts {
	private readonly pending = new Map<string, Pending>();
	/** In a preview: the products that the run would have written, by the SKU that they would have. */
	private readonly planned = new Map<string, Target>();
	private readonly plannedSkus = new Map<string | undefined, string>();
	private isAllowed = true;

	constructor(
		private readonly client: OroClient,
		private readonly marker: string | undefined,
		private readonly run: Run,
	) {}

	/** Keeps the products whose relations may have to change. */
	async note(plans: OroPlan[]): Promise<void> {
		const mapped = plans.filter(({ listing, failure }) => listing.links.related && !failure);
		const held = await this.read(mapped.map(({ productId }) => productId));
		for (const plan of mapped) {
			const { sku, links } = plan.listing;
			const { related: wanted = [], upSell = [], crossSell = [] } = links;
			const product = { sku, id: plan.productId };
			if (this.run.preview && plan.changes.length > 0) {
				this.planned.set(sku, product);
				if (product.id) this.plannedSkus.set(product.id, sku);
			}
			if (upSell.length + crossSell.length > 0) {
				this.run.report.warn(
					{},
					"Up-sell and cross-sell products are not synced, since Oro's API has no route for them",
					'Set them in Oro.',
				);
			}
			const isRight = String(sortedSkus(held.get(product.id) ?? [])) === String(wanted.toSorted());
			// A product that is planned again after a lost reply keeps its first outcome.
			if (!isRight && !this.pending.has(sku))
				this.pending.set(sku, { ...product, wanted, outcome: outcomeOf(plan) });
		}
	}

	async finish(): Promise<void> {
		const due = [...this.pending.values()].filter(
			({ sku }) => !this.run.report.failedSkus.has(sku),
		);
		for (const products of chunks(due, PRODUCTS_AT_A_TIME)) {
			const found = await findBySku(
				this.client,
				products.flatMap(({ sku, wanted }) => [sku, ...wanted]),
			);
			const find = (sku: string): Target | undefined => {
				const id = found.get(sku)?.id;
				return (
					this.planned.get(sku) ??
					(id === undefined || this.plannedSkus.has(id) ? undefined : { sku, id })
				);
			};
			const held = await this.read(products.map(({ sku }) => find(sku)?.id));
			if (!this.isAllowed) return;
			for (const product of products) {
				this.run.report.retryWithTargets(product.sku, product.wanted);
				const id = find(product.sku)?.id;
				await this.relate(
					{ ...product, id },
					held.get(id) ?? [],
					product.wanted.flatMap((sku) => find(sku) ?? []),
				);
			}
		}
	}

	private async relate(
		{ id, sku, outcome }: Pending,
		held: Relation[],
		targets: Target[],
	): Promise<void> {
		const kept = held.filter(
			(relation) => !relation.isOurs || targets.some((target) => target.id === relation.id),
		);
		const missing = targets.filter((target) => !held.some((relation) => relation.id === target.id));
		// First, to make room under Oro's limit.
		for (const { rowId } of held.filter((relation) => !kept.includes(relation))) {
			if (!this.run.preview)
				await unlessNotFound(
					this.client.request({
						method: 'DELETE',
						path: recordPath(TYPE, rowId),
						safety: 'repeatable',
					}),
				);
		}
		const added: Target[] = [];
		for (const target of missing)
			if (this.run.preview || (await this.add({ id, sku }, target))) added.push(target);
		if (added.length > 0 || kept.length < held.length) {
			this.run.report.amend(sku, outcome, [
				{ field: 'related', from: sortedSkus(held), to: sortedSkus([...kept, ...added]) },
			]);
		}
	}

	private async add(product: Target, target: Target): Promise<boolean> {
		const links = {
			product: { type: 'products', id: product.id },
			relatedItem: { type: 'products', id: target.id },
		};
		try {
			// Oro refuses a second copy, so a repeat does no harm.
			await this.client.request({
				method: 'POST',
				path: `/${TYPE}`,
				body: build({ type: TYPE, links }),
				safety: 'repeatable',
			});
			return true;
		} catch (error) {
			if (!failsAlone(error)) throw error;
			this.run.report.retryIfPassing(product.sku, error);
			this.run.report.warn(
				{ sku: product.sku },
				`"${target.sku}" was not added as a related product. ${error.message}`,
				"Check the limit on related products in Oro's system configuration.",
			);
			return false;
		}
	}

	/** By the product's id. */
	private async read(ids: Array<string | undefined>): Promise<Map<string | undefined, Relation[]>> {
		const relations: Relation[] = [];
		try {
			for (const some of chunks(this.isAllowed ? ids.filter(Boolean) : [], PRODUCTS_AT_A_TIME)) {
				const query = {
					'filter[product]': some.join(','),
					include: 'relatedItem',
					'fields[products]': ['sku', this.marker].filter(Boolean).join(','),
				};
				for await (const page of this.client.pages(`/${TYPE}`, query)) {
					const included = new Included(page.included);
					for (const row of page.data) {
						const item = included.one(row, 'relatedItem');
						if (!item) continue;
						relations.push({
							rowId: row.id,
							productId: linkedId(row, 'product'),
							id: item.id,
							sku: this.plannedSkus.get(item.id) ?? textIn(item, 'sku'),
							isOurs:
								markedId(item, this.marker) !== undefined ||
								(this.marker !== undefined && this.plannedSkus.has(item.id)),
						});
					}
				}
			}
		} catch (error) {
			if (!isApiError(error, 'permission', 'notFound')) throw error;
			this.isAllowed = false;
			this.run.report.warn(
				{},
				'Related products are not synced, since Oro does not let this user read them',
				"Give the user's role the capability to edit related products, or switch off 'Sync Associations'.",
			);
		}
		return groupBy(relations, ({ productId }) => productId);
	}
}
