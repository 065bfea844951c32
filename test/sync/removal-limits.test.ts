import { heldIn } from './held.support';
import { useSync } from './sync.support';

const run = useSync('magento');
const held = (sku: string) => heldIn('magento', run.shop, sku);
const remove = (sku: string) =>
	expect(run.pim.admin('DELETE', `/products/${sku}`).status).toBe(204);

beforeEach(async () => expect((await run.sync()).summary.created).toBe(29));

test('the limit is rounded up, so that a tenth of 29 products is three', async () => {
	['MAT-FOAM', 'SKILLET-26', 'CAFE-SET'].forEach(remove);
	expect((await run.sync({ removal: 'delete' })).summary.removed).toBe(3);
});

test('a run for changes does not take a product that it did not read for deselected', async () => {
	const options = { removeDeselected: true, removalLimit: 100 };
	const changes = { mode: 'changes', removal: 'delete', options };
	const staticData = {};
	run.pim.clock.advance(3_600_000);
	await run.sync(changes, { staticData });
	await run.edit('/products/MAT-FOAM', { enabled: false });

	const { summary } = await run.sync(changes, { staticData });

	expect(summary).toMatchObject({ mode: 'changes', updated: 1, removed: 0 });
	expect(held('SKILLET-26')).toBeDefined();
});

test.each([
	['simple', undefined],
	['configurable', 'MAT-FOAM'],
])("renamed to the SKU of the shop's own %s product, the old one is then %s", async (type, old) => {
	const product = { sku: 'MAT-SOFT', name: 'Own', attribute_set_id: 4, type_id: type, price: 1 };
	expect(run.shop.admin('POST', '/rest/all/V1/products', { product }).status).toBe(200);
	await run.edit('/products/MAT-FOAM', { identifier: 'MAT-SOFT' });

	const { summary } = await run.sync({ removal: 'delete' });

	expect(summary.failed).toBe(old ? 1 : 0);
	expect(held('MAT-FOAM')?.sku).toBe(old);
});
