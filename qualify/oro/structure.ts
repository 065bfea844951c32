import assert from 'node:assert/strict';

import type { Flat } from '../../lib/oro/document';
import { assertRecords, byId, valuesOf } from './shop';
import type { Checks } from './shop';

/** Get finds a record by its `key`, and gives the `shown` field as the store has it. */
const readOnly = (resource: string, type: string, key: string, shown: string): Checks => ({
	async [`${resource}.getAll`](run, shop) {
		const listed = await run({ returnAll: true });
		assert.deepEqual(valuesOf(listed, 'id'), valuesOf(await shop.held(type), 'id'));
		return `${listed.length} listed`;
	},
	async [`${resource}.get`](run, shop) {
		const held = await shop.first(type);
		assertRecords(await run({ [resource]: byId(held[key]) }), [
			{ id: held.id, [shown]: held[shown] },
		]);
	},
});

export const structureChecks: Checks = {
	...readOnly('family', 'attributefamilies', 'code', 'code'),
	...readOnly('unit', 'productunits', 'id', 'label'),
	...readOnly('localization', 'localizations', 'formattingCode', 'name'),
	...readOnly('category', 'categories', 'id', 'createdAt'),

	async 'category.getTree'(run, shop) {
		const tree = await run();
		const held = await shop.held('categories', {}, ['titles']);
		const expected = held.map(({ id, parentCategory, titles }) => ({
			id,
			parentCategory,
			title: (titles as Flat[]).find(({ localization }) => !localization)?.string,
		}));
		assertRecords(tree, expected);
	},
};
