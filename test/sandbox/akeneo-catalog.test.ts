import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startAkeneo } from '../../sandbox/akeneo';
import { describeWithShared, sharedPath } from '../support/shared-data';
import { is, startWithClient, value } from './akeneo.support';

describe('loading a catalog into the Akeneo stand-in', () => {
	let catalogDir;
	const write = (name, text) => writeFileSync(join(catalogDir, name), text);
	beforeEach(() => {
		catalogDir = mkdtempSync(join(tmpdir(), 'akeneo-catalog-'));
		cpSync(join(__dirname, '../../sandbox/catalog'), catalogDir, { recursive: true });
	});
	afterEach(() => rmSync(catalogDir, { recursive: true }));

	async function loadedProducts() {
		const { pim, api } = await startWithClient({ catalogDir });
		const products = await api.all('/products').finally(() => pim.close());
		return JSON.stringify(products).replaceAll(pim.url, '');
	}

	test('gives the same products with a byte-order mark and CRLF', async () => {
		const plain = await loadedProducts();
		for (const name of readdirSync(catalogDir).filter((file) => file.endsWith('.csv'))) {
			write(name, `\uFEFF${readFileSync(join(catalogDir, name), 'utf8').replaceAll('\n', '\r\n')}`);
		}
		expect(await loadedProducts()).toBe(plain);
	});

	test('names a missing folder or file', async () => {
		await expect(startAkeneo({ catalogDir: join(catalogDir, 'nope') })).rejects.toThrow(
			/nope does not exist/,
		);
		rmSync(join(catalogDir, 'products.csv'));
		await expect(startAkeneo({ catalogDir })).rejects.toThrow(/lacks products\.csv/);
	});

	test.each([
		['sku;color\nA;red\nB;pink', /products\.csv: line 3: color: The pink value/],
		['sku;colour\nA;red', /line 2: The column "colour"/],
		['sku;color\n;red', /line 2: The "sku" cell is empty/],
		['sku;UPSELL-products\nA;B', /products\.csv: line 2: .*"B" given/],
		['sku;care_guide\nA;files/nope.pdf', /"files\/nope\.pdf" is missing/],
		['sku;image\nA;../a.png', /outside the catalog folder/],
	])('names the line and the cause for %j', async (text, message) => {
		write('products.csv', text);
		await expect(startAkeneo({ catalogDir })).rejects.toThrow(message);
	});

	test('reads a cursor page without looking at the rest of the catalog', async () => {
		write(
			'products.csv',
			['sku', ...Array.from({ length: 10_001 }, (_, index) => `P${index}`)].join('\n'),
		);
		const { pim, api } = await startWithClient({ catalogDir });
		try {
			expect(await api.all('/products', { pagination_type: 'search_after' })).toHaveLength(10_001);
			// Each record that a search considers is looked up here once.
			const considered = jest.spyOn(pim.state.staleIndex, 'get');
			await api.get('/products', {
				pagination_type: 'search_after',
				search_after: 'P5000',
				limit: 100,
			});
			await api.find('/products', { sku: is('IN', ['P9', 'P99']) });
			expect(considered).toHaveBeenCalledTimes(102);
		} finally {
			await pim.close();
		}
	});
});

describeWithShared("the Akeneo stand-in with Akeneo's demo catalog", () => {
	let pim, api;
	beforeAll(
		async () =>
			({ pim, api } = await startWithClient({
				catalogDir: sharedPath('akeneo/data/icecat_demo_dev'),
			})),
	);
	afterAll(() => pim.close());

	const sample = (name) =>
		JSON.parse(readFileSync(sharedPath('akeneo/data/replies', `${name}.json`), 'utf8'));

	function shapeOf(part) {
		if (part === null || typeof part !== 'object') return part === null ? null : typeof part;
		if (Array.isArray(part)) return part.slice(0, 1).map(shapeOf);
		return Object.fromEntries(Object.entries(part).map(([key, entry]) => [key, shapeOf(entry)]));
	}

	test('holds every product, and spells each parent as the model does', async () => {
		const products = await api.all('/products', { pagination_type: 'search_after' });
		const models = await api.find('/product-models', {});
		const parents = products.flatMap(({ parent }) => parent ?? []);
		expect([products.length, parents.length, models.length]).toEqual([1239, 240, 81]);
		expect(parents.filter((parent) => !models.includes(parent))).toEqual([]);
		expect(await api.find('/products', { parent: is('=', 'model-tshirt-divided') })).toHaveLength(
			12,
		);
		expect((await api.get('/products/tvsam32')).body.values.display_diagonal).toEqual(
			value({ amount: 32, unit: 'INCH' }),
		);
	});

	test.each([
		['association_types', '/association-types', 'PACK'],
		['attribute_options_color', '/attributes/color/options', 'black'],
		['attributes_all', '/attributes', 'weight'],
		['categories_all', '/categories', 'master'],
		['family_clothing_variants', '/families/clothing/variants', 'clothing_color'],
		['product_models', '/product-models', 'amor'],
		['products_all', '/products', '1111111129'],
	])('has the item shape of the sample %s', async (name, path, code) => {
		const isWanted = (item) => (item.code ?? item.identifier) === code;
		// The samples come from an Enterprise Edition.
		const expected = {
			...sample(name)._embedded.items.find(isWanted),
			metadata: undefined,
			is_read_only: undefined,
		};
		const served = (await api.all(path)).find(isWanted);
		expect(shapeOf(served)).toMatchObject(shapeOf(JSON.parse(JSON.stringify(expected))));
	});

	test("gives a model the very values of Akeneo's reply", async () => {
		const [amor] = sample('product_models')._embedded.items;
		expect((await api.get('/product-models/amor')).body.values).toEqual(amor.values);
	});

	test("converts units as Akeneo's measurement families do", async () => {
		const theirs = sample('measurement-families');
		const steps = (unit) =>
			unit.convert_from_standard.map(({ operator, value: amount }) => [
				operator,
				Number(amount).toPrecision(6),
			]);
		for (const family of (await api.get('/measurement-families')).body) {
			const same = theirs.find(({ code }) => code === family.code);
			expect(family.standard_unit_code).toBe(same.standard_unit_code);
			for (const [code, unit] of Object.entries(family.units))
				expect([code, steps(unit)]).toEqual([code, steps(same.units[code])]);
		}
	});

	test('serves a distinct image of the right type for each absent file', async () => {
		const files = await api.all('/media-files');
		const contents = new Set();
		for (const file of files) {
			const { bytes, headers } = await api.get(file._links.download.href);
			const [type, start] =
				file.extension === 'png' ? ['image/png', '8950'] : ['image/jpeg', 'ffd8'];
			expect([headers.get('content-type'), bytes.toString('hex', 0, 2), bytes.length]).toEqual([
				type,
				start,
				file.size,
			]);
			contents.add(bytes.toString('hex'));
		}
		expect(contents.size).toBe(270);
	});
});
