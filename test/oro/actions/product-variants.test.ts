import { useProducts } from './product.support';

const { oro, held, variantsOf, upsert, tryUpsert, writes } = useProducts();

const PARENT = { sku: 'TEE', name: 'Tee', variantFields: 'color', variants: 'TEE-RED, TEE-BLUE' };
const RED = { sku: 'TEE-RED', name: 'Red tee', color: 'red' };
const BLUE = { sku: 'TEE-BLUE', name: 'Blue tee', color: 'blue' };

// https://github.com/oroinc/orocommerce/issues/78
test('a parent, its variants and their links are written once, in any order', async () => {
	const [parent] = await upsert([PARENT, RED, BLUE]);
	expect(parent).toMatchObject({ sku: 'TEE', variants: ['TEE-RED', 'TEE-BLUE'] });
	expect(held('TEE')).toMatchObject({ productType: 'configurable', variantFields: ['color'] });
	await upsert([PARENT, RED, BLUE]);
	expect(variantsOf('TEE')).toEqual(['TEE-RED', 'TEE-BLUE']);
	expect(writes()).toHaveLength(3);
});

test('a new list of variants unlinks the others and keeps the links that stay', async () => {
	await upsert([RED, BLUE, PARENT]);
	const [link] = oro.state.all('productvariantlinks');
	await upsert([{ sku: 'TEE', variants: ['TEE-RED'] }]);
	expect(oro.state.all('productvariantlinks')).toEqual([link]);
	expect(held('TEE-BLUE').color).toBe('blue');
});

test('parents follow their variants in batches too', async () => {
	const skus = Array.from({ length: 12 }, (_, n) => `TEE${n}`);
	await upsert(
		skus.flatMap((sku) => [
			{ ...PARENT, sku, variants: [`${sku}-R`, `${sku}-B`] },
			{ ...RED, sku: `${sku}-R` },
			{ ...BLUE, sku: `${sku}-B` },
		]),
	);
	for (const sku of skus) expect(variantsOf(sku)).toEqual([`${sku}-R`, `${sku}-B`]);
	expect(writes().map(({ method }) => method)).toEqual(['PATCH', 'PATCH', 'PATCH']);
});

test.each([
	[{ variants: 'TEE-RED, NOPE' }, /variant's SKU "NOPE"/],
	[{ variants: 'TEE' }, /variant's SKU "TEE"/],
	[{ variantFields: 'material' }, /'variantFields' has no choice "material"/],
	[{ productType: 'simple' }, /not configurable/],
	[{ variantFields: 'size' }, /no filled field/],
])('a parent with %j is not created', async (cells, cause) => {
	const [failed] = await tryUpsert([{ ...PARENT, ...cells }, RED, BLUE]);
	expect(failed.error).toMatch(cause);
	expect(held('TEE')).toBeUndefined();
});

test("a linked variant that takes its sibling's value is told to unlink first", async () => {
	await upsert([RED, BLUE, PARENT]);
	const [failed] = await tryUpsert([{ sku: 'TEE-BLUE', color: 'red' }]);
	expect(failed.details.remedy).toMatch(/out of its parent/);
	expect(held('TEE-BLUE').color).toBe('blue');
});
