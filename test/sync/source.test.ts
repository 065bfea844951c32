import { useSync, value } from './sync.support';

const world = useSync('magento');
const { sync, edit } = world;

test('the selection reaches the PIM as people type it', async () => {
	const selection = { families: ['KitchenWare'], categories: [' camping'], locales: ['en-us'] };
	const { summary, error } = await sync({ selection });
	expect(error).toBeUndefined();
	// MUG-ENAMEL, and FLASK with its three variants.
	expect(summary).toMatchObject({ created: 5, failed: 0 });
	expect((await sync({ selection })).writes).toEqual([]);
});

test('an unknown code stops the run before the first write', async () => {
	const { error, writes } = await sync({ selection: { families: ['shoes'] } });
	expect(error.message).toContain('Akeneo has no family "shoes"');
	expect(writes).toEqual([]);
});

test('a narrower selection leaves the configurables outside it alone', async () => {
	await sync();
	await edit('/product-models/FLASK', { values: { material: value('Cork') } });
	const { summary, writes } = await sync({ selection: { categories: ['tents'] } });
	expect(summary).toMatchObject({ unchanged: 2, updated: 0 });
	expect(writes).toEqual([]);
});
