import { json } from '../../../sandbox/kit/server';
import { byId, conditions } from '../../support/actions';
import { codes, numbered, usePim } from './structure.support';

const { pim, run, attempt, method } = usePim();

const below = (value: string) => conditions({ field: 'parent', operator: 'EQUALS', value });
const addCategories = (count: number) => {
	pim.admin('POST', '/categories', { code: 'top' });
	for (const { code } of numbered(count)) pim.admin('POST', '/categories', { code, parent: 'top' });
};

test('Return All keeps its filter over full pages, whatever host the links name', async () => {
	addCategories(200);
	pim.setLinkOrigin(pim.url.replace('http:', 'https:'));
	expect(codes(await run('category.getAll', { returnAll: true, ...below('top') }))).toEqual(
		codes(numbered(200)),
	);
});

test('a cursor resumes where the page ended', async () => {
	addCategories(5);
	const page = (cursor: string) =>
		run('category.getAll', { limit: 3, onePage: true, cursor, ...below('top') });
	const [first] = await page('');
	const [second] = await page(first.nextCursor);
	expect(codes([...first.items, ...second.items])).toEqual(codes(numbered(5)));
	expect(second.nextCursor).toBeNull();
});

test('Return All survives 150,000 records', async () => {
	// The pages are made up here, since the stand-in would walk its table anew for each.
	pim.intercept((request, proceed) => {
		if (!request.path.endsWith('/options')) return proceed();
		const page = Number(request.query.get('page') ?? 1);
		const items = page > 1500 ? [] : numbered(100, `p${page}_`);
		return json(200, {
			_links: { next: { href: `${pim.url}/?page=${page + 1}` } },
			_embedded: { items },
		});
	});
	const all = await run('attributeOption.getAll', { attribute: byId('color'), returnAll: true });
	expect([all.length, new Set(codes(all)).size]).toEqual([150_000, 150_000]);
}, 120_000);

test.each([
	['attribute', conditions({ field: 'type', operator: 'IN', value: 'identifier' }), ['sku']],
	[
		'family',
		conditions({ field: 'code', operator: 'EQUALS', value: 'apparel, nope' }),
		['apparel'],
	],
	[
		'category',
		conditions(
			{ field: 'is_root', operator: 'IN', value: 'yes' },
			{ field: 'code', operator: 'IN', value: 'master,camping' },
		),
		['master'],
	],
	[
		'attributeGroup',
		{ filterType: 'json', filterJson: '{"code":[{"operator":"IN","value":["media"]}]}' },
		['media'],
	],
	['family', conditions({ field: 'updated', operator: '>', value: '2999-01-01' }), []],
	['locale', { enabledOnly: true }, ['en_US', 'fr_FR']],
	['currency', { enabledOnly: true }, ['EUR', 'USD']],
])('%s is filtered by %j', async (resource, parameters, expected) => {
	expect(codes(await run(`${resource}.getAll`, parameters))).toEqual(expected);
});

test('an operator that a field lacks is refused by name', async () => {
	const { error } = await attempt(
		'family.getAll',
		conditions({ field: 'updated', operator: 'IN', value: '2020-01-01' }),
	);
	expect(error.message).toMatch(/Operator of Updated/);
});

test('a record comes raw, or with the chosen fields', async () => {
	const category = byId('camping');
	expect(await run('category.get', { category, simplify: false })).toMatchObject([
		{ labels: { en_US: 'Camping' } },
	]);
	expect(await run('category.get', { category, options: { fields: 'Label' } })).toEqual([
		{ code: 'camping', 'label-en_US': 'Camping', 'label-fr_FR': 'Camping' },
	]);
	expect(await run('locale.get', { locale: byId('en_US') })).toEqual([
		{ code: 'en_US', enabled: true },
	]);
	expect(await run('currency.get', { currency: byId('EUR') })).toEqual([
		{ code: 'EUR', enabled: true },
	]);
});

test('a category whose labels arrive as a list is shown by its code', async () => {
	pim.admin('POST', '/categories', { code: 'misc' });
	expect(Object.keys((await run('category.get', { category: byId('misc') }))[0]).sort()).toEqual([
		'code',
		'parent',
		'updated',
	]);
	expect((await method('listSearch', 'categorySearch', {}, 'misc')).results).toEqual([
		{ name: 'misc', value: 'misc' },
	]);
});

test('a code with a slash cannot address another route', async () => {
	const { error } = await attempt('attribute.get', { attribute: byId('color/options') });
	expect(error.message).toMatch(/is not a code/);
});

test.each([
	['associationType', {}, 'x_sell', 'X_SELL'],
	['attribute', {}, 'descr', 'description'],
	['selectAttribute', {}, 'col', 'color'],
	['attributeGroup', {}, 'media', 'media'],
	[
		'attributeOption',
		{ resource: 'attributeOption', operation: 'get', attribute: byId('color') },
		'blue',
		'blue',
	],
	['channel', {}, 'web shop', 'ecommerce'],
	['currency', {}, '', 'EUR'],
	['family', {}, 'Camping', 'camping_gear'],
	[
		'familyVariant',
		{ resource: 'familyVariant', operation: 'get', family: byId('apparel') },
		'',
		'apparel_by_color_and_size',
	],
	['locale', {}, '', 'en_US'],
	['measurementFamily', {}, 'weight', 'Weight'],
])('the %s picker finds by label or code', async (name, parameters, text, value) => {
	expect((await method('listSearch', `${name}Search`, parameters, text)).results[0].value).toBe(
		value,
	);
});

test('a picker searches past the first page, and pages on', async () => {
	addCategories(150);
	expect((await method('listSearch', 'categorySearch', {}, 'c149')).results).toHaveLength(1);
	const first = await method('listSearch', 'categorySearch', {}, '');
	const second = await method('listSearch', 'categorySearch', {}, '', first.paginationToken);
	expect(first.results.length + second.results.length).toBe(pim.state.categories.size);
});

test("the mapper offers the PIM's locales and channels", async () => {
	const idsFor = async (resource: string) =>
		(
			await method('resourceMapping', 'structureColumns', { resource, operation: 'create' })
		).fields.map(({ id }) => id);
	expect(await idsFor('family')).toEqual(
		expect.arrayContaining(['code', 'label-fr_FR', 'requirements-print']),
	);
	expect(await idsFor('attributeOption')).toEqual([
		'code',
		'label-en_US',
		'label-fr_FR',
		'sort_order',
	]);
});

test.each([
	['referenceEntity.getAll', {}, 'reference entities'],
	['referenceEntityRecord.create', { referenceEntity: byId('brand') }, 'reference entities'],
	['assetFamily.get', { assetFamily: byId('photos') }, 'assets'],
	['asset.upsert', { assetFamily: byId('photos') }, 'assets'],
	['catalog.getAll', {}, 'catalogs for apps'],
])('%s says that the Community Edition lacks it', async (name, parameters, feature) => {
	const { error } = await attempt(name, parameters, { items: [{ code: 'a' }] });
	expect(error.message).toContain(`This Akeneo has no ${feature}`);
});
