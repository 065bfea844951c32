import { byId, conditions } from '../../support/actions';
import { addProducts } from '../auth.support';
import { useShop } from './shop.support';

const { store, run, held, failure, pick, writes } = useShop();

const attribute = byId('fabric');
const labelIn = (view, label) => ({ storeLabels: { labels: [{ storeView: byId(view), label }] } });
const optionsIn = (view = 'all') =>
	held('/products/attributes/fabric/options', view)
		.slice(1)
		.map(({ label }) => label);

beforeEach(() =>
	run('attribute.create', {
		code: ' Fabric ',
		label: 'Fabric',
		inputType: 'select',
		optionLabels: 'Cotton, Wool, Silk',
		fields: { is_searchable: 'yes' },
		...labelIn('fr', 'Tissu'),
	}),
);

describe('an attribute', () => {
	test('is created with its options, and found again', async () => {
		expect(held('/products/attributes/fabric')).toMatchObject({
			scope: 'global',
			is_searchable: '1',
		});
		const simple = { label: 'Fabric', is_searchable: true, options: ['Cotton', 'Wool', 'Silk'] };
		const filter = conditions({ field: 'attribute_code', operator: 'startsWith', value: 'fab' });

		expect(await run('attribute.get', { attribute })).toMatchObject([simple]);
		expect(await run('attribute.getAll', filter)).toMatchObject([simple]);
		expect(await pick('searchAttributes', {}, 'FAB')).toEqual([
			{ name: 'Fabric (fabric)', value: 'fabric' },
		]);
		expect(await pick('searchSelectAttributes', {}, 'meta_title')).toEqual([]);
	});

	test('is not overwritten by Create, nor created by Update', async () => {
		expect(await failure('attribute.create', { code: 'fabric', label: 'X' })).toMatch(
			/already exists/,
		);
		expect(await failure('attribute.update', { attribute: byId('fit'), label: 'X' })).toMatch(
			/fit/,
		);
		expect(store.state.attributes.byCode.has('fit')).toBe(false);
	});

	test('keeps its other labels and its options in an update', async () => {
		await run('attribute.update', {
			attribute,
			fields: { scope: 'Store View' },
			...labelIn('default', 'Cloth'),
		});

		expect(held('/products/attributes/fabric')).toMatchObject({
			scope: 'store',
			default_frontend_label: 'Fabric',
			frontend_labels: [{ label: 'Tissu' }, { label: 'Cloth' }],
		});
		expect(optionsIn()).toEqual(['Cotton', 'Wool', 'Silk']);
	});

	test('is deleted', async () => {
		expect(await run('attribute.delete', { attribute })).toMatchObject([{ deleted: true }]);
		expect(store.state.attributes.byCode.has('fabric')).toBe(false);
	});
});

describe('an option', () => {
	test('keeps its place and the store labels that an update does not give', async () => {
		const wool = { attribute, attributeOption: byId('wool') };
		await run('attributeOption.update', { ...wool, ...labelIn('fr', 'Laine') });
		await run('attributeOption.update', { ...wool, label: 'Merino' });

		expect(optionsIn('default')).toEqual(['Cotton', 'Merino', 'Silk']);
		const listed = await run('attributeOption.getAll', { attribute, storeView: byId('fr') });
		expect(listed.map(({ label }) => label)).toEqual(['Cotton', 'Laine', 'Silk']);
	});

	test('keeps its place among options that have no sort order', async () => {
		for (const option of store.state.attributes.require('fabric').options.values())
			option.sortOrder = 0;

		await run('attributeOption.update', {
			attribute,
			attributeOption: byId('Wool'),
			label: 'Merino',
		});

		expect(optionsIn()).toEqual(['Cotton', 'Merino', 'Silk']);
	});

	test("can be labelled 0, or with another option's id", async () => {
		const [{ id }] = await run('attributeOption.getAll', { attribute });
		const items = [{ label: 0 }, { label: id }];

		await run('attributeOption.create', { attribute, label: '={{ $json.label }}' }, { items });
		expect(optionsIn()).toEqual(['Cotton', 'Wool', 'Silk', '0', id]);

		const [cotton] = await pick('searchAttributeOptions', {
			resource: 'attributeOption',
			attribute,
		});
		await run('attributeOption.delete', { attribute, attributeOption: byId(cotton.value) });
		expect(optionsIn()).toEqual(['Wool', 'Silk', '0', id]);
	});

	test('is never created twice', async () => {
		expect(await failure('attributeOption.create', { attribute, label: 'WOOL' })).toMatch(
			/already has/,
		);
		store.clearLog();

		const [first, second] = await run(
			'attributeOption.upsert',
			{ attribute, label: 'Linen' },
			{ items: [{}, {}] },
		);

		expect(second).toEqual(first);
		expect(writes()).toHaveLength(1);
		expect(optionsIn()).toEqual(['Cotton', 'Wool', 'Silk', 'Linen']);
	});
});

describe('an attribute set', () => {
	const attributeSet = byId('Shirts');

	test('is created, given an attribute in a new group, renamed and deleted', async () => {
		const [{ attribute_set_id: id }] = await run('attributeSet.create', { name: 'Shirts' });
		await run('attributeSet.assignAttribute', { attributeSet, attribute, group: byId('Material') });
		await run('attributeSet.assignAttribute', { attributeSet, attribute });

		const { groups, members } = store.state.attributeSets.require(id);
		expect(groups.at(-1)).toEqual({ id: members.get('fabric').groupId, name: 'Material' });
		expect((await run('attributeSet.get', { attributeSet }))[0].attributes).toContain('fabric');
		const chosen = { resource: 'attributeSet', attributeSet };
		expect(await pick('searchAttributeGroups', chosen, 'mater')).toHaveLength(1);

		await run('attributeSet.unassignAttribute', { attributeSet, attribute });
		expect(members.has('fabric')).toBe(false);

		await run('attributeSet.update', { attributeSet, name: 'Tops' });
		expect(await pick('searchAttributeSets', {}, 'top')).toEqual([
			{ name: 'Tops', value: `${id}` },
		]);

		await run('attributeSet.delete', { attributeSet: byId(id) });
		expect(await run('attributeSet.getAll')).toMatchObject([{ attribute_set_name: 'Default' }]);
	});

	test('is not deleted while it has products, which would go with it', async () => {
		const [{ attribute_set_id }] = await run('attributeSet.create', { name: 'Shirts' });
		addProducts(store, 'A-1');
		store.admin('POST', '/rest/all/V1/products', { product: { sku: 'A-1', attribute_set_id } });

		expect(await failure('attributeSet.delete', { attributeSet })).toMatch(
			/would delete the products/,
		);
		expect(held('/products/A-1').attribute_set_id).toBe(attribute_set_id);
	});
});
