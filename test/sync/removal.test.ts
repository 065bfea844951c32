import { heldIn } from './held.support';
import { useSync, value } from './sync.support';

describe.each(['magento', 'oroCommerce'] as const)('%s', (store) => {
	const run = useSync(store);
	const sync = (parameters: any = {}, setup = {}) =>
		run.sync(
			{ ...parameters, options: { markerAttribute: 'akeneo_id', ...parameters.options } },
			setup,
		);
	const held = (sku: string) => heldIn(store, run.shop, sku);
	const remove = (...skus: string[]) =>
		skus.forEach((sku) => expect(run.pim.admin('DELETE', `/products/${sku}`).status).toBe(204));
	const causes = ({ problems }: any) => problems.map(({ cause }: any) => cause).join('\n');

	beforeEach(async () => expect((await sync()).summary).toMatchObject({ created: 29, failed: 0 }));

	test('a deleted product is kept, previewed, disabled once, and deleted, as asked', async () => {
		remove('MAT-FOAM');
		expect((await sync()).summary.removed).toBe(0);
		expect(held('MAT-FOAM').enabled).toBe(true);
		const preview = await sync({ removal: 'delete', preview: true });
		expect(preview.changes).toContainEqual(
			expect.objectContaining({ action: 'delete', sku: 'MAT-FOAM' }),
		);
		expect(preview.writes).toEqual([]);

		expect((await sync({ removal: 'disable' })).summary.removed).toBe(1);
		expect(held('MAT-FOAM').enabled).toBe(false);
		expect((await sync({ removal: 'disable' })).writes).toEqual([]);
		expect((await sync({ removal: 'delete' })).summary.removed).toBe(1);
		expect(held('MAT-FOAM')).toBeUndefined();
	});

	test('past the limit nothing is removed, and a warning says why', async () => {
		remove('MAT-FOAM', 'SKILLET-26', 'CAFE-SET', 'BEANIE-KNIT');
		const result = await sync({ removal: 'delete' });
		expect(causes(result)).toContain('4 of the 29 synced products would go');
		expect(held('MAT-FOAM')).toBeDefined();
		expect((await sync({ removal: 'delete', options: { removalLimit: 20 } })).summary.removed).toBe(
			4,
		);
	});

	test('an empty, narrow or wrong selection removes nothing, and says why', async () => {
		await run.edit('/families/unused', { code: 'unused', attributes: ['name'] });
		const everything = {
			removal: 'delete',
			options: { removalLimit: 100, removeDeselected: true },
		};
		expect(causes(await sync({ ...everything, selection: { families: ['unused'] } }))).toContain(
			'The selection holds no product',
		);
		expect(
			(await sync({ ...everything, selection: { families: ['nope'] } })).error.message,
		).toContain('nope');
		expect(
			causes(await sync({ removal: 'delete', selection: { families: ['apparel'] } })),
		).toContain('still exist in the PIM');
		expect((await sync()).summary).toMatchObject({ created: 0, updated: 0, unchanged: 29 });
	});

	test('a filter that leaves out every variant does not take a configurable off sale', async () => {
		await sync({ removal: 'delete', selection: { categories: ['tents'] } });
		expect(held('FLASK')).toMatchObject({ enabled: true, variants: 3 });
	});

	test('a renamed SKU keeps its record, and nothing is removed for it', async () => {
		const { id } = held('MAT-FOAM');
		await run.edit('/products/MAT-FOAM', { identifier: 'MAT-SOFT' });
		for (const preview of [true, false]) {
			expect((await sync({ removal: 'delete', preview })).summary).toMatchObject({
				created: 0,
				removed: 0,
				failed: 0,
			});
		}
		expect([held('MAT-FOAM'), held('MAT-SOFT').id]).toEqual([undefined, id]);
	});

	test('with input items, only a named product is removed', async () => {
		const { uuid } = run.pim.admin('GET', '/products/MAT-FOAM').body as any;
		remove('MAT-FOAM', 'SKILLET-26');
		await sync({ mode: 'input', removal: 'delete' }, { items: [{ data: { product: { uuid } } }] });
		expect([held('MAT-FOAM'), held('SKILLET-26')?.sku]).toEqual([undefined, 'SKILLET-26']);
	});

	test('a run for changes notices that the last variant on sale was deleted', async () => {
		const changes = { mode: 'changes', removal: 'delete' };
		const staticData = {};
		for (const sku of ['FLASK-500', 'FLASK-750'])
			await run.edit(`/products/${sku}`, { enabled: false });
		run.pim.clock.advance(3_600_000);
		await sync(changes, { staticData });
		remove('FLASK-1000');
		await sync(changes, { staticData });
		expect(held('FLASK')).toMatchObject({ enabled: false, variants: 2 });
	});

	test('a run for changes reads only those, also when a variant has moved', async () => {
		const staticData = {};
		expect((await sync({ mode: 'changes' }, { staticData })).summary).toMatchObject({
			mode: 'all',
			unchanged: 29,
		});
		await run.edit('/products/FLASK-500', { parent: null });
		await run.edit('/products/MAT-FOAM', { values: { material: value('Cork') } });
		const { summary } = await sync({ mode: 'changes' }, { staticData });
		expect(summary.mode).toBe('changes');
		expect(summary.updated + summary.unchanged).toBe(5);
		expect([held('MAT-FOAM').material, held('FLASK').variants]).toEqual(['Cork', 2]);
	});
});
