import { EDITS } from '../../../qualify/sync/edits';
import { FAULTS, killAtWrite, pickWith, randomFrom, spoil } from './faults';
import type { Fault } from './faults';
import { STORE_NAMES, useWorld } from './world';
import type { World } from './world';

/** For a longer hunt: `FAULT_SEED=7 FAULT_RUNS=50 npx jest faults/seeded`. */
const firstSeed = Number(process.env.FAULT_SEED ?? 1);
const seeds = Array.from({ length: Number(process.env.FAULT_RUNS ?? 2) }, (_, n) => firstSeed + n);

/** A page with status 200 ends a run at once, so it would leave the other faults little to do. */
const PASSING = (Object.keys(FAULTS) as Fault[]).filter((fault) => !fault.endsWith('200'));
/** Only a whole pass removes what has left the selection. */
const EDIT_KINDS = Object.keys(EDITS).filter((kind) => !['deselect', 'detach'].includes(kind));

function edit({ editor }: World, random: () => number, count: number) {
	for (let done = 0; done < count; done++) {
		const dice = Array.from({ length: 6 }, () => Math.floor(random() * 10_000));
		editor.apply(pickWith(random, EDIT_KINDS), dice);
	}
}

async function settle(world: World, mode: string, story: string[]) {
	world.letTimePass();
	try {
		await world.syncCleanly(mode);
		await world.expectAsAfterCleanSync();
	} catch (error) {
		const told = [...world.editor.log, ...story].join('\n');
		throw new Error(`After\n${told}\n\n${error.message}`, { cause: error });
	}
	expect(world.pim.peakConcurrency()).toBeLessThanOrEqual(4);
}

describe.each(STORE_NAMES)('%s is as after a clean sync, one run', (storeName) => {
	const world = useWorld(storeName);
	const cases = seeds.map((seed) => [seed % 2 ? 'changes' : 'all', seed] as const);
	// A first load is a whole pass in either mode, so these try both.
	const inChanges = cases.filter(([mode]) => mode === 'changes');

	test.each(cases)('after faults on both sides (%s, seed %i)', async (mode, seed) => {
		const random = randomFrom(seed);
		for (const share of [0.06, 0.12]) {
			const { log, stop } = spoil([world.pim, world.shop], PASSING, share, random);
			const { error } = await world.sync(mode);
			stop();
			expect(log).not.toEqual([]);
			await settle(world, mode, [...log, `ended with: ${error?.message}`]);
			edit(world, random, 12);
			world.letTimePass();
		}
	});

	test.each(cases)('after runs that were killed (%s, seed %i)', async (mode, seed) => {
		const random = randomFrom(seed);
		const upTo = (most: number) => 1 + Math.floor(random() * most);
		expect(await killAtWrite(world, mode, upTo(25))).toBe(true);
		for (let kills = 0; kills < 3; kills++) await killAtWrite(world, mode, upTo(50));
		await settle(world, mode, []);
		edit(world, random, 12);
		world.letTimePass();
		const count = upTo(12);
		await killAtWrite(world, mode, count);
		await settle(world, mode, [`killed at write ${count}`]);
	});

	test.each(inChanges)(
		'after edits and expiring tokens in a run (%s, seed %i)',
		async (mode, seed) => {
			const random = randomFrom(seed);
			await world.syncCleanly(mode);
			edit(world, random, 8);
			world.letTimePass();
			const removers = [world.pim, world.shop].map((server) =>
				server.intercept((_request, proceed) => {
					if (random() < 0.1) edit(world, random, 1);
					if (random() < 0.05) world.pim.expireAccessTokens();
					if (random() < 0.05) world.shop.oauth?.expireAccessTokens?.();
					return proceed();
				}),
			);
			const { error } = await world.sync(mode);
			for (const remove of removers) remove();
			await settle(world, mode, [`ended with: ${error?.message}`]);
		},
	);

	test.each(inChanges)('after two runs at once (%s, seed %i)', async (mode, seed) => {
		const random = randomFrom(seed);
		for (let round = 0; round < 2; round++) {
			const runs = await Promise.all([world.sync(mode), world.sync(mode)]);
			expect(runs.map(({ error }) => error?.message)).toEqual([undefined, undefined]);
			await settle(world, mode, []);
			edit(world, random, 12);
			world.letTimePass();
		}
	});
});
