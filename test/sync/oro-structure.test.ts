import { MARKED, failuresIn, one, useOro } from './oro.support';
import { value } from './sync.support';

const { setup, sync, edit, shelf, admin, patch } = useOro();

const warningOf = (problems, subject) =>
	problems.find((problem) => Object.entries(subject).every(([key, code]) => problem[key] === code));

async function addAttribute(code: string, type: string, more = {}) {
	const { group } = setup.pim.admin('GET', '/attributes/color').body as any;
	await edit(`/attributes/${code}`, { code, type, group, labels: { en_US: 'New' }, ...more });
	const { attributes } = setup.pim.admin('GET', '/families/camping_gear').body as any;
	await edit('/families/camping_gear', { attributes: [...attributes, code] });
}

test.each([
	[{ markerAttribute: 'nowhere' }, /no product attribute "nowhere"/],
	[{ markerAttribute: 'color' }, /holds no text/],
	[{ markerAttribute: 'material' }, /also takes values from the PIM/],
	[{ priceList: 'Wholesale' }, /no choice "Wholesale"/],
	[{ unit: 'barrel' }, /no choice "barrel"/],
])('the setting %j is refused before any write', async (options, message) => {
	const { error, writes } = await sync({ options });
	expect(error?.message).toMatch(message);
	expect(writes).toEqual([]);
});

test('a storefront credential is refused', async () => {
	setup.credentials.oroCommerceOAuth2Api.side = 'storefront';
	expect((await sync()).error?.message).toMatch(/storefront API cannot write/);
});

test('lists what Oro lacks, and a run for changes fills it in once it is there', async () => {
	await addAttribute('pole', 'pim_catalog_simpleselect');
	await edit('/attributes/pole/options/alu', { code: 'alu', labels: { en_US: 'Aluminium' } });
	await edit('/categories/domes', { parent: 'tents', labels: { en_US: 'Domes' } });
	await edit('/products/TENT-RIDGE-2', {
		categories: ['camping', 'domes'],
		values: { pole: value('alu') },
	});
	const staticData = {};
	const { problems, summary } = await sync({ mode: 'changes' }, { staticData });
	expect(summary.failed).toBe(0);
	expect(warningOf(problems, { attribute: 'pole' }).remedy).toMatch(
		/field name "pole", the type Select, the label "New", the options "Aluminium"/,
	);
	expect(warningOf(problems, { category: 'domes' }).cause).toContain(
		'"Outdoor / Camping / Tents / Domes"',
	);
	expect((await shelf())['TENT-RIDGE-2'].category).toBe('Outdoor / Camping');
	expect((await sync({ mode: 'changes' }, { staticData })).summary.mode).toBe('changes');

	setup.shop.addStructure({
		attributes: [{ name: 'pole', type: 'select', options: ['aluminium'] }],
		categories: [['Outdoor', 'Camping', 'Tents', 'domes']],
	});
	expect((await sync({ mode: 'changes' }, { staticData })).summary.mode).toBe('all');
	expect((await shelf())['TENT-RIDGE-2']).toMatchObject({
		pole: 'aluminium',
		category: 'Outdoor / Camping / Tents / domes',
	});
});

test('a family is matched by its prefixed code or its label, and is else the default one', async () => {
	const families = { 'MAT-FOAM': 'mats', 'MUG-ENAMEL': 'mugs', 'CAFE-SET': 'sets' };
	for (const [sku, code] of Object.entries(families)) {
		await edit(`/families/${code}`, {
			attributes: ['sku', 'name'],
			labels: { en_US: `All ${code}` },
		});
		await edit(`/products/${sku}`, { family: code });
	}
	setup.shop.addStructure({
		families: [
			{ code: 'Akeneo_mats', label: 'Other' },
			{ code: 'cups', label: 'all mugs' },
		],
	});
	const { problems } = await sync();
	const held = await shelf();
	expect(Object.keys(families).map((sku) => held[sku].family)).toEqual([
		'Akeneo_mats',
		'cups',
		'default_family',
	]);
	expect(warningOf(problems, { family: 'sets' }).remedy).toContain('the label "All sets"');
});

test('the size 105 is not taken for the option 10.5, whose ID is 105', async () => {
	await edit('/attributes/size/options/105', { code: '105', labels: { en_US: '105' } });
	await edit('/products/JACKET-105', {
		identifier: 'JACKET-105',
		parent: 'JACKET-SQUALL-RED',
		values: { size: value('105') },
	});
	const { problems } = await sync();
	expect(failuresIn(problems)).toMatchObject([
		{ sku: 'JACKET-105', cause: `Oro's attribute "size" has no option "105"` },
	]);
	expect((await shelf())['JACKET-SQUALL'].variants).toHaveLength(6);
});

test("a category of the shop's own stays when the PIM gives none, and one of the PIM's goes", async () => {
	await sync();
	const title = admin('GET', '/categorytitles?filter[string]=Shirts').data[0];
	patch('MAT-FOAM', {
		relationships: { category: one('categories', title.relationships.category.data.id) },
	});
	for (const sku of ['MAT-FOAM', 'CAFE-SET'])
		await edit(`/products/${sku}`, { categories: ['master'] });
	await sync();
	const held = await shelf();
	expect(held['MAT-FOAM'].category).toBe('Shirts');
	expect(held['CAFE-SET'].category).toBeUndefined();
});

test('a number with more places than its attribute has does not cost the product', async () => {
	await addAttribute('net_weight', 'pim_catalog_number', {
		decimals_allowed: true,
		negative_allowed: false,
	});
	await edit('/products/TENT-RIDGE-2', { values: { net_weight: value('1.2500') } });
	await edit('/products/MAT-FOAM', { values: { net_weight: value('1.2567') } });
	const { problems, summary } = await sync(MARKED);
	const held = await shelf();
	expect(summary.failed).toBe(0);
	expect(held['TENT-RIDGE-2'].net_weight).toBe('1.25');
	expect(held['MAT-FOAM'].net_weight).toBeUndefined();
	expect(warningOf(problems, { sku: 'MAT-FOAM' }).cause).toMatch(/"net_weight" was left out/);
});

test("a PIM attribute named like one of Oro's own fields leaves that field alone", async () => {
	await addAttribute('featured', 'pim_catalog_boolean');
	await edit('/products/MAT-FOAM', { values: { featured: value(true) } });
	const { problems } = await sync();
	expect(warningOf(problems, { attribute: 'featured' }).cause).toContain('"akeneo_featured"');
	expect((await shelf())['MAT-FOAM'].featured).toBe(false);
});
