import { flatten } from '../../catalog/listing';
import type { MappedStructure } from '../../catalog/listing';
import { InputError } from '../../errors';
import type { OpenStore, Run, Store } from '../../sync/ports';
import { recordPath } from '../bulk';
import type { OroClient } from '../client';
import { findBySku, productQuery, skuKey } from '../product/lookup';
import { ProductSender, QUEUE_WAIT_MS } from '../product/sender';
import { AxisAmounts } from './axis-amounts';
import { Finder } from './finder';
import { markedId } from './marker';
import type { OroPlan } from './plan';
import { Planner } from './planner';
import { RelatedProducts } from './related';
import type { OroSettings } from './settings';
import { matchStructure, signatureOf } from './structure';
import { Writer, disableProduct } from './writer';

export type { OroSettings } from './settings';

function markedProducts(client: OroClient, finder: Finder, marker: string): OpenStore['marked'] {
	return {
		async *list() {
			yield await finder.owned();
		},
		async remove({ id, sku }, how) {
			// The list is from before this run's writes, which may have given the product to another.
			const held = (await findBySku(client, [sku], productQuery([marker]))).get(sku);
			if (!held || markedId(held.record, marker) !== id) return;
			if (how === 'disable') await disableProduct(client, held.id);
			else await client.request({ method: 'DELETE', path: recordPath('products', held.id) });
		},
	};
}

/** OroCommerce as the target of a sync. It matches the structure that Oro has, and creates none. */
export class OroStore implements Store<OroPlan> {
	constructor(
		private readonly client: OroClient,
		private readonly settings: OroSettings = {},
	) {}

	async open(structure: MappedStructure, run: Run): Promise<OpenStore<OroPlan>> {
		const { client, settings } = this;
		if (client.side === 'storefront')
			throw new InputError(
				"Oro's storefront API cannot write products",
				"Use a credential whose 'Side' is the back office.",
			);
		const shop = await matchStructure(client, structure, settings, run.report);
		const finder = new Finder(client, shop, run.preview);
		const planner = new Planner(client, shop, finder, run.preview);
		const sender = new ProductSender(client, {
			queueWaitMs: settings.queueWaitMs ?? QUEUE_WAIT_MS,
		});
		const writer = new Writer(client, shop, sender, run);
		const related = new RelatedProducts(client, shop.marker, run);
		const amounts = new AxisAmounts(structure.fields, shop);
		return {
			signature: signatureOf(shop),
			skuKey,
			async plan(listings) {
				amounts.note(flatten(listings));
				const plans = await planner.plan(listings);
				await related.note(plans);
				return plans;
			},
			write: async (plans) => writer.write(plans),
			async finish() {
				amounts.reportTo(run.report);
				await related.finish();
			},
			marked: shop.marker ? markedProducts(client, finder, shop.marker) : undefined,
			pause: async (attempt) => client.http.pause(attempt),
		};
	}
}
