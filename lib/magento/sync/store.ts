import type { MappedStructure } from '../../catalog/listing';
import { indexBy } from '../../collections';
import { unlessNotFound } from '../../errors';
import type { OpenStore, Owned, Run, Store } from '../../sync/ports';
import type { MagentoClient } from '../client';
import { productPath } from '../products';
import { skuKey } from '../sku';
import type { Context, MagentoSettings, ProductPlan } from './context';
import { Finish } from './finish';
import { listOwned } from './markers';
import { planProducts } from './plan';
import { Prefetch } from './prefetch';
import { DISABLED } from './record-values';
import { Saver } from './saver';
import { prepareStructure } from './structure';
import { writeProducts } from './write';

export type { MagentoSettings } from './context';

async function remove(
	client: MagentoClient,
	{ sku }: Owned,
	how: 'disable' | 'delete',
): Promise<void> {
	const safety = 'repeatable';
	if (how === 'delete') {
		await unlessNotFound(client.json({ method: 'DELETE', path: productPath(sku), safety }));
		return;
	}
	const body = { product: { sku, status: Number(DISABLED) } };
	await client.json({
		method: 'POST',
		path: '/V1/products',
		query: { fields: 'sku' },
		body,
		safety,
	});
}

export class MagentoStore implements Store<ProductPlan> {
	constructor(
		private readonly client: MagentoClient,
		private readonly settings: MagentoSettings = {},
	) {}

	async open(mapped: MappedStructure, run: Run): Promise<OpenStore<ProductPlan>> {
		const { client, settings } = this;
		const structure = await prepareStructure(client, mapped, run, settings);
		const { views, mainLocale } = structure.shop;
		const prefetch = new Prefetch(client);
		const context: Context = {
			client,
			prefetch,
			run,
			saver: new Saver(client),
			settings,
			structure,
			fields: indexBy(mapped.fields, ({ code }) => code),
			views: views.filter(({ locale }) => locale !== mainLocale && mapped.locales.includes(locale)),
		};
		const finish = new Finish(context);
		return {
			signature: structure.signature,
			skuKey,
			prefetch: (listings) => prefetch.start(listings),
			async plan(listings) {
				const plans = await planProducts(context, listings);
				finish.follow(plans);
				return plans;
			},
			write: async (plans) => writeProducts(context, plans).finally(() => prefetch.forget(plans)),
			finish: async () => finish.run(),
			marked: {
				list: () => listOwned(context),
				remove: async (product, how) => remove(client, product, how),
			},
			pause: async (attempt) => client.http.pause(attempt),
		};
	}
}
