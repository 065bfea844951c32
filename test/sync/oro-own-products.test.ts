import { MARKED, useOro } from './oro.support';

const { sync, shelf, patch } = useOro();

beforeEach(() => sync(MARKED));

test("a configurable of the shop's own keeps a variant that is ours", async () => {
	const sku = 'BLANKET-MOOR-RED';
	patch('BLANKET-MOOR', { attributes: { sku: 'OWN-BLANKETS', akeneo_id: null } });

	expect((await sync(MARKED)).summary).toMatchObject({ created: 1, failed: 0 });

	const held = await shelf();
	expect(held['OWN-BLANKETS'].variants).toContain(sku);
	expect(held['BLANKET-MOOR'].variants).toContain(sku);
});

test('a product that the shop has made a kit stays one', async () => {
	patch('MAT-FOAM', { attributes: { productType: 'kit' } });

	expect((await sync(MARKED)).writes).toEqual([]);
	expect((await shelf())['MAT-FOAM'].type).toBe('kit');
});
