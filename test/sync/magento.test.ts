import { usd, useMagento } from './magento.support';
import { value } from './sync.support';

const { world, held, save, edit, add, addOwn, settle } = useMagento();
const mapping = (target: string, attribute: string) => ({
	mapping: { overrides: [{ target, from: 'attribute', attribute }] },
});
const names = (en: string | null, fr: string | null) => ({
	name: [...value(en, 'en_US'), ...value(fr, 'fr_FR')],
});

describe('values', () => {
	test('arrive in the form in which Magento holds them', async () => {
		await add('A/1 é', {
			name: value('Mug 😀', 'en_US'),
			description: value('x'.repeat(300), 'en_US', 'ecommerce'),
			price: usd('12.50'),
			weight: value({ amount: '500', unit: 'GRAM' }),
			capacity: value({ amount: '0.5', unit: 'LITER' }),
			waterproof: value(false),
			release_date: value('2024-03-05T00:00:00+01:00'),
		});
		const { problems } = await settle(mapping('meta_title', 'description'));
		expect(problems.filter(({ sku }) => sku === 'A/1 é')).toHaveLength(2);
		expect(held('A/1 é')).toMatchObject({
			name: 'Mug ',
			meta_title: 'x'.repeat(255),
			price: 12.5,
			weight: 1.102311,
			waterproof: '0',
			release_date: '2024-03-05 00:00:00',
			status: 1,
		});
		expect(held('FLASK-500').price).toBe(24);
	});

	test('the order of a multiselect is no difference', async () => {
		await world.sync();
		const value = held('CUSHION-WOOL').seasons.split(',').reverse().join();
		save({ sku: 'CUSHION-WOOL', custom_attributes: [{ attribute_code: 'seasons', value }] });
		expect((await world.sync()).writes).toEqual([]);
	});

	test('a product that loses its price is disabled, and a lost value is cleared', async () => {
		await add('NO-PRICE', {});
		await world.sync();
		expect(held('NO-PRICE')).toMatchObject({ name: 'NO-PRICE', price: 0, status: 2 });
		await edit('/products/MAT-FOAM', {
			values: { price: value([]), material: value(null), weight: value(null) },
		});
		expect((await settle()).writes).toHaveLength(1);
		const { status, material, weight } = held('MAT-FOAM');
		expect([status, material, weight]).toEqual([2, undefined, undefined]);
	});

	test('changes of price alone go in one request', async () => {
		await world.sync();
		for (const sku of ['MAT-FOAM', 'FLASK-500'])
			await edit(`/products/${sku}`, { values: { price: usd('3.10') } });
		const { writes } = await settle();
		expect(writes.map(({ path }) => path)).toEqual(['/rest/all/V1/products/base-prices']);
		expect([held('MAT-FOAM').price, held('FLASK-500', 'fr').price]).toEqual([3.1, 3.1]);
	});

	test('with Save Prices One by One, a new price is a product save', async () => {
		await world.sync();
		await edit('/products/MAT-FOAM', { values: { price: usd('3.10') } });
		const { writes } = await world.sync({ options: { savePricesSingly: true } });
		expect(writes.map(({ path }) => path)).toEqual(['/rest/all/V1/products']);
		expect([held('MAT-FOAM').price, held('MAT-FOAM', 'fr').price]).toEqual([3.1, 3.1]);
		expect((await world.sync()).writes).toEqual([]);
	});

	test('another family brings another attribute set', async () => {
		await world.sync();
		await edit('/products/MAT-FOAM', { family: 'apparel', values: { size: value('m') } });
		await settle();
		expect(held('MAT-FOAM').attribute_set_id).toBe(held('BEANIE-KNIT').attribute_set_id);
		expect(held('MAT-FOAM').size).toBe(held('JACKET-SQUALL-RED-M').size);
	});

	test("a product leaves its last category, and stays in the shop's own", async () => {
		await world.sync();
		const { body: own } = world.shop.admin('POST', '/rest/all/V1/categories', {
			category: { parent_id: 2, name: 'Own', is_active: true },
		});
		world.shop.admin('POST', `/rest/all/V1/categories/${own.id}/products`, {
			productLink: { sku: 'MAT-FOAM', category_id: String(own.id), position: 0 },
		});
		for (const sku of ['MAT-FOAM', 'CAFE-SET'])
			await edit(`/products/${sku}`, { categories: ['master'] });
		await settle();
		expect(held('MAT-FOAM').category_ids).toEqual([String(own.id)]);
		expect(held('CAFE-SET').category_ids).toEqual([]);
	});
});

describe('a store view', () => {
	test('gets only what differs, and returns to inheriting', async () => {
		await add('P', names('Lamp', 'Lampe'));
		await add('Q', names('Tube', 'Tube'));
		const { writes } = await settle();
		const inViews = writes.filter(({ path }) => /^\/rest\/(fr|default)\/V1\/products$/.test(path));
		expect(inViews.filter(({ body }) => body.includes('"Q"'))).toEqual([]);
		expect(held('P', 'fr')).toMatchObject({ name: 'Lampe', url_key: 'lamp-p' });
		await edit('/products/P', { values: names('Lamp', null) });
		await settle();
		save({
			sku: 'P',
			name: 'Light',
			custom_attributes: [{ attribute_code: 'url_key', value: 'k' }],
		});
		expect(held('P', 'fr')).toMatchObject({ name: 'Light', url_key: 'k' });
	});

	test('keeps its value when the global one moves away from it', async () => {
		await add('P', names('Tube', 'Tube'));
		await world.sync();
		await edit('/products/P', { values: names('Pipe', 'Tube') });
		await settle();
		expect([held('P').name, held('P', 'fr').name]).toEqual(['Pipe', 'Tube']);
	});

	test('with a frozen copy of the global value does not go stale', async () => {
		await add('P', names('Tube', null));
		await world.sync();
		save({ sku: 'P', name: 'Tube' }, 'fr');
		await edit('/products/P', { values: names('Pipe', null) });
		await settle();
		expect(held('P', 'fr').name).toBe('Pipe');
	});
});

