import { heldIn } from './held.support';
import { useSync, value } from './sync.support';

const run = useSync('magento');
const held = (sku: string) => heldIn('magento', run.shop, sku);
const sync = (overrides: object[], options = {}) => run.sync({ mapping: { overrides }, options });
const from = (target: string, attribute: string, more = {}) => ({
	target,
	from: 'attribute',
	attribute,
	...more,
});
const constant = (target: string, text: unknown, more = {}) => ({
	target,
	from: 'constant',
	constant: text,
	...more,
});

test('an override takes another attribute, through a transform', async () => {
	await run.edit('/products/MAT-FOAM', {
		values: {
			description: value(
				'<p>Soft &amp; dry</p><script>x()</script><p>Light</p>',
				'en_US',
				'ecommerce',
			),
			material: value('A < B C'),
			color: value('red'),
			weight: value({ amount: '400', unit: 'GRAM' }),
		},
	});
	const overrides = [
		from('meta_description', 'description', { transform: 'stripHtml' }),
		from(' Short_Description ', 'MATERIAL', { transform: 'textToHtml' }),
		from('color', 'color'),
		from('shade', 'color', { transform: 'upperCase' }),
		from('grams', 'weight', { transform: 'amountOnly' }),
	];
	expect(await sync(overrides)).toMatchObject({ error: undefined, summary: { failed: 0 } });
	const product = held('MAT-FOAM');
	expect(product).toMatchObject({
		meta_description: 'Soft & dry Light',
		short_description: '<p>A &lt; B C</p>',
		shade: 'RED',
	});
	expect([Number(product.grams), product.material, product.description]).toEqual([
		400,
		undefined,
		expect.stringContaining('<p>'),
	]);
	expect((await sync(overrides)).writes).toEqual([]);
});

test('an axis follows its attribute to another store field', async () => {
	expect((await sync([from('colour', 'color')])).summary.failed).toBe(0);
	const { body } = run.shop.admin('GET', '/rest/all/V1/products/attributes/colour');
	const [axis] = held('BLANKET-MOOR').extension_attributes.configurable_product_options;
	expect(Number(axis.attribute_id)).toBe(body.attribute_id);
});

test("constants reach the store's own fields, and one set on creation only is then left alone", async () => {
	const overrides = [
		constant('price', '9,50'),
		constant('tax_class_id', 'None'),
		constant('meta_title', 'New', { createOnly: true }),
	];
	await sync(overrides);
	expect(held('HAMMOCK-BREEZE')).toMatchObject({
		price: 9.5,
		enabled: true,
		tax_class_id: '0',
		meta_title: 'New',
	});
	run.shop.admin('POST', '/rest/all/V1/products', {
		product: {
			sku: 'MAT-FOAM',
			custom_attributes: [{ attribute_code: 'meta_title', value: 'Edited' }],
		},
	});
	expect((await sync(overrides)).writes).toEqual([]);
	expect(held('MAT-FOAM').meta_title).toBe('Edited');
});

test('with prices left to the store, a product is enabled once the store has one', async () => {
	const overrides = [{ target: 'price', from: 'nothing' }];
	expect((await sync(overrides)).problems).toContainEqual(
		expect.objectContaining({
			cause: expect.stringContaining('No attribute is mapped to the price'),
		}),
	);
	expect(held('MAT-FOAM')).toMatchObject({ price: 0, enabled: false });
	run.shop.admin('POST', '/rest/all/V1/products', { product: { sku: 'MAT-FOAM', price: 7 } });
	await sync(overrides);
	expect(held('MAT-FOAM')).toMatchObject({ price: 7, enabled: true });
});

test('with only overrides, nothing else is mapped but the axes', async () => {
	expect((await sync([from('name', 'name')], { onlyOverrides: true })).summary.failed).toBe(0);
	expect([held('MAT-FOAM').description, held('MAT-FOAM').material, held('FLASK').variants]).toEqual(
		[undefined, undefined, 3],
	);
});

test.each<[object[], RegExp]>([
	[[from('name', 'nope')], /no choice "nope"/],
	[[from('a', 'name'), from('A', 'material')], /Row 2 .* a second time/],
	[[constant('sku', 'X')], /sets itself/],
	[[constant('price', '1,234')], /two ways/],
	[[from('price', 'material')], /no amount/],
	[[from('size', 'size', { transform: 'toText' })], /vary by "size"/],
	[[from('a', 'material', { transform: 'amountOnly' })], /no measurement/],
])('%j is refused before the first write', async (overrides, message) => {
	const { error, writes } = await sync(overrides);
	expect(error.message).toMatch(message);
	expect(writes).toEqual([]);
});
