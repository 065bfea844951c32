import type { AkeneoStandIn } from '../sandbox/akeneo';
import { startMagento } from '../sandbox/magento';
import type { N8n } from '../sandbox/n8n';
import { saveMagentoBaseline } from './baseline';
import { PAGE_SIZE, plainCatalog, renameOnePercent, setValue, skuOf, startPim } from './catalog';
import { assertSameContents } from './contents';
import { AKENEO_PAGE_MS, MAGENTO_MS, akeneoCost, delay, magentoCost } from './latency';
import { measure, round, withServers } from './measure';
import type { Counts, Measurement } from './measure';
import { SAME_FIELDS, saveSync } from './workflows';

export interface SpeedOptions {
	products: number;
	/** How many of them the baseline is timed on. */
	sample: number;
	workers: number;
	progress(message: string): void;
}

interface Case {
	key: string;
	target: number;
	/** Edits the PIM, and gives what the sync should then count. */
	prepare(pim: AkeneoStandIn, products: number, skuPrefix?: string): Counts;
	/** The store's least work for a page, in milliseconds. */
	pageMs: number;
}

const READ_PAGE_MS = MAGENTO_MS.smallest + PAGE_SIZE * MAGENTO_MS.listedBySku;

/** Each starts from the stores that the one before has left. */
export const CASES: Case[] = [
	{
		key: 'firstLoad',
		target: 3.5,
		prepare: (_pim, products) => ({ created: products }),
		pageMs: PAGE_SIZE * MAGENTO_MS.create,
	},
	{
		key: 'unchanged',
		target: 40,
		prepare: (_pim, products) => ({ unchanged: products }),
		pageMs: READ_PAGE_MS,
	},
	{
		key: 'priceOnly',
		target: 30,
		prepare(pim: AkeneoStandIn, products: number, skuPrefix = ''): Counts {
			for (let index = 0; index < products; index++)
				setValue(pim, skuPrefix + skuOf(index), 'price', [
					{ currency: 'USD', amount: `${index + 1}.25` },
				]);
			return { updated: products };
		},
		pageMs: READ_PAGE_MS + MAGENTO_MS.prices + PAGE_SIZE * MAGENTO_MS.priceRow,
	},
	{
		key: 'onePercent',
		target: 30,
		prepare(pim: AkeneoStandIn, products: number, skuPrefix = ''): Counts {
			const updated = renameOnePercent(pim, products, skuPrefix);
			return { updated, unchanged: products - updated };
		},
		pageMs: READ_PAGE_MS + MAGENTO_MS.update,
	},
];

type Pair = Record<'ours' | 'baseline', Measurement>;

/** Each side has a store of its own. With no `workers`, the stand-ins answer at once. */
function runCases(
	n8n: N8n,
	{ products, sample, progress }: SpeedOptions,
	workers?: number,
): Promise<Pair[]> {
	return withServers(async (keep) => {
		const pim = keep(await startPim(plainCatalog(products)));
		const ours = { pim, store: keep(await startMagento()) };
		const theirs = { pim, store: keep(await startMagento()) };
		if (workers) {
			delay(pim, akeneoCost);
			for (const { store } of [ours, theirs]) delay(store, magentoCost, workers);
		}
		const sync = await saveSync(n8n, ours, SAME_FIELDS);
		theirs.store.oauth.allowBearer(true);
		const create = await saveMagentoBaseline(n8n, theirs, 'create', { products: sample });
		const update = await saveMagentoBaseline(n8n, theirs, 'update', { products: sample });

		const pairs: Pair[] = [];
		for (const { key, prepare } of CASES) {
			progress(`${key}, ${workers ? 'with modelled servers' : 'with no delay'}`);
			const expected = prepare(pim, products);
			pairs.push({
				ours: await measure(ours, () => n8n.run(sync), expected),
				baseline: await measure(theirs, () => n8n.run(expected.created ? create : update)),
			});
			assertSameContents(ours.store, theirs.store, sample);
		}
		return pairs;
	});
}

export async function benchSpeed(n8n: N8n, options: SpeedOptions): Promise<object> {
	const { products, sample, workers } = options;
	// First, so that both sides' code is warm when it is timed.
	const noDelay = await runCases(n8n, options);
	const modelled = await runCases(n8n, options, workers);

	const results = CASES.map(({ key, target, pageMs }, index) => {
		const { ours, baseline } = modelled[index];
		const baselineSeconds = (baseline.seconds * products) / sample;
		// A cursor's pages come one after the other; the store's work can be spread over its workers.
		const leastMs = (products / PAGE_SIZE) * Math.max(AKENEO_PAGE_MS, pageMs / workers);
		const writeMs = key === 'firstLoad' ? MAGENTO_MS.create : MAGENTO_MS.update;
		const baselineWaitMs = products * (writeMs + AKENEO_PAGE_MS / PAGE_SIZE);
		const result = {
			ratio: round(baselineSeconds / ours.seconds),
			target,
			// As if the baseline cost n8n nothing, so a busy machine can only lower this one.
			serverOnlyRatio: round(baselineWaitMs / 1000 / ours.seconds),
			oursSeconds: ours.seconds,
			baselineSeconds: round(baselineSeconds),
			baselineSampleSeconds: baseline.seconds,
			leastSeconds: round(leastMs / 1000),
			leastShare: round(leastMs / 1000 / ours.seconds),
			noDelay: {
				ours: { products, ...noDelay[index].ours },
				baseline: { products: sample, ...noDelay[index].baseline },
			},
		};
		return [key, result];
	});
	return Object.fromEntries(results);
}
