import { MARKED, usd, useOro } from './oro.support';
import { value } from './sync.support';

const { setup, sync, edit, shelf } = useOro();

const BLANKETS = ['BLANKET-MOOR-BLUE', 'BLANKET-MOOR-GREEN', 'BLANKET-MOOR-RED'];

/** Akeneo lets a product change an axis value only while it has no parent. */
async function paint(sku: string, color: string) {
	await edit(`/products/${sku}`, { parent: null });
	await edit(`/products/${sku}`, { values: { color: value(color) } });
	await edit(`/products/${sku}`, { parent: 'BLANKET-MOOR' });
}

describe.each([
	['with a marker', MARKED],
	['without a marker', { options: { listChanges: true } }],
])('%s', (_, parameters) => {
	beforeEach(() => sync(parameters));

	async function syncAsPreviewed() {
		const preview = await sync({ ...parameters, preview: true });
		const { summary, changes } = await sync(parameters);
		expect(summary.failed).toBe(0);
		expect(changes).toEqual(preview.changes);
		expect((await sync(parameters)).writes).toEqual([]);
		return shelf();
	}

	test('two linked variants can swap their values', async () => {
		await paint('BLANKET-MOOR-RED', 'sand');
		await paint('BLANKET-MOOR-BLUE', 'red');
		await paint('BLANKET-MOOR-RED', 'blue');
		const held = await syncAsPreviewed();
		expect(held['BLANKET-MOOR']).toMatchObject({ axes: ['color'], variants: BLANKETS });
		expect(held['BLANKET-MOOR-RED'].color).toBe('Blue');
	});

	test('a variant that moves is linked to its new parent alone', async () => {
		await edit('/product-models/THROW', {
			code: 'THROW',
			family_variant: 'textiles_by_color',
			categories: ['textiles'],
		});
		await edit('/products/BLANKET-MOOR-RED', { parent: 'THROW' });
		const held = await syncAsPreviewed();
		expect(held.THROW.variants).toEqual(['BLANKET-MOOR-RED']);
		expect(held['BLANKET-MOOR'].variants).toEqual(BLANKETS.slice(0, 2));
	});

	test('a variant that leaves can lose its axis value', async () => {
		await edit('/products/BLANKET-MOOR-RED', { parent: null });
		await edit('/products/BLANKET-MOOR-RED', { values: { color: value(null) } });
		const held = await syncAsPreviewed();
		expect(held['BLANKET-MOOR-RED'].color).toBeUndefined();
		expect(held['BLANKET-MOOR'].variants).toEqual(BLANKETS.slice(0, 2));
	});

	test('a configurable is disabled when no variant is on sale, or none is left', async () => {
		await edit('/product-models/JACKET-SQUALL', { values: { price: usd(null) } });
		for (const sku of BLANKETS) setup.pim.admin('DELETE', `/products/${sku}`);
		const held = await syncAsPreviewed();
		expect(held['JACKET-SQUALL'].status).toBe('disabled');
		expect(held['JACKET-SQUALL'].variants).toHaveLength(6);
		expect(held['BLANKET-MOOR'].status).toBe('disabled');
		expect(held['BLANKET-MOOR'].variants).toBeUndefined();
	});
});

test('a variant that Oro refuses to change stays linked', async () => {
	await sync();
	await paint('BLANKET-MOOR-RED', 'sand');
	setup.shop.intercept((request, proceed) =>
		request.body.includes('"sand"')
			? { status: 400, body: JSON.stringify({ errors: [{ title: 'form constraint' }] }) }
			: proceed(),
	);
	expect((await sync()).summary.failed).toBe(1);
	expect((await shelf())['BLANKET-MOOR'].variants).toEqual(BLANKETS);
});

test('products follow their configurable into a family that Oro has gained', async () => {
	const family = setup.shop.state.find('attributefamilies', 'code', 'home_textiles')[0];
	setup.shop.state.delete(family);
	await sync();
	expect((await shelf())['BLANKET-MOOR'].family).toBe('default_family');
	setup.shop.addStructure({ families: [{ code: 'home_textiles', label: 'Textiles' }] });
	expect((await sync()).summary.failed).toBe(0);
	expect((await shelf())['BLANKET-MOOR']).toMatchObject({
		family: 'home_textiles',
		variants: BLANKETS,
	});
});
