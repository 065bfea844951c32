import { json } from '../../sandbox/kit/server';
import { usd, useMagento } from './magento.support';
import { value } from './sync.support';

const { world, held, save, edit, add, addOwn, settle } = useMagento();
const PNG =
	'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const ROLES = ['image', 'small_image', 'thumbnail'];

const idsOf = (...skus: string[]) => skus.map((sku) => held(sku).id).sort((a, b) => a - b);
const variantsOf = (sku: string) => held(sku).configurable_product_links;
const refuse = (test: (request: any) => boolean, reply: object = json(400, { message: 'No' })) =>
	world.shop.intercept((request: any, proceed: any) =>
		request.method === 'POST' && test(request) ? reply : proceed(),
	);

describe('a configurable', () => {
	test('is created in one save, in stock, with hidden variants', async () => {
		const { writes } = await settle();
		const saves = writes.filter(
			({ path, body }) => /all/.test(path) && body.includes('"sku":"FLASK"'),
		);
		expect(saves).toHaveLength(1);
		expect(held('FLASK')).toMatchObject({
			status: 1,
			visibility: 4,
			stock_item: { is_in_stock: true },
		});
		expect(variantsOf('FLASK')).toEqual(idsOf('FLASK-500', 'FLASK-750', 'FLASK-1000'));
		expect(held('FLASK-500').visibility).toBe(1);
		expect(held('JACKET-SQUALL').configurable_product_options).toHaveLength(2);
	});

	test('can vary by yes and no', async () => {
		await edit('/families/camping_gear/variants/by_proof', {
			code: 'by_proof',
			variant_attribute_sets: [
				{ level: 1, axes: ['waterproof'], attributes: ['waterproof', 'price'] },
			],
		});
		await edit('/product-models/BAG', {
			code: 'BAG',
			family_variant: 'by_proof',
			categories: ['camping'],
		});
		await add('DRY', { waterproof: value(true), price: usd('2.00') }, { parent: 'BAG' });
		await add('WET', { waterproof: value(false) }, { parent: 'BAG' });
		await settle();
		expect(variantsOf('BAG')).toEqual(idsOf('DRY', 'WET'));
		expect(held('BAG').status).toBe(1);
	});

	test('leaves out, with a warning, variants that Magento cannot tell apart', async () => {
		const size = { target: 'size', from: 'attribute', attribute: 'size', createOnly: true };
		const mapping = { overrides: [size] };
		await world.sync({ mapping });
		const setSize = (sku: string, value: string | null) =>
			save({ sku, custom_attributes: [{ attribute_code: 'size', value }] });
		setSize('JACKET-SQUALL-RED-S', held('JACKET-SQUALL-RED-M').size);
		setSize('JACKET-SQUALL-BLUE-S', null);
		const { problems, summary } = await settle({ mapping });
		expect(summary.failed).toBe(0);
		expect(variantsOf('JACKET-SQUALL')).toHaveLength(4);
		expect(
			problems
				.filter(({ cause }) => /is left out of/.test(cause))
				.sort((a, b) => b.sku.localeCompare(a.sku)),
		).toMatchObject([
			{ sku: 'JACKET-SQUALL-RED-S', cause: expect.stringContaining('same values') },
			{ sku: 'JACKET-SQUALL-BLUE-S', cause: expect.stringContaining("no value for 'size'") },
		]);
	});

	test('neither links nor unlinks a variant that fails', async () => {
		const restore = refuse(({ body }) => body.includes('"sku":"FLASK-500"'));
		await world.sync();
		expect(variantsOf('FLASK')).toEqual(idsOf('FLASK-750', 'FLASK-1000'));
		restore();
		await edit('/products/FLASK-750', { values: { weight: value(null) } });
		refuse(({ body }) => body.includes('"sku":"FLASK-750"'));
		expect((await world.sync()).summary.failed).toBe(1);
		expect(variantsOf('FLASK')).toEqual(idsOf('FLASK-500', 'FLASK-750', 'FLASK-1000'));
	});

	test('lets go of a variant that leaves, also after a run that was stopped halfway', async () => {
		await world.sync();
		await edit('/products/FLASK-500', { parent: null });
		const only = () => world.sync({ mode: 'input' }, { items: [{ sku: 'FLASK-500' }] });
		const restore = refuse(({ body }) => body.includes('"sku":"FLASK"'), {
			status: 403,
			body: '<html>',
		});
		expect((await only()).error).toBeDefined();
		expect(held('FLASK-500').visibility).toBe(4);
		restore();
		await only();
		expect(variantsOf('FLASK')).toEqual(idsOf('FLASK-750', 'FLASK-1000'));
		expect((await world.sync()).writes).toEqual([]);
	});

	test("does not take over the shop's own simple product", async () => {
		addOwn('FLASK');
		const { problems } = await settle();
		expect(problems[0]).toMatchObject({
			sku: 'FLASK',
			cause: expect.stringContaining('as a simple product'),
		});
		expect(held('FLASK')).toMatchObject({ type_id: 'simple', price: 1 });
	});

	test('of ours becomes a simple product when the PIM has it so', async () => {
		await world.sync();
		const { id } = held('FLASK');
		world.pim.admin('DELETE', '/product-models/FLASK');
		await add('FLASK', { price: usd('4.00') });
		await settle();
		expect(held('FLASK')).toMatchObject({ id, type_id: 'simple', price: 4, status: 1 });
	});
});

