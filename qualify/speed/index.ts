import { plainCatalog } from '../../bench/catalog';
import { CASES } from '../../bench/speed';
import { SAME_FIELDS } from '../../bench/workflows';
import { check, skip } from '../check';
import type { Result, Suite } from '../check';
import { withSkuPrefix } from '../sync/catalogs';
import type { Catalog } from '../sync/catalogs';
import { describeRun, expectNoFailure, expectNone } from '../sync/expect';
import { exportTables } from '../sync/pim-export';
import { outputOf } from '../workflow';
import { inWorld } from '../world';
import type { Target, World } from '../world';
import { BASELINES, baselineRefusal } from './baselines';

type Case = (typeof CASES)[number];

const NAMES: Record<string, string> = {
	firstLoad: 'first load',
	unchanged: 'nothing changed',
	priceOnly: 'every price changed',
	onePercent: 'one name in a hundred changed',
};
const FAMILY = { code: 'qa_goods', 'label-en_US': 'QA Goods' };
/** The built-in Magento node writes to the view `default`. */
const SHOWN = {
	magento: { name: 'name@default', price: 'price@default' },
	oro: { name: 'name', price: 'price@USD' },
};

function timedCatalog(size: number, skuPrefix: string): Catalog {
	const plain = plainCatalog(size);
	const families = [{ ...plain.families[0], ...FAMILY }];
	const products = plain.products.map((row) => ({ ...row, family: FAMILY.code }));
	const tables = withSkuPrefix({ ...plain, families, products }, skuPrefix);
	return { tables, naming: { skuPrefix, code: (original) => original } };
}

/** A time counts only if the work was done. */
async function expectNamesAndPrices({ store, shop, pim, catalog }: World): Promise<void> {
	const shelf = await shop.read(catalog.naming.skuPrefix);
	const { name, price } = SHOWN[store];
	const wrong = exportTables(pim, catalog.tables).products.filter(
		(row) =>
			shelf[row.sku]?.[name] !== row.name || shelf[row.sku][price] !== Number(row['price-USD']),
	);
	expectNone(
		"Products without the PIM's name and price",
		wrong.map(({ sku }) => sku),
	);
}

const edit = ({ pim, options, catalog }: World, { prepare }: Case) =>
	prepare(pim, options.products, catalog.naming.skuPrefix);

async function timeSync(world: World, timed: Case): Promise<{ seconds: number; text: string }> {
	const expected = { created: 0, updated: 0, unchanged: 0, ...edit(world, timed) };
	await world.shop.settle?.();
	const run = expectNoFailure(await world.sync(SAME_FIELDS));
	if (
		Object.entries(expected).some(
			([count, value]) => run.summary[count as keyof typeof expected] !== value,
		)
	)
		throw new Error(`The sync should count ${JSON.stringify(expected)}, not ${describeRun(run)}`);
	await expectNamesAndPrices(world);
	return {
		seconds: run.seconds,
		text: `sync ${run.seconds.toFixed(2)} s with ${run.writes.length} writes`,
	};
}

async function timeBaseline(world: World, timed: Case): Promise<number> {
	edit(world, timed);
	const workflow = await BASELINES[world.store](world, timed.key);
	await world.shop.settle?.();
	const { error, seconds } = outputOf(await world.context.n8n.run(workflow));
	if (error) throw new Error(`The baseline failed: ${error}`);
	await expectNamesAndPrices(world);
	return seconds;
}

async function* timeCases(ours: World, theirs: World): AsyncIterable<Result> {
	const refusal = await baselineRefusal(theirs);
	if (refusal) yield skip('the baseline', refusal);
	// The baseline creates no structure, so that is not timed.
	expectNoFailure(await ours.sync({ ...SAME_FIELDS, mode: 'structure' }));
	for (const timed of CASES) {
		const name = `${NAMES[timed.key]}, ${ours.options.products} products`;
		ours.context.progress(`Timing: ${name}`);
		yield await check(name, async () => {
			const { seconds, text } = await timeSync(ours, timed);
			if (refusal) return text;
			const baseline = await timeBaseline(theirs, timed);
			return `${text}, baseline ${baseline.toFixed(2)} s, ratio ${(baseline / seconds).toFixed(1)}`;
		});
	}
}

/** Each side has a PIM and SKUs of its own, in the same store. */
export const speedSuite =
	(target: Target): Suite =>
	(context) => {
		const catalogOf = (side: string) =>
			timedCatalog(target.options.products, `${context.tag}${side}-`);
		return inWorld(context, target, catalogOf('s'), (ours) =>
			inWorld(context, target, catalogOf('b'), (theirs) => timeCases(ours, theirs)),
		);
	};
