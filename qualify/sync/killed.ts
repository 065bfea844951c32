import { setTimeout as sleep } from 'node:timers/promises';

import type { World } from '../world';
import { expectIdleRun, expectMatch, expectNoFailure } from './expect';
import { watchWrites } from './writes';

/** A product, price or image in either store, and not Magento's attributes and sets. */
const PRODUCT_WRITE = /\/product(?!s\/attribute)/;
const WRITES_BEFORE_KILL = 6;

/** Kills n8n in the middle of a first load, and repeats the run. */
export async function killAndRepeat(world: World): Promise<string> {
	const { n8n } = world.context;
	const writes = watchWrites(n8n, world.pim.url);
	let hasEnded = false;
	const first = world.sync().finally(() => (hasEnded = true));
	// The kill makes it fail.
	const settled = first.catch(() => undefined);
	while (writes().filter((write) => PRODUCT_WRITE.test(write)).length < WRITES_BEFORE_KILL) {
		if (hasEnded) {
			expectNoFailure(await first);
			throw new Error('The run ended before n8n could be killed.');
		}
		await sleep(10);
	}
	await n8n.crash();
	await settled;

	const held = await world.shop.skus(world.catalog.naming.skuPrefix);
	const repeat = expectNoFailure(await world.sync());
	if (repeat.writes.length === 0) throw new Error('The killed run had left nothing to do.');
	const compared = await expectMatch(world);
	await expectIdleRun(world);
	const { created, updated } = repeat.summary;
	return `killed with ${held.length} products in the store; then ${created} created, ${updated} updated; ${compared}`;
}
