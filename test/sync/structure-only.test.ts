import { useSync } from './sync.support';

describe.each(['magento', 'oroCommerce'] as const)('the structure only, to %s', (store) => {
	const run = useSync(store);

	test('reads no product, and leaves a later run no category, attribute or family to write', async () => {
		const { summary, problems } = await run.sync({ mode: 'structure' });

		expect(summary).toMatchObject({ mode: 'structure', created: 0, unchanged: 0, failed: 0 });
		// Oro's API cannot create structure, so there it is only matched.
		const outcome = store === 'magento' ? 'created' : 'unchanged';
		for (const counts of Object.values(summary.structure))
			expect(counts[outcome]).toBeGreaterThan(0);
		expect(JSON.stringify(problems)).not.toContain('holds no product');
		expect(run.pim.requests.filter(({ path }) => path.includes('/product'))).toEqual([]);

		const { summary: later } = await run.sync();
		expect(later.created).toBeGreaterThan(0);
		for (const kind of ['category', 'attribute', 'family'])
			expect(later.structure[kind]).toMatchObject({ created: 0, updated: 0 });
	});

	test('removes nothing and leaves the watermark', async () => {
		const staticData = {};
		await run.sync({ mode: 'changes' }, { staticData });
		const before = JSON.stringify(staticData);
		expect(before).toContain('watermark');
		await run.pim.admin('DELETE', '/products/MAT-FOAM');
		run.pim.clock.advance(3_600_000);

		const { error, writes } = await run.sync(
			{ mode: 'structure', removal: 'delete' },
			{ staticData },
		);

		expect(error).toBeUndefined();
		expect(writes).toEqual([]);
		expect(JSON.stringify(staticData)).toBe(before);
	});
});
