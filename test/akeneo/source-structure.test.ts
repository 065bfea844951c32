import { MEDIA_MAX_BYTES } from '../../lib/akeneo/sync/source';
import type { Media } from '../../lib/catalog/model';
import { InputError } from '../../lib/errors';
import { named, useSource, value } from './source.support';

describe('a self-hosted PIM east of Greenwich', () => {
	const { pim, open, read, edit, addAttribute, rewrite } = useSource({ timeZone: 'Asia/Tokyo' });
	const tent = async (selection = {}) => named(await read(selection), 'TENT-RIDGE-2');
	const setOnTent = (values: object) => edit('/products/TENT-RIDGE-2', { values });

	test.each([
		[{ channel: 'web' }, 'Akeneo has no channel "web"', 'ecommerce, print'],
		[{ families: ['apparel', 'shoes'] }, 'Akeneo has no family "shoes"', 'camping_gear'],
		[{ categories: ['boats'] }, 'The channel "ecommerce" has no category "boats"', 'tents'],
		[{ locales: ['de_DE'] }, 'The channel "ecommerce" has no locale "de_DE"', 'en_US, fr_FR'],
		[{ minCompleteness: 101 }, 'The minimum completeness cannot be 101', '0 to 100'],
	])('refuses %j by name', async (selection, message, remedy) => {
		const error = await open(selection).catch((thrown) => thrown);
		expect(error).toBeInstanceOf(InputError);
		expect(error).toMatchObject({ message, remedy: expect.stringContaining(remedy) });
	});

	test('takes codes as people type them', async () => {
		const { structure } = await open({
			channel: ' PRINT ',
			families: ['Apparel ', 'apparel', ''],
			locales: ['FR-fr'],
		});
		expect(structure).toMatchObject({
			locales: ['fr_FR'],
			currencies: ['EUR'],
			families: [{ code: 'apparel', labels: { fr_FR: 'Habillement' }, labelAttribute: 'name' }],
		});
		expect(structure.families[0].attributes).not.toContain('sku');
	});

	test("gives only the channel's tree, parents first, and no labels for an empty list", async () => {
		edit('/categories/suppliers', {});
		edit('/categories/acme', { parent: 'suppliers' });
		edit('/categories/misc', { parent: 'tents' });
		edit('/products/TENT-RIDGE-2', { categories: ['acme', 'master', 'misc'] });
		rewrite(/categories$/, (text) => text.replaceAll('"labels":{}', '"labels":[]'));
		const { categories } = (await open()).structure;
		expect(categories).toHaveLength(11);
		expect(categories.slice(0, 4).map(({ code, parent }) => [code, parent])).toEqual(
			expect.arrayContaining([
				['outdoor', null],
				['camping', 'outdoor'],
			]),
		);
		const codes = categories.map(({ code }) => code);
		for (const [position, { parent }] of categories.entries())
			expect(codes.indexOf(parent!)).toBeLessThan(position);
		expect(categories.find(({ code }) => code === 'misc')!.labels).toStrictEqual({});
		expect((await tent()).categories).toEqual(['misc']);
		await expect(open({ categories: ['acme'] })).rejects.toThrow('has no category "acme"');
	});

	test('reads options only for the selected families, and keeps the types of all', async () => {
		const { attributes } = (await open({ families: ['home_textiles'] })).structure;
		const optionLists = pim.requests.flatMap(({ path }) => /(\w+)\/options$/.exec(path)?.[1] ?? []);
		expect(optionLists.sort()).toEqual(['color', 'seasons']);
		expect(Object.fromEntries(attributes.map(({ code, type }) => [code, type]))).toMatchObject({
			capacity: 'select',
			weight: 'measurement',
			warranty_years: 'integer',
			burn_hours: 'decimal',
			description: 'longText',
			care_guide: 'file',
		});
		const axes = attributes.filter(({ isAxis }) => isAxis);
		expect(axes.map(({ code }) => code)).toEqual(['capacity', 'color', 'size']);
	});

	test('gives values in neutral form, with zero and false, and a date on its day', async () => {
		setOnTent({
			release_date: value('2026-03-01T00:00:00+09:00'),
			burn_hours: value('0'),
			waterproof: value(false),
			material: value(null),
			weight: value({ amount: '1250', unit: 'GRAM' }),
			price: value([{ currency: 'EUR', amount: '19.90' }]),
		});
		const { values } = await tent();
		expect(values).toMatchObject({
			sku: { '*': 'TENT-RIDGE-2' },
			release_date: { '*': '2026-03-01' },
			burn_hours: { '*': 0 },
			waterproof: { '*': false },
			weight: { '*': { amount: 1250, unit: 'g', kilograms: 1.25 } },
			price: { '*': { amounts: { EUR: 19.9 } } },
		});
		expect(values).not.toHaveProperty('material');
	});

	test("gives only the channel's values in the selected locales, for models too", async () => {
		addAttribute('Claim', 'pim_catalog_text', { localizable: true, scopable: true });
		const claims = ['ecommerce', 'print'].flatMap((channel) =>
			['en_US', 'fr_FR'].flatMap((locale) => value(`${channel} ${locale}`, locale, channel)),
		);
		setOnTent({ Claim: claims });
		const { attributes } = pim.admin('GET', '/families/kitchenware').body as any;
		edit('/families/kitchenware', { attributes: [...attributes, 'Claim'] });
		edit('/product-models/FLASK', { values: { Claim: claims } });
		const products = await read({ channel: 'ecommerce', locales: ['fr_FR'] });
		for (const sku of ['TENT-RIDGE-2', 'FLASK', 'FLASK-500'])
			expect(named(products, sku).values.Claim).toEqual({ fr_FR: 'ecommerce fr_FR' });
		const { price } = (await tent({ channel: 'print' })).values;
		expect(price).toEqual({ '*': { amounts: { EUR: expect.any(Number) } } });
	});

	test('spells codes as the structure does', async () => {
		edit('/attributes/color/options/Sky', {});
		setOnTent({ color: value('Sky') });
		rewrite(/products$/, (text) =>
			text.replace(/"(Sky|color|tents|camping_gear)"/g, (code) => code.toUpperCase()),
		);
		expect(await tent()).toMatchObject({
			family: 'camping_gear',
			categories: ['tents'],
			values: { color: { '*': 'Sky' } },
		});
	});

	test("converts to the channel's units only on request", async () => {
		addAttribute('length', 'pim_catalog_metric', {
			metric_family: 'Length',
			default_metric_unit: 'CENTIMETER',
			decimals_allowed: true,
			negative_allowed: false,
		});
		edit('/channels/ecommerce', { conversion_units: { length: 'INCH', weight: 'POUND' } });
		setOnTent({
			length: value({ amount: '254', unit: 'CENTIMETER' }),
			weight: value({ amount: '2', unit: 'KILOGRAM' }),
		});
		expect((await tent()).values.length).toEqual({ '*': { amount: 254, unit: 'cm' } });
		expect((await tent({ convertUnits: true })).values).toMatchObject({
			length: { '*': { amount: 100, unit: 'in' } },
			weight: { '*': { amount: 4.4092, unit: 'lb', kilograms: 2 } },
		});
	});

	test('downloads a file, and refuses one past the limit by name', async () => {
		const media = (await tent()).values.image!['*'] as Media;
		expect(media.key).toMatch(new RegExp(`/[\\da-f]{40}_${media.fileName}$`));
		const catalog = await open();
		const { content, mimeType } = await catalog.download(media);
		expect([mimeType, content.toString('latin1', 1, 4)]).toEqual(['image/png', 'PNG']);
		pim.intercept(() => ({ status: 200, body: Buffer.alloc(MEDIA_MAX_BYTES + 1) }));
		await expect(catalog.download(media)).rejects.toMatchObject({
			message: `The file "${media.fileName}" is larger than the limit of 32 MB`,
			concernsOneRecord: true,
		});
	});

	test("is opened at the server's time", async () => {
		pim.clock.set('2031-05-06T07:08:00Z');
		expect((await open()).openedAt.toISOString()).toMatch(/^2031-05-06T07:08/);
	});
});

