import { isWrite, value } from '../sync.support';
import { killAtWrite } from './faults';
import { STORE_NAMES, useWorld } from './world';

const patch = (editor, sku: string, body: object) => {
	const product = editor.products().find(({ values }) => values.sku[0].data === sku);
	editor.patch(product, body);
};
const rename = (editor, from: string, to: string) =>
	patch(editor, from, { values: { sku: value(to) } });

/** Edits whose effect reaches products that the PIM does not list as changed. */
const STORIES = {
	'the only variant on sale leaves its model': {
		before(editor) {
			for (const sku of ['BLANKET-MOOR-BLUE', 'BLANKET-MOOR-GREEN'])
				patch(editor, sku, { enabled: false });
		},
		edit: (editor) => patch(editor, 'BLANKET-MOOR-RED', { parent: null }),
	},
	'a related product hands its SKU to another': {
		before(editor) {
			const associations = { SUBSTITUTION: { products: ['MUG-ENAMEL'] } };
			editor.send('PATCH', '/products/MAT-FOAM', { associations });
		},
		edit(editor) {
			rename(editor, 'MUG-ENAMEL', 'MUG-OLD');
			rename(editor, 'TOWEL-LINEN', 'MUG-ENAMEL');
		},
	},
};

describe.each(STORE_NAMES)('with %s, a run for changes', (storeName) => {
	const world = useWorld(storeName);

	async function prepare({ before, edit }) {
		before(world.editor);
		world.letTimePass();
		await world.syncCleanly('changes');
		edit(world.editor);
	}

	test.each(Object.entries(STORIES))(
		'makes up for one whose store went down after the first write, when %s',
		async (_title, story) => {
			await prepare(story);
			let isDown = false;
			const stop = world.shop.intercept(async (request, proceed) => {
				if (isDown) return 'cut';
				isDown = isWrite(request);
				return proceed();
			});
			expect((await world.sync('changes')).error.message).toContain('is not available');
			stop();
			await world.syncCleanly('changes');
			await world.expectAsAfterCleanSync();
			expect((await world.syncCleanly('changes')).summary.mode).toBe('changes');
		},
	);

	// Magento's variant names its parent until the run's end. Oro has no such place.
	if (storeName === 'magento') {
		test('makes up for one that was killed once a variant had left its model', async () => {
			await prepare(STORIES['the only variant on sale leaves its model']);
			expect(await killAtWrite(world, 'changes', 1)).toBe(true);
			expect((await world.syncCleanly('changes')).summary.mode).toBe('changes');
			await world.expectAsAfterCleanSync();
		});
	}
});