describe('images', () => {
	const gallery = (sku: string) =>
		held(sku).media_gallery_entries.map(({ file, types }: any) => [
			/[^/]*?(?=-pim|\.png)/.exec(file.split('/').pop())?.[0],
			types,
		]);
	const mugImage = () => world.pim.admin('GET', '/products/MUG-ENAMEL').body.values.image[0].data;
	const replaceImage = () =>
		edit('/products/PACK-DAY_20', { values: { image: value(mugImage()) } });

	test("are replaced in every view, and the shop's own stay with their roles", async () => {
		await world.sync();
		const content = { base64_encoded_data: PNG, type: 'image/png', name: 'own.png' };
		const own = { media_type: 'image', position: 5, types: ['thumbnail'], content };
		const [ours] = held('PACK-DAY_20').media_gallery_entries;
		expect(ours.types).toEqual(ROLES);
		save({ sku: 'PACK-DAY_20', media_gallery_entries: [ours, own] });
		await replaceImage();
		await settle();
		expect(gallery('PACK-DAY_20')).toEqual([
			['enamel-mug', ['image', 'small_image']],
			['own', ['thumbnail']],
		]);
		expect(held('PACK-DAY_20', 'fr').image).toContain('enamel-mug');
	});

	test('one that a save in a view has frozen is removed all the same', async () => {
		await world.sync();
		save({ sku: 'PACK-DAY_20' }, 'default');
		await replaceImage();
		await settle();
		expect(gallery('PACK-DAY_20')).toEqual([['enamel-mug', ROLES]]);
		expect(held('PACK-DAY_20', 'default').image).toContain('enamel-mug');
	});

	test('one that Magento refuses does not cost the product, and is sent by a later run', async () => {
		const message = 'The image content must be valid base64 encoded data.';
		const restore = refuse(({ body }) => body.includes('day-pack-pim'), json(400, { message }));
		const { summary, problems } = await world.sync();
		expect([summary.failed, gallery('PACK-DAY_20')]).toEqual([0, []]);
		expect(problems).toContainEqual(
			expect.objectContaining({ sku: 'PACK-DAY_20', level: 'warning' }),
		);
		restore();
		await settle();
		expect(gallery('PACK-DAY_20')).toEqual([['day-pack', ROLES]]);
	});
});

describe('links', () => {
	const links = (sku: string) =>
		held(sku)
			.product_links.map((link: any) => `${link.link_type} ${link.linked_product_sku}`)
			.sort();

	test("reach what is in the store, and those to the shop's own products stay", async () => {
		await add('OUTSIDE', {}, { categories: [] });
		await add(
			'A',
			{},
			{
				associations: { UPSELL: { products: ['MAT-FOAM', 'OUTSIDE'], product_models: ['FLASK'] } },
			},
		);
		await settle();
		expect(links('A')).toEqual(['upsell FLASK', 'upsell MAT-FOAM']);
		addOwn('OWN');
		const own = { sku: 'A', link_type: 'upsell', linked_product_sku: 'OWN' };
		save({ sku: 'A', product_links: [...held('A').product_links, own] });
		await edit('/products/A', {
			associations: { UPSELL: { products: [], product_models: ['FLASK'] } },
		});
		expect((await settle()).summary.updated).toBe(1);
		expect(links('A')).toEqual(['upsell FLASK', 'upsell OWN']);
	});
});

test.each([3, 20, 35, 50, 60])(
	'a run stopped at product save %i is completed by the next',
	async (limit) => {
		let saves = 0;
		const restore = refuse(({ path }) => path.endsWith('/V1/products') && ++saves >= limit, {
			status: 403,
			body: '<html>',
		});
		expect((await world.sync()).error).toBeDefined();
		restore();
		expect((await settle()).summary.failed).toBe(0);
		expect(variantsOf('JACKET-SQUALL')).toHaveLength(6);
		expect(held('BLANKET-MOOR', 'fr').name).toBe('Plaid Moor');
		expect(held('PACK-DAY_20').media_gallery_entries).toHaveLength(1);
	},
);
