import { DEFAULT_RETRY } from '../../../lib/http/retry';
import { startAkeneo } from '../../../sandbox/akeneo';
import { runNode } from '../../support/workflow';
import { differencesFromFresh } from '../random/differences';
import { Editor } from '../../../qualify/sync/editor';
import { STORES, getFromMagento } from '../random/stores';

// The node runs as it is, logins included, but does not wait seconds between its attempts.
Object.assign(DEFAULT_RETRY, { firstDelayMs: 1, maxDelayMs: 4 });

export type StoreName = keyof typeof STORES;
export const STORE_NAMES = Object.keys(STORES) as StoreName[];

/** Longer than the overlap of a run for changes, so that the overlap hides no skipped change. */
const BETWEEN_RUNS_MS = 30 * 60_000;

/** With their twins, which a comparison of products would not show. */
async function magentoStructure(shop: any) {
	const list = async (path: string) =>
		(await getFromMagento(shop)(`/all/V1/${path}?searchCriteria[pageSize]=300`)).items;
	return [
		...(await list('categories/list')).map(({ name, level }) => `category ${level} ${name}`),
		...(await list('products/attribute-sets/sets/list')).map(
			(set) => `set ${set.attribute_set_name}`,
		),
		...(await list('products/attributes')).flatMap(({ attribute_code: code, options = [] }) => [
			`attribute ${code}`,
			...options.map(({ label }) => `option ${code} ${label}`),
		]),
		...(await list('products')).map(({ sku }) => `product ${sku.toLowerCase()}`),
	].sort();
}

/** A PIM, an empty store, and a workflow's static data. */
export async function startWorld(storeName: StoreName) {
	const store = STORES[storeName];
	const pim = await startAkeneo();
	const startShop = store.starter(pim);
	const shop: any = await startShop();
	const staticData = {};

	async function run(target: any, mode: string, setup: object) {
		const { outputs, error } = await runNode({
			type: 'catalogSync',
			parameters: {
				store: storeName,
				mode,
				removal: 'delete',
				options: { removalLimit: 100, ...store.options },
			},
			credentials: { akeneoConnectionApi: pim.credentials, [store.credential]: target.credentials },
			...setup,
		});
		const [summaries = [], problems = []] = outputs.map((items) => items.map(({ json }) => json));
		return { summary: summaries[0], problems, error };
	}

	async function runCleanly(target: any, mode: string, setup: object) {
		const result = await run(target, mode, setup);
		expect(result.error?.message).toBeUndefined();
		expect(result.problems.filter(({ level }) => level === 'failure')).toEqual([]);
		return result;
	}

	return {
		storeName,
		pim,
		shop,
		staticData,
		editor: new Editor(pim),
		shelf: async () => store.read(shop),
		letTimePass: () => pim.clock.advance(BETWEEN_RUNS_MS),
		sync: async (mode: string, setup = {}) => run(shop, mode, { staticData, ...setup }),
		syncCleanly: async (mode: string) => runCleanly(shop, mode, { staticData }),

		async expectAsAfterCleanSync() {
			const fresh = await startShop();
			try {
				await runCleanly(fresh, 'all', {});
				const [held, wanted] = [await store.read(shop), await store.read(fresh)];
				expect(differencesFromFresh(held, wanted, store.unmappedField)).toEqual([]);
				if (storeName !== 'magento') return;
				// An option that is no longer used stays, but nothing may be there twice.
				const parts = await magentoStructure(shop);
				expect(parts).toEqual(expect.arrayContaining(await magentoStructure(fresh)));
				expect(parts).toEqual([...new Set(parts)]);
			} finally {
				await fresh.close();
			}
		},
		close: async () => Promise.all([pim.close(), shop.close()]),
	};
}

export type World = Awaited<ReturnType<typeof startWorld>>;

/** A fresh world for each test. */
export function useWorld(storeName: StoreName): World {
	const world = {} as World;
	beforeEach(async () => void Object.assign(world, await startWorld(storeName)));
	afterEach(async () => world.close());
	return world;
}
