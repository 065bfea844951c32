import fc from 'fast-check';
import { EDITS } from '../../qualify/sync/edits';
import { play } from './random/scenario';

/** For a longer hunt: `SYNC_SEED=7 SYNC_RUNS=200 npx jest random-edits`. */
const seed = Number(process.env.SYNC_SEED ?? 1);
const numRuns = Number(process.env.SYNC_RUNS ?? 5);
const RUN_TIMEOUT_MS = 60_000;

const dice = fc.array(fc.noShrink(fc.noBias(fc.nat(9999))), { minLength: 6, maxLength: 6 });
const edit = fc.tuple(fc.noShrink(fc.noBias(fc.constantFrom(...Object.keys(EDITS)))), dice);
const round = fc.record({
	mode: fc.constantFrom('all' as const, 'changes' as const),
	edits: fc.noBias(fc.array(edit, { minLength: 1, maxLength: 12, size: 'max' })),
});
const rounds = fc.noBias(fc.array(round, { minLength: 1, maxLength: 4 }));

test.each(['magento', 'oroCommerce'] as const)(
	'after any edits, %s ends as a fresh sync leaves it, by the changes that the preview showed',
	async (store) => {
		const property = fc.asyncProperty(
			rounds,
			async (scenario) => void (await play(store, scenario)),
		);
		await fc.assert(property, { seed, numRuns, includeErrorInReport: true });
	},
	numRuns * RUN_TIMEOUT_MS,
);
