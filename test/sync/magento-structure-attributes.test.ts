import { family, field, labels, option, useStructure } from './magento-structure.support';

const store = useStructure({
	storeViews: [
		{ code: 'default', locale: 'en_US' },
		{ code: 'fr', locale: 'fr_CA' },
		{ code: 'it', locale: 'it_IT' },
		{ code: 'trade', locale: 'de_DE', website: 'trade' },
	],
});
const { sync, run, admin, get, attribute, addAttribute, optionLabels, sets } = store;
const select = (code: string, ...options: object[]) => ({
	fields: [field(code, 'select', { options })],
});

describe('attributes', () => {
	it.each([
		['text', 'text'],
		['longText', 'textarea'],
		['integer', 'text'],
		['decimal', 'text'],
		['measurement', 'text'],
		['boolean', 'boolean'],
		['date', 'date'],
		['select', 'select'],
		['multiselect', 'multiselect'],
		['price', 'price'],
	])('makes a %s a %s, as the preview foresees', async (type, input) => {
		const parts = { fields: [field('a', type)] };
		const foreseen = (await run(parts, { preview: true })).structure.target('a');
		const { structure } = await sync(parts);
		expect(attribute('a')).toMatchObject({ frontend_input: input, scope: 'global' });
		expect(foreseen?.id).toBeUndefined();
		expect(structure.target('a')).toEqual({ ...foreseen, id: attribute('a').attribute_id });
	});

	it('gives a localizable one the store scope, and follows its labels', async () => {
		const care = (en: string, fr?: string) => ({
			fields: [field('care', 'text', { localizable: true, labels: labels(en, fr) })],
		});
		await sync(care('Care', 'Entretien'));
		expect(attribute('care')).toMatchObject({
			scope: 'store',
			default_frontend_label: 'Care',
			frontend_labels: [{ store_id: 2, label: 'Entretien' }],
		});
		await sync(care('Washing'));
		expect(attribute('care')).toMatchObject({
			scope: 'store',
			default_frontend_label: 'Washing',
			frontend_labels: [{ store_id: 2, label: 'Washing' }],
		});
	});

	it.each([
		['collection', /^akeneo_collection$/],
		['container_material', /^akeneo_container_material$/],
		['container', /^container$/],
		['is_virtual', /^akeneo_is_virtual$/],
		['available_in_categories', /^akeneo_available_in_categories$/],
		['cache_id_tags', /^akeneo_cache_id_tags$/],
		['type_id', /^akeneo_type_id$/],
		['3d', /^akeneo_3d$/],
		['status', /^akeneo_status$/],
		['image', /^akeneo_image$/],
		['cost', /^akeneo_cost$/],
		['id', /^akeneo_id_\w{6}$/],
		['akeneo_id', /^akeneo_akeneo_id$/],
		['x'.repeat(100), /^akeneo_x{46}_\w{6}$/],
	])('finds another code for %s', async (code, expected) => {
		const { structure, problems } = await sync({ fields: [field(code)] });
		expect(problems).toEqual([]);
		expect(attribute(structure.target(code)!.code).attribute_code).toMatch(expected);
	});

	it("leaves the shop's attribute of another type alone, and says where the values go", async () => {
		const own = addAttribute('size', 'text');
		const { structure, problems } = await sync(select('size', option('s')));
		expect(structure.target('size')?.code).toBe('akeneo_size');
		expect(attribute('size')).toEqual(own);
		expect(problems).toMatchObject([{ cause: expect.stringContaining('"akeneo_size"') }]);
	});

	it('does not take a store-scope attribute for an axis', async () => {
		addAttribute('size', 'select', { scope: 'store' });
		await sync({ fields: [field('size', 'select', { isAxis: true })] });
		expect(attribute('akeneo_size').scope).toBe('global');
	});

	it("lets core and chosen fields have Magento's own, without changing them", async () => {
		const before = ['name', 'weight', 'visibility'].map(attribute);
		const { structure, report } = await sync({
			fields: [
				field('name', 'text', { labels: labels('Title') }),
				field('weight', 'measurement'),
				field('visibility', 'text', { chosen: true }),
			],
		});
		expect(structure.target('weight')?.input).toBe('weight');
		expect((await structure.ensureOption('visibility', 'search'))?.id).toBe('3');
		expect((await structure.ensureOption('visibility', '2'))?.label).toBe('Catalog');
		expect(await structure.ensureOption('visibility', 'Everywhere')).toBeUndefined();
		expect(report.problems).toMatchObject([{ level: 'warning', option: 'Everywhere' }]);
		expect(['name', 'weight', 'visibility'].map(attribute)).toEqual(before);
	});

	it.each([
		field('manual', 'file'),
		field('sku', 'text', { chosen: true }),
		field('color', 'date', { chosen: true }),
	])('leaves out the $type for $code with one warning', async (unfit) => {
		const { structure, problems } = await sync({ fields: [unfit] });
		expect(structure.target(unfit.code)).toBeUndefined();
		expect(problems).toMatchObject([{ level: 'warning', attribute: unfit.code }]);
	});

	it('warns when a global attribute cannot hold translations', async () => {
		addAttribute('care', 'text');
		const { problems } = await sync({ fields: [field('care', 'text', { localizable: true })] });
		expect(problems).toMatchObject([{ cause: expect.stringContaining('only en_US') }]);
	});

	it('changes the signature when a field is added', async () => {
		const before = await run({ fields: [field('a')] });
		const after = await run({ fields: [field('a'), field('b')] });
		expect(after.structure.signature).not.toBe(before.structure.signature);
	});
});

