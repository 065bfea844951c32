import { collect } from '../../lib/collections';
import { json } from '../../sandbox/kit/server';
import { named, skus, useSource, value } from './source.support';

const NO_SUCH_UUID = '00000000-0000-4000-8000-000000000000';

describe.each(['7.0', '6.0'])('Akeneo %s', (version) => {
	const { pim, open, read, edit, held, rewrite, beVersion6 } = useSource();
	beforeEach(() => void (version === '6.0' && beVersion6()));
	const idOf = (sku: string) =>
		version === '6.0' ? `product:${sku}` : held(`/products/${sku}`).uuid;
	const variantsOf = async (sku: string, selection = {}, scope = {}) =>
		skus(named(await read(selection, scope), sku).model!.variants);

	test('gives each product once, and a root model with the variants of both levels', async () => {
		const products = await read();
		expect(new Set(skus(products)).size).toBe(17);
		expect(products).toHaveLength(17);
		expect(named(products, 'STOVE-POCKET')).toMatchObject({
			id: idOf('STOVE-POCKET'),
			enabled: false,
		});
		const jacket = named(products, 'JACKET-SQUALL');
		expect(jacket).toMatchObject({ id: 'model:JACKET-SQUALL', model: { axes: ['color', 'size'] } });
		expect(jacket.model!.variants).toHaveLength(6);
		expect(jacket.values).not.toHaveProperty('color');
		expect(named(products, 'JACKET-SQUALL-RED-S').values).toMatchObject({
			name: jacket.values.name,
			color: { '*': 'red' },
		});
	});

	test('names a measurement axis by its amount and symbol', async () => {
		edit('/products/FLASK-500', { values: { capacity: value({ amount: '0.5', unit: 'LITER' }) } });
		expect(named(await read(), 'FLASK-500').values.capacity).toEqual({ '*': '0.5 l' });
	});

	test('follows a parent that is spelled in another letter case', async () => {
		rewrite(/product/, (text) => text.replace(/"parent":"[^"]+"/g, (pair) => pair.toLowerCase()));
		expect(await variantsOf('JACKET-SQUALL')).toHaveLength(6);
		expect(await variantsOf('JACKET-SQUALL', {}, { keys: ['JACKET-SQUALL-RED-S'] })).toHaveLength(
			6,
		);
	});

	test('selects by family, by category with its children, and by completeness', async () => {
		expect(skus(await read({ families: ['APPAREL'] }))).toEqual(['BEANIE-KNIT', 'JACKET-SQUALL']);
		expect(skus(await read({ categories: ['Clothing'] }))).toEqual([
			'BEANIE-KNIT',
			'JACKET-SQUALL',
		]);
		edit('/products/BEANIE-KNIT', { values: { name: value(null, 'fr_FR') } });
		const complete = { families: ['apparel'], minCompleteness: 100 };
		for (const scope of [{}, { keys: ['BEANIE-KNIT', 'MAT-FOAM'] }]) {
			expect(skus(await read(complete, scope))).not.toContain('BEANIE-KNIT');
			const english = skus(await read({ ...complete, locales: ['en_US'] }, scope));
			expect(english).toContain('BEANIE-KNIT');
			expect(english).not.toContain('MAT-FOAM');
		}
	});

	test('selects a root by its variants, wherever it is itself', async () => {
		edit('/product-models/FLASK', { categories: [] });
		edit('/products/FLASK-750', { categories: ['tents'] });
		expect(await variantsOf('FLASK', { categories: ['tents'] })).toEqual(['FLASK-750']);
	});

	test('gives a root without variants, unless its family is not selected', async () => {
		edit('/product-models/BARE', { family_variant: 'textiles_by_color' });
		expect(await variantsOf('BARE', { categories: ['tents'] })).toEqual([]);
		expect(skus(await read({ families: ['apparel'] }))).not.toContain('BARE');
	});

	test('lets a linked model stand as its root, also outside the selection', async () => {
		const X_SELL = { products: ['CAFE-SET'], product_models: ['JACKET-SQUALL-RED', 'FLASK'] };
		edit('/products/MAT-FOAM', { associations: { X_SELL } });
		const { associations } = named(await read({ families: ['camping_gear'] }), 'MAT-FOAM');
		expect(associations.X_SELL!.sort()).toEqual(['CAFE-SET', 'FLASK', 'JACKET-SQUALL']);
	});

	test('reads by SKU, id and model code as a whole pass does', async () => {
		const keys = [' mat-foam', idOf('MAT-FOAM'), idOf('CAFE-SET'), 'FLASK-500', 'model:flask'];
		const products = await read({}, { keys: [...keys, 'jacket-squall-red', 'NOTHING'] });
		expect(skus(products)).toEqual(['CAFE-SET', 'FLASK', 'JACKET-SQUALL', 'MAT-FOAM']);
		expect(await read()).toEqual(expect.arrayContaining(products));
		expect(await read({}, { keys: [] })).toEqual([]);
		expect(skus(await read({ families: ['apparel'] }, { keys }))).toEqual([]);
	});

	test('reads named products that the index does not know yet', async () => {
		pim.setIndexLag(60_000);
		edit('/products/A/B%20%231', { categories: ['tents'] });
		const capacity = value({ amount: '2', unit: 'LITER' });
		edit('/products/FLASK-2000', { parent: 'FLASK', values: { capacity } });
		const products = await read({}, { keys: ['A/B #1', idOf('FLASK-2000')] });
		expect(skus(products)).toEqual(['A/B #1', 'FLASK']);
		expect(named(products, 'FLASK').model!.variants).toHaveLength(4);
	});

	test('locates what exists, in the selection and the index or not', async () => {
		const deleted = idOf('CAFE-SET');
		edit('/products/CAFE-SET', undefined, 'DELETE');
		pim.setIndexLag(60_000);
		edit('/products/FRESH', {});
		const present = [
			[idOf('MAT-FOAM'), 'MAT-FOAM'],
			[idOf('FRESH'), 'FRESH'],
			['product:skillet-26', 'SKILLET-26'],
			['model:flask', 'FLASK'],
		] as const;
		const { locate } = await open({ families: ['apparel'] });
		const ids = [...present.map(([id]) => id), deleted, 'model:NOTHING'];
		expect(await locate(ids)).toEqual(new Map(present));
	});
});

describe('locating', () => {
	const { pim, open, edit, held, beVersion6 } = useSource();

	test('follows a renamed SKU, and knows a product that has lost its SKU', async () => {
		const [renamed, nameless] = ['MAT-FOAM', 'CAFE-SET'].map(
			(sku) => held(`/products/${sku}`).uuid,
		);
		edit('/products/MAT-FOAM', { identifier: 'MAT-2' });
		edit(`/products-uuid/${nameless}`, { values: { sku: value(null) } });
		const found = await (await open()).locate([renamed, nameless]);
		expect(Object.fromEntries(found)).toEqual({ [renamed]: 'MAT-2', [nameless]: nameless });
	});

	test.each([
		['a missing permission', () => pim.denyPermission('list products')],
		['a PIM without UUIDs', beVersion6],
		["a proxy's 404", () => pim.intercept(() => ({ status: 404, body: '<h1>Not Found</h1>' }))],
		["a gateway's JSON 404", () => pim.intercept(() => json(404, { message: 'Not Found' }))],
		['an empty document', () => pim.intercept(() => json(200, { _embedded: { items: [] } }))],
	])('does not take %s for a deletion', async (_, cause) => {
		const { locate } = await open();
		expect(await locate([NO_SUCH_UUID])).toEqual(new Map());
		cause();
		await expect(locate([NO_SUCH_UUID])).rejects.toThrow(/Akeneo/);
	});

	test('refuses an id that is not ours', async () => {
		await expect((await open()).locate(['4711'])).rejects.toThrow('"4711" is not the id');
	});

	test('keeps the URL short for long SKUs', async () => {
		const long = Array.from({ length: 120 }, (_, index) => `${'é'.repeat(60)}${index}`);
		for (const sku of long) edit(`/products/${encodeURIComponent(sku)}`, { categories: ['tents'] });
		const { locate, pages } = await open();
		expect((await locate(long.map((sku) => `product:${sku}`))).size).toBe(120);
		expect(await collect(pages({ keys: long }))).toHaveLength(120);
		expect(Math.max(...pim.requests.map(({ target }) => target.length))).toBeLessThan(6000);
	});
});

describe('a large model', () => {
	const { pim, open, edit } = useSource();

	test('comes whole with 125 sub-models and 1,000 variants, in few requests', async () => {
		const codes = (prefix: string, length: number) => Array.from({ length }, (_, n) => prefix + n);
		edit('/product-models/BIG', { family_variant: 'apparel_by_color_and_size' });
		for (const size of codes('s', 8)) edit(`/attributes/size/options/${size}`, {});
		for (const color of codes('c', 125)) {
			edit(`/attributes/color/options/${color}`, {});
			edit(`/product-models/${color}`, {
				parent: 'BIG',
				family_variant: 'apparel_by_color_and_size',
				categories: ['jackets'],
				values: { color: value(color) },
			});
			for (const size of codes('s', 8))
				edit(`/products/${color}${size}`, { parent: color, values: { size: value(size) } });
		}
		const { pages } = await open();
		pim.clearLog();
		const { model } = named(await collect(pages({})), 'BIG');
		expect(new Set(skus(model!.variants)).size).toBe(1000);
		expect(pim.requests.length).toBeLessThanOrEqual(20);
	});
});