describe('URL keys', () => {
	test('differ for products of one name, also in a view, and outlast a new name', async () => {
		for (const sku of ['1234', '1235']) await add(sku, names('Red Shirt', 'Chemise'));
		await world.sync();
		await edit('/products/1234', { values: names('Top', 'Haut') });
		await settle();
		expect(held('1234', 'fr')).toMatchObject({ name: 'Haut', url_key: 'red-shirt-1234' });
		expect(held('1235', 'fr')).toMatchObject({ name: 'Chemise', url_key: 'red-shirt-1235' });
	});

	test('one that the shop has taken gets a hash', async () => {
		await add('BAD', {});
		addOwn('theirs', { name: 'Bad' });
		expect((await settle()).summary.failed).toBe(0);
		expect(held('BAD').url_key).toMatch(/^bad-[0-9a-f]{6}$/);
	});

	test('a mapped one follows the PIM in each language, with a hash on a clash', async () => {
		const parameters = mapping('url_key', 'name');
		await add('P', names('Lamp', 'Lumière'));
		await world.sync(parameters);
		await add('Q', names('Lamp', null));
		await add('R', names('Light', 'Lumière'));
		expect((await settle(parameters)).summary.failed).toBe(0);
		expect([held('P').url_key, held('P', 'fr').url_key]).toEqual(['lamp', 'lumiere']);
		expect(held('Q', 'fr').url_key).toMatch(/^lamp-[0-9a-f]{6}$/);
		expect(held('R', 'fr').url_key).toMatch(/^lumiere-[0-9a-f]{6}$/);
	});

	test("a variant that leaves gives up its parent's mapped keys", async () => {
		const parameters = mapping('url_key', 'name');
		await world.sync(parameters);
		await edit('/products/FLASK-500', { parent: null });
		expect((await settle(parameters)).summary.failed).toBe(0);
		expect(held('FLASK-500').visibility).toBe(4);
		for (const view of ['all', 'fr'])
			expect(held('FLASK-500', view).url_key).toContain(`${held('FLASK', view).url_key}-`);
	});

	test('a mapped one without languages reaches a view that has a name', async () => {
		const parameters = mapping('url_key', 'material');
		await add('P', { ...names('Lamp', 'Lampe'), material: value('Brass') });
		await world.sync(parameters);
		await edit('/products/P', { values: { material: value('Tin') } });
		await settle(parameters);
		expect(held('P', 'fr')).toMatchObject({ name: 'Lampe', url_key: 'tin' });
	});
});

describe('identity', () => {
	test("a renamed SKU is followed, and not to a copy made in the shop's admin", async () => {
		await world.sync();
		const { id, akeneo_id, custom_attributes, attribute_set_id } = held('MAT-FOAM');
		const markers = custom_attributes.filter((one: any) => /^akeneo_/.test(one.attribute_code));
		addOwn('COPY', { attribute_set_id, custom_attributes: markers });
		await edit(`/products-uuid/${akeneo_id}`, { values: { sku: value('MAT-NEW') } });
		await settle({ removal: 'delete' });
		expect([held('MAT-NEW').id, held('MAT-FOAM'), held('COPY').price]).toEqual([id, undefined, 1]);
	});

	test("the shop's own product is not taken for one that differs by an accent", async () => {
		addOwn('CAFÉ-SET');
		const { problems } = await settle();
		expect(problems[0]).toMatchObject({ level: 'failure', sku: 'CAFE-SET' });
		expect(held('CAFÉ-SET')).toMatchObject({ sku: 'CAFÉ-SET', price: 1 });
	});

	test('a create whose reply is lost is looked up, not repeated', async () => {
		await add('LOST', names('Lost', 'Perdu'));
		const isCreate = ({ path, body }: any) =>
			path === '/rest/all/V1/products' && body.includes('"LOST"');
		world.shop.intercept(async (request: any, proceed: any) => {
			const reply = await proceed();
			return isCreate(request) ? 'cut' : reply;
		});
		const { summary, writes } = await world.sync();
		expect(summary.failed).toBe(0);
		expect(writes.filter(isCreate)).toHaveLength(1);
		expect(held('LOST', 'fr').name).toBe('Perdu');
	});

	test('removal finds our products on every page of the list', async () => {
		const skus = Array.from({ length: 310 }, (_, index) => `N-${index}`);
		for (const sku of skus) await add(sku, {});
		await world.sync();
		const gone = ['N-0', 'N-150', 'N-299', 'N-309', 'N-99'];
		for (const sku of gone) world.pim.admin('DELETE', `/products/${sku}`);
		await world.sync({ removal: 'delete' });
		expect(skus.filter((sku) => !held(sku)).sort()).toEqual(gone);
	}, 60_000);
});
