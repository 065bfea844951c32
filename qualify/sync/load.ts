import { check, skip } from '../check';
import type { Result } from '../check';
import type { World } from '../world';
import {
	describeProblem,
	describeRun,
	expectIdleRun,
	expectMatch,
	expectNoFailure,
	expectNone,
} from './expect';

const STRUCTURE = ['family', 'attribute', 'option', 'category'];

/** On Oro it also fails with the list of what to create, since the API cannot. */
export const checkPreview = (world: World, name: string): Promise<Result> =>
	check(name, async () => {
		const run = await world.sync({ preview: true });
		expectNone('Writes in a preview', run.writes);
		// The check of values leaves files out, so they need no attribute.
		const files = world.catalog.tables.attributes.flatMap(({ type, code }) =>
			type === 'pim_catalog_file' ? code : [],
		);
		const missing = run.problems.filter(
			(problem) =>
				world.store === 'oro' &&
				!problem.sku &&
				STRUCTURE.some((part) => part in problem) &&
				!files.includes(String(problem.attribute)),
		);
		expectNone(
			"Create in Oro's back office, and run again",
			missing.map(describeProblem),
			Infinity,
		);
		return describeRun(expectNoFailure(run));
	});

export async function* loadChecks(world: World): AsyncIterable<Result> {
	const { context, catalog } = world;
	context.progress('Previewing');
	const preview = await checkPreview(world, 'a preview finds the store ready, and writes nothing');
	yield preview;
	if (preview.outcome === 'failed') return yield skip('first load', 'The preview failed.');

	context.progress('Loading the catalog');
	yield await check('the first load has no failure', async () => {
		const run = expectNoFailure(await world.sync());
		// Were the writes not seen here, "writes nothing" would prove nothing elsewhere.
		if (run.writes.length === 0 && (catalog.naming.skuPrefix || run.summary.created > 0))
			throw new Error(`No write was seen: ${describeRun(run)}`);
		return describeRun(run);
	});
	context.progress('Reading the store');
	yield await check('the store holds each value of the catalog', () => expectMatch(world));
	context.progress('Running again');
	yield await check('a second run writes nothing', () => expectIdleRun(world));
}
