import { check, skip } from '../check';
import type { Result, Suite } from '../check';
import { inWorld } from '../world';
import type { Target, World } from '../world';
import { practiceCatalog, userCatalog } from './catalogs';
import { killAndRepeat } from './killed';
import { checkPreview, loadChecks } from './load';
import { randomEditChecks } from './random-edits';
import { removalChecks } from './removal';

const LATER_CHECKS = 'killed run, removal and random edits';

async function* changeChecks(world: World): AsyncIterable<Result> {
	if (world.options.standIns.catalogDir) {
		const preview = await checkPreview(world, 'the store is ready for the built-in catalog too');
		yield preview;
		if (preview.outcome === 'failed') return yield skip(LATER_CHECKS, 'The preview failed.');
	}
	world.context.progress('Killing n8n in the middle of a run');
	yield await check('a run that is killed and repeated leaves each product once', () =>
		killAndRepeat(world),
	);
	world.context.progress('Removing a product');
	yield* removalChecks(world);
	yield* randomEditChecks(world);
}

export const syncSuite = (target: Target): Suite =>
	async function* (context) {
		const { keep, standIns } = target.options;
		const prefix = `${context.tag}-`;
		const dir = standIns.catalogDir;
		const catalog = dir ? userCatalog(dir, keep ? '' : prefix) : practiceCatalog(prefix);
		let isReady = true;
		for await (const result of inWorld(context, target, catalog, loadChecks)) {
			isReady &&= result.outcome !== 'skipped';
			yield result;
		}
		if (!dir && !isReady) return yield skip(LATER_CHECKS, 'The preview failed.');
		yield* inWorld(context, target, practiceCatalog(`${context.tag}x-`), changeChecks);
	};