describe('the Enterprise Edition', () => {
	const { open, read, edit, addAttribute } = useSource({ edition: 'enterprise' });

	test('gives records as options, assets as their codes and a table as JSON', async () => {
		edit('/reference-entities/brands', { code: 'brands' });
		const label = [{ locale: 'en_US', channel: null, data: 'Acme Ltd' }];
		edit('/reference-entities/brands/records/acme', { code: 'acme', values: { label } });
		edit('/asset-families/shots', { code: 'shots' });
		for (const code of ['back', 'front']) edit(`/asset-families/shots/assets/${code}`, { code });
		addAttribute('brand', 'akeneo_reference_entity', { reference_data_name: 'brands' });
		addAttribute('shots', 'pim_catalog_asset_collection', { reference_data_name: 'shots' });
		addAttribute('parts', 'pim_catalog_table', {
			table_configuration: [
				{ code: 'part', data_type: 'select', options: [{ code: 'pole' }] },
				{ code: 'count', data_type: 'number' },
			],
		});
		edit('/products/MAT-FOAM', {
			values: {
				brand: value('acme'),
				shots: value(['back', 'front']),
				parts: value([{ part: 'pole', count: 2 }]),
			},
		});
		const { attributes } = (await open()).structure;
		expect(attributes.find(({ code }) => code === 'brand')).toMatchObject({
			type: 'select',
			options: [{ code: 'acme', labels: { en_US: 'Acme Ltd' } }],
		});
		expect(named(await read(), 'MAT-FOAM').values).toMatchObject({
			brand: { '*': 'acme' },
			shots: { '*': 'back, front' },
			parts: { '*': '[{"part":"pole","count":2}]' },
		});
	});
});
