import { json } from '../../sandbox/kit/server';
import { heldIn } from './held.support';
import { useSync, value } from './sync.support';

const HOUR_MS = 3_600_000;
const run = useSync('magento');
const held = (sku: string) => heldIn('magento', run.shop, sku);
let staticData: any;
const syncChanges = (parameters = {}) =>
	run.sync({ mode: 'changes', ...parameters }, { staticData });

beforeEach(async () => {
	staticData = {};
	await syncChanges();
	await run.edit('/products/MAT-FOAM', { values: { material: value('Cork') } });
	run.pim.clock.advance(HOUR_MS);
});

test('the watermark moves past a change once it is in the store', async () => {
	expect((await syncChanges()).summary).toMatchObject({
		mode: 'changes',
		updated: 1,
		unchanged: 0,
	});
	expect((await syncChanges()).summary).toMatchObject({ updated: 0, unchanged: 0 });
});

test('a preview and a run that ends in an error leave the watermark', async () => {
	await syncChanges({ preview: true });
	const restore = run.shop.intercept((request: any, proceed: any) =>
		request.method === 'POST' ? { status: 403, body: '<html>' } : proceed(),
	);
	expect((await syncChanges()).error).toBeDefined();
	restore();
	await syncChanges();
	expect(held('MAT-FOAM').material).toBe('Cork');
});

test('a product that failed is tried again, although it has not changed since', async () => {
	const restore = run.shop.intercept((request: any, proceed: any) =>
		request.method === 'POST' ? json(400, { message: 'No' }) : proceed(),
	);
	expect((await syncChanges()).summary.failed).toBe(1);
	restore();
	expect((await syncChanges()).summary).toMatchObject({ mode: 'changes', updated: 1 });
	expect(held('MAT-FOAM').material).toBe('Cork');
});

test('other settings bring a whole pass', async () => {
	const mapping = { overrides: [{ target: 'meta_title', from: 'constant', constant: 'Shop' }] };
	expect((await syncChanges({ mapping })).summary).toMatchObject({ mode: 'all', updated: 29 });
});

test("a new product whose SKU the store cannot tell from another's fails, and overwrites nothing", async () => {
	const before = held('CAFE-SET');
	await run.edit(`/products/${encodeURI('CAFÉ-SET')}`, {
		identifier: 'CAFÉ-SET',
		categories: ['kitchen'],
		values: { name: value('Twin', 'en_US') },
	});
	for (const mode of ['changes', 'changes', 'all']) {
		const { problems } = await syncChanges({ mode });
		expect(problems).toContainEqual(
			expect.objectContaining({
				level: 'failure',
				sku: 'CAFÉ-SET',
				cause: expect.stringContaining('"CAFE-SET"'),
			}),
		);
		expect(held('CAFE-SET')).toEqual(before);
	}
});

test("a copy made in the store's admin is not ours", async () => {
	const { akeneo_id, akeneo_sync, attribute_set_id } = held('MAT-FOAM');
	const custom_attributes = Object.entries({ akeneo_id, akeneo_sync }).map(
		([attribute_code, value]) => ({ attribute_code, value }),
	);
	run.shop.admin('POST', '/rest/all/V1/products', {
		product: {
			sku: 'COPY',
			name: 'Copy',
			price: 1,
			type_id: 'simple',
			attribute_set_id,
			custom_attributes,
		},
	});
	run.pim.admin('DELETE', '/products/MAT-FOAM');
	await syncChanges({ removal: 'delete' });
	expect([held('MAT-FOAM'), held('COPY').akeneo_id]).toEqual([undefined, akeneo_id]);
});
