import { isDeepStrictEqual } from 'node:util';

import { check } from '../check';
import type { Result } from '../check';
import type { World } from '../world';
import { expectNoFailure, expectNone } from './expect';

/** Of the practice catalog. Nothing links to the first two, so no other product changes with them. */
const [GONE, UNNAMED, KEPT] = ['PACK-DAY_20', 'SKILLET-26', 'MAT-FOAM'];

export async function* removalChecks(world: World): AsyncIterable<Result> {
	const { pim, shop } = world;
	const { skuPrefix } = world.catalog.naming;
	const [gone, unnamed, kept] = [GONE, UNNAMED, KEPT].map((sku) => skuPrefix + sku);
	for (const sku of [gone, unnamed]) pim.admin('DELETE', `/products/${sku}`);

	for (const action of ['disable', 'delete'] as const) {
		yield await check(`removal can ${action} a product, and touches no other`, async () => {
			const before = await shop.read(skuPrefix);
			if (!before[gone] || (action === 'disable' && before[gone].status !== 'enabled'))
				throw new Error(`${gone} was not there to ${action}.`);
			expectNoFailure(await world.remove(action, [gone, kept]));
			const after = await shop.read(skuPrefix);
			if (after[gone]?.status !== (action === 'disable' ? 'disabled' : undefined))
				throw new Error(`${gone} is ${after[gone]?.status ?? 'deleted'}.`);
			expectNone(
				'Other products that changed',
				Object.keys(before).filter(
					(sku) => sku !== gone && !isDeepStrictEqual(before[sku], after[sku]),
				),
			);
		});
	}
	expectNoFailure(await world.remove('delete', [unnamed]));
}