describe('options', () => {
	it('shows the code to the admin, and a label in every view of the website', async () => {
		await sync(select('color', option('navy', 'Navy blue', 'Marine'), option('red', 'Red')));
		expect(optionLabels('color')).toEqual(['navy', 'red']);
		expect(optionLabels('color', 'fr')).toEqual(['Marine', 'Red']);
		expect(optionLabels('color', 'it')).toEqual(['Navy blue', 'Red']);
	});

	it('adopts by code, and then by the main label', async () => {
		const { options } = addAttribute('tint', 'select', {
			options: [{ label: 'BLUE' }, { label: 'Dark Red' }],
		});
		const { structure } = await sync(
			select('tint', option('navy', 'Blue'), option('blue', 'Sky'), option('wine', 'dark red')),
		);
		expect(structure.option('tint', 'blue')?.id).toBe(options[1].value);
		expect(structure.option('tint', 'wine')?.id).toBe(options[2].value);
		expect(optionLabels('tint').sort()).toEqual(['BLUE', 'Dark Red', 'navy']);
	});

	it("follows a label, and keeps the merchant's own translations", async () => {
		const { structure } = await sync(select('color', option('r', 'Red', 'Rouge')));
		const store_labels = ['Red', 'Rouge', 'Rosso', 'Rot'].map((label, index) => ({
			store_id: index + 1,
			label,
		}));
		admin('PUT', `/products/attributes/color/options/${structure.option('color', 'r')?.id}`, {
			option: { label: 'r', store_labels },
		});
		await sync(select('color', option('r', 'Ruby', 'Rouge')));
		const shown = ['default', 'fr', 'it', 'trade'].flatMap((view) => optionLabels('color', view));
		expect(shown).toEqual(['Ruby', 'Rouge', 'Rosso', 'Rot']);
	});

	it("takes the code 0, and a code that is another option's id", async () => {
		const { structure } = await sync(select('size', option('s')));
		const id = structure.option('size', 's')!.id!;
		await sync(select('size', option('s'), option('0', 'Zero')));
		await sync(select('size', option('s'), option('0', 'Nil'), option(id, 'Id')));
		expect(optionLabels('size')).toEqual(['s', '0', id]);
		expect(optionLabels('size', 'default')).toEqual(['s', 'Nil', 'Id']);
	});

	it('creates an unlisted option once, however many ask at a time', async () => {
		const { structure } = await run(select('screen'));
		const codes = ['32 in', '8 in', '32 in'];
		const made = await Promise.all(codes.map((code) => structure.ensureOption('screen', code)));
		expect(optionLabels('screen')).toEqual(['8 in', '32 in']);
		expect(made.map((one) => structure.optionLabel('screen', one!.id!))).toEqual(codes);
	});

	it('names an unlisted option in a preview, without creating it', async () => {
		const { structure } = await run(select('color'), { preview: true });
		expect(await structure.ensureOption('color', '32 in')).toEqual({ label: '32 in' });
		expect(optionLabels('color')).toEqual([]);
	});

	it.each([
		[false, 3],
		[true, 24],
	])('adds 450 in bulk (input limits: %s)', async (inputLimits, saves) => {
		store.shop.state.inputLimits = inputLimits;
		const codes = Array.from({ length: 450 }, (_, index) => `o${index}`);
		const { writes } = await sync(select('color', ...codes.map((code) => option(code))));
		expect(optionLabels('color')).toEqual(codes);
		expect(writes.filter(({ path }: any) => path.includes('/color'))).toHaveLength(saves);
	});
});

describe('attribute sets', () => {
	const members = (id?: number) =>
		get(`/products/attribute-sets/${id}/attributes`).map((one: any) => one.attribute_code);
	const names = () => sets().map((set: any) => set.attribute_set_name);

	it("holds a family's attributes, the built-in color too, and the hidden markers", async () => {
		const { structure } = await sync({
			fields: [field('color', 'select'), field('collection'), field('other')],
			families: [family('shoes', 'Shoes', ['color', 'collection'])],
		});
		const markers = ['akeneo_id', 'akeneo_sync'];
		const held = members(structure.set('shoes')?.id);
		expect(held).toEqual(expect.arrayContaining(['color', 'akeneo_collection', ...markers]));
		expect(held).not.toContain('other');
		expect(structure.set(null)).toEqual({ id: 4, name: 'Default' });
		expect(members(4)).toEqual(expect.arrayContaining(markers));
		expect(members(4)).not.toContain('color');
		expect(attribute('akeneo_id')).toMatchObject({ is_visible: false, is_visible_on_front: '0' });
	});

	it('gives a constant a place on products with no family', async () => {
		await sync({ fields: [field('origin', 'text', { source: undefined, chosen: true })] });
		expect(members(4)).toContain('origin');
	});

	it('adopts a set by name, and keeps it when the label changes', async () => {
		const own = admin('POST', '/products/attribute-sets', {
			attributeSet: { attribute_set_name: 'shoes' },
			skeletonId: 4,
		});
		await sync({ families: [family('f1', 'Shoes')] });
		const { structure } = await sync({ families: [family('f1', 'Footwear')] });
		expect(structure.set('f1')?.id).toBe(own.attribute_set_id);
		expect(names()).toEqual(['Default', 'Footwear']);
	});

	it('keeps families with one label apart, also when they are synced one by one', async () => {
		await sync({ families: [family('a', 'Bags'), family('b', 'Bags')] });
		await sync({ families: [family('c', 'Bags')] });
		expect(names()).toEqual(['Default', 'Bags', 'Bags (b)', 'Bags (c)']);
	});
});
