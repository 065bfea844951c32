import fc from 'fast-check';

import { check } from '../check';
import type { Result } from '../check';
import type { World } from '../world';
import { Editor } from './editor';
import { EDITS } from './edits';
import { describeRun, expectIdleRun, expectMatch, expectNoFailure } from './expect';
import { exportTables } from './pim-export';

const EDITS_PER_ROUND = 10;

const kind = fc.noBias(fc.constantFrom(...Object.keys(EDITS)));
const dice = fc.array(fc.noBias(fc.nat(9999)), { minLength: 6, maxLength: 6 });
const round = fc.array(fc.tuple(kind, dice), {
	minLength: EDITS_PER_ROUND,
	maxLength: EDITS_PER_ROUND,
});

async function syncEdits(world: World): Promise<string> {
	const { pim, shop, catalog } = world;
	const tables = exportTables(pim, catalog.tables);
	const { summary } = expectNoFailure(await world.sync());
	const present = [
		...tables.products.map(({ sku }) => sku),
		...tables.product_models.map(({ code }) => code),
	];
	const gone = (await shop.skus(catalog.naming.skuPrefix)).filter((sku) => !present.includes(sku));
	if (gone.length > 0) {
		// What a rename has left behind goes only when the run also meets the new SKU.
		const removal = expectNoFailure(await world.remove('delete', [...gone, ...present]));
		if (removal.summary.created + removal.summary.updated > 0)
			throw new Error(`The sync left work to the next run: ${describeRun(removal)}`);
	}
	const compared = await expectMatch(world, tables);
	await expectIdleRun(world);
	return `${summary.created} created, ${summary.updated} updated, ${gone.length} deleted; ${compared}`;
}

/** Stops at the first round that fails, since the later ones would repeat its faults. */
export async function* randomEditChecks(world: World): AsyncIterable<Result> {
	const { seed, rounds } = world.options;
	const editor = new Editor(world.pim, world.catalog.naming);
	for (const [index, edits] of fc.sample(round, { seed, numRuns: rounds }).entries()) {
		world.context.progress(`Editing the PIM, round ${index + 1}`);
		for (const edit of edits) editor.apply(...edit);
		// Only a pass over the whole store removes what has left the selection, and that is not safe here.
		for (const product of editor.products())
			if (product.categories.length === 0) editor.patch(product, { categories: ['master'] });
		const made = editor.log.splice(0);

		const name = `after random edits (seed ${seed}, round ${index + 1}) the store matches the PIM, and another run writes nothing`;
		const result = await check(name, () => syncEdits(world));
		if (result.outcome === 'failed')
			return yield { ...result, detail: [result.detail, 'The edits:', ...made].join('\n') };
		yield result;
	}
}
