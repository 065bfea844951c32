import type { IDataObject } from 'n8n-workflow';

import { startPim } from '../bench/catalog';
import type { AkeneoStandIn } from '../sandbox/akeneo';
import { startMagento } from '../sandbox/magento';
import { startOro } from '../sandbox/oro';
import { structureFor } from '../sandbox/oro/seed/from-pim';
import { check } from './check';
import type { Context, Result } from './check';
import { STORE_CREDENTIALS } from './options';
import type { Options, StoreName } from './options';
import { openShop } from './shop';
import type { Shop } from './shop';
import type { Catalog } from './sync/catalogs';
import { watchWrites } from './sync/writes';
import { tryNode } from './workflow';
import type { InputItem } from './workflow';

export interface Target {
	store: StoreName;
	options: Options;
}

export interface SyncRun {
	summary: Record<'created' | 'updated' | 'unchanged' | 'failed' | 'removed' | 'warnings', number>;
	problems: IDataObject[];
	changes: IDataObject[];
	/** What left n8n for the store, whatever the summary says. */
	writes: string[];
	seconds: number;
}

/** A PIM that holds a catalog, and the store under test. */
export interface World extends Target {
	context: Context;
	catalog: Catalog;
	pim: AkeneoStandIn;
	shop: Shop;
	/** Runs Catalog Sync with removal off. Throws if the run ends in an error. */
	sync(parameters?: { mode?: 'structure'; preview?: boolean; options?: object }): Promise<SyncRun>;
	/** The only run that removes: with input items, no product but those named can go. */
	remove(action: 'disable' | 'delete', skus: string[]): Promise<SyncRun>;
}

const SYNC_SETTINGS = {
	magento: { store: 'magento', options: {} },
	oro: { store: 'oroCommerce', options: { markerAttribute: 'akeneo_id' } },
};

function createWorld(
	context: Context,
	target: Target,
	catalog: Catalog,
	pim: AkeneoStandIn,
): World {
	const type = STORE_CREDENTIALS[target.store];
	const { store, options } = SYNC_SETTINGS[target.store];

	async function run(parameters: IDataObject, input?: InputItem[]): Promise<SyncRun> {
		const writes = watchWrites(context.n8n, pim.url);
		const { outputs, error, seconds } = await tryNode(context, {
			type: 'catalogSync',
			parameters: {
				store,
				...parameters,
				options: { ...options, ...target.options.syncOptions, ...(parameters.options as object) },
			},
			credentials: ['akeneoConnectionApi', type],
			input,
		});
		if (error) throw new Error(error);
		const [[summary], problems = [], changes = []] = outputs;
		return { summary: summary as SyncRun['summary'], problems, changes, writes: writes(), seconds };
	}

	return {
		...target,
		context,
		catalog,
		pim,
		shop: openShop(target.store, context.credentials[type]),
		sync: (parameters) => run({ ...parameters, removal: 'keep' }),
		remove(removal, skus) {
			const { skuPrefix } = catalog.naming;
			const foreign = skus.find((sku) => !skuPrefix || !sku.startsWith(skuPrefix));
			if (foreign) throw new Error(`${foreign} was not created by this run, so it must stay.`);
			const input = skus.map((sku) => ({ json: { sku } }));
			return run({ mode: 'input', removal, options: { removalLimit: 100 } }, input);
		},
	};
}

async function startStandIn({ store, options }: Target, pim: AkeneoStandIn) {
	if (options.own[STORE_CREDENTIALS[store]]) return undefined;
	if (store === 'oro') return startOro({ structure: structureFor(pim) });
	const magento = await startMagento({ version: options.standIns.magentoVersion });
	// For the baseline of the speed suite.
	magento.oauth.allowBearer(true);
	return magento;
}

/** Runs checks on a catalog, and then deletes its products if they have SKUs of the run's own. */
export async function* inWorld(
	context: Context,
	target: Target,
	catalog: Catalog,
	checks: (world: World) => AsyncIterable<Result>,
): AsyncIterable<Result> {
	const pim = await startPim(catalog.tables, catalog.dir);
	const standIn = await startStandIn(target, pim);
	const credentials = {
		...context.credentials,
		akeneoConnectionApi: pim.credentials,
		...(standIn && { [STORE_CREDENTIALS[target.store]]: standIn.credentials }),
	};
	const { skuPrefix } = catalog.naming;
	let clearing: Result | undefined;
	try {
		const world = createWorld({ ...context, credentials }, target, catalog, pim);
		try {
			yield* checks(world);
		} finally {
			if (skuPrefix) {
				context.progress(`Deleting the products whose SKU starts with ${skuPrefix}`);
				clearing = await check(
					`clears away the products ${skuPrefix}*`,
					async () => `${await world.shop.clear(skuPrefix)} deleted`,
				);
			}
		}
	} finally {
		await Promise.all([pim.close(), standIn?.close()]);
	}
	if (clearing) yield clearing;
}
