import { inParallel } from '../../collections';
import { unlessNotFound } from '../../errors';
import { isDoubtful } from '../../sync/plan';
import type { Run } from '../../sync/ports';
import { SINGLE_WRITES_MAX, recordPath, writeMany } from '../bulk';
import type { OroClient } from '../client';
import { deletePrice, priceDraft } from '../prices';
import { productDocument } from '../product/document';
import { findBySku } from '../product/lookup';
import type { ProductSender } from '../product/sender';
import { attempt, dropRefusedValues, settle } from './failures';
import { deleteImage, findTwinImages, writeImages } from './gallery';
import { isOnSale, linkable, noVariantLeft, statusOf } from './plan';
import type { OroPlan } from './plan';
import { BASE_QUANTITY } from './prices';
import type { Shop } from './structure';

const PARALLEL_WRITES = 4;

const sound = (plans: OroPlan[]): OroPlan[] => plans.filter(({ failure }) => !failure);

/** Carries out a page's plans in phases, since one record of a batch cannot refer to another. */
export class Writer {
	constructor(
		private readonly client: OroClient,
		private readonly shop: Shop,
		private readonly sender: ProductSender,
		private readonly run: Run,
	) {}

	async write(plans: OroPlan[]): Promise<void> {
		const simples = plans.filter(({ variants }) => !variants);
		const parents = plans.filter(({ variants }) => variants);
		for (const { failure, variants = [] } of parents)
			for (const variant of variants) variant.failure ??= failure;

		const removedLinks = await this.unlink(sound(plans));
		await this.writeProducts(sound(simples));
		// Before the parents, whose status depends on which variants got their price.
		await this.writePrices(sound(simples));
		for (const parent of sound(parents)) this.completeParent(parent, removedLinks);
		await this.writeProducts(sound(parents));
		await inParallel(sound(plans), PARALLEL_WRITES, async (plan) =>
			attempt(plan, async () => writeImages(this.client, this.run, plan)),
		);
		for (const { plan, twin } of await findTwinImages(this.client, sound(plans)))
			await attempt(plan, async () => deleteImage(this.client, twin));
	}

	private async unlink(plans: OroPlan[]): Promise<Set<string>> {
		const removed = new Set<string>();
		await inParallel(plans, PARALLEL_WRITES, async (plan) =>
			attempt(plan, async () => {
				for (const { id } of plan.unlink) {
					const path = recordPath('productvariantlinks', id);
					await unlessNotFound(this.client.request({ method: 'DELETE', path }));
					removed.add(id);
				}
			}),
		);
		return removed;
	}

	private async writeProducts(plans: OroPlan[]): Promise<void> {
		await this.send(plans, true);
		// A batch does not report the IDs that it creates.
		const created = sound(plans).filter(({ productId }) => productId === undefined);
		const found = await findBySku(
			this.client,
			created.map(({ listing }) => listing.sku),
		);
		for (const plan of created) {
			plan.productId = found.get(plan.listing.sku)?.id;
			if (plan.productId === undefined)
				throw this.client.http.unexpected(`it does not list the new product "${plan.listing.sku}"`);
		}
	}

	private async send(plans: OroPlan[], mayDropValues: boolean): Promise<void> {
		const writes = plans.flatMap((plan, index) => {
			const document = productDocument(plan.draft.change, plan.draft.held, `new${index}`);
			return document ? [{ plan, document, isNew: plan.isNew }] : [];
		});
		const sent = writes.map(({ plan }) => plan);
		const failures = await this.sender.send(writes);
		const again = sent.filter(
			(plan, index) => mayDropValues && dropRefusedValues(plan, failures[index]),
		);
		settle(
			sent,
			failures.map((failure, index) => (again.includes(sent[index]) ? undefined : failure)),
		);
		if (again.length > 0) await this.send(again, false);
	}

	private async writePrices(plans: OroPlan[]): Promise<void> {
		const priceListId = this.shop.priceList.id;
		const rows = plans.flatMap((plan) =>
			(plan.pricing?.steps ?? []).flatMap(({ amount, held, currency, unit }) => {
				if (amount === undefined) return [];
				const slot = { priceListId, productId: plan.productId ?? '', unit, currency };
				const draft = priceDraft({ ...slot, quantity: BASE_QUANTITY, value: amount }, held);
				return draft ? [{ plan, draft }] : [];
			}),
		);
		const useBatch = rows.length > SINGLE_WRITES_MAX && (await this.sender.usesQueue());
		const failures = await writeMany(
			this.client,
			rows.map(({ draft }) => draft),
			{ useBatch },
		).catch((error: unknown) => {
			if (isDoubtful(error)) return rows.map(() => error);
			throw error;
		});
		settle(
			rows.map(({ plan }) => plan),
			failures,
		);
		await inParallel(plans, PARALLEL_WRITES, async (plan) =>
			attempt(plan, async () => this.finishPrices(plan)),
		);
	}

	/** Removes lost prices, and takes a product off sale whose first price Oro refused. */
	private async finishPrices({
		pricing,
		failure,
		enabled,
		productId = '',
	}: OroPlan): Promise<void> {
		for (const { amount, held } of pricing?.steps ?? [])
			if (held && amount === undefined) await unlessNotFound(deletePrice(this.client, held.id));
		if (failure && !isDoubtful(failure) && enabled && !pricing?.wasPriced)
			await disableProduct(this.client, productId);
	}

	/** Only now is it known which variants exist, and under which IDs. */
	private completeParent(parent: OroPlan, removedLinks: Set<string>): void {
		const { change, held } = parent.draft;
		const members = linkable(parent);
		const doubt = parent.variants?.map(({ failure }) => failure).find(isDoubtful);
		if (parent.isNew && members.length === 0) parent.failure = doubt ?? noVariantLeft();
		change.variantIds = members.flatMap(({ productId }) => productId ?? []);
		change.attributes.set('status', statusOf(members.some(isOnSale)));
		if (held) held.variants = held.variants.filter(({ id }) => !removedLinks.has(id));
	}
}

export async function disableProduct(client: OroClient, id: string): Promise<void> {
	await client.request({
		method: 'PATCH',
		path: recordPath('products', id),
		query: { 'fields[products]': 'sku' },
		body: { data: { type: 'products', id, attributes: { status: statusOf(false) } } },
		safety: 'repeatable',
	});
}
