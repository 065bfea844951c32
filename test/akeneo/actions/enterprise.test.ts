import { byId, conditions, useAction } from '../../support/actions';
import { TYPE, useApp } from '../app.support';
import { codes, numbered, usePim } from './structure.support';

describe.each([
	['referenceEntityRecord', 'referenceEntity', '/reference-entities/brand', 'records'],
	['asset', 'assetFamily', '/asset-families/brand', 'assets'],
])('%s', (resource, ownerName, familyPath, segment) => {
	const { pim, run, attempt, write, held, method } = usePim({ edition: 'enterprise' });
	const owner = { [ownerName]: byId('brand') };
	const acme = { ...owner, [resource]: byId('acme') };
	const path = `${familyPath}/${segment}`;

	beforeEach(() => {
		pim.admin('PATCH', familyPath, { code: 'brand', labels: { en_US: 'Brands' } });
		pim.admin('PATCH', `${familyPath}/attributes/tags`, { type: 'multiple_options' });
		pim.admin('PATCH', `${familyPath}/attributes/tags/options/eco`, { labels: { en_US: 'Green' } });
		pim.admin('PATCH', `${familyPath}/attributes/rank`, {
			type: 'number',
			value_per_channel: true,
		});
	});

	test('is written from cells, with options by label, and takes its own output back', async () => {
		const row = { code: 'acme', 'label-en_US': 'Acme', tags: 'green', 'rank-print': '1,5' };
		const [first, again] = await write(`${resource}.create`, [row, row], owner);
		expect([first.status, again.error]).toEqual(['created', 'The code "acme" is already used']);
		await write(`${resource}.update`, [{ 'label-fr_FR': 'Acmé' }], acme);
		expect(
			await write(`${resource}.upsert`, await run(`${resource}.get`, acme), owner),
		).toMatchObject([{ status: 'updated' }]);
		expect(held(`${path}/acme`).values).toMatchObject({
			label: [{ data: 'Acme' }, { data: 'Acmé' }],
			tags: [{ data: ['eco'] }],
			rank: [{ channel: 'print', locale: null, data: '1.5' }],
		});
	});

	test('fails alone for a missing locale, an unknown option or a wrong channel', async () => {
		const rows = [
			{ code: 'a', label: 'A' },
			{ code: 'b', tags: 'pink' },
			{ code: 'c', 'rank-tv': 1 },
			{ code: 'd' },
		];
		const results = await write(`${resource}.upsert`, rows, owner);
		expect(results.map(({ error }) => error)).toEqual([
			expect.stringContaining('"label"'),
			expect.stringContaining('"pink"'),
			expect.stringContaining('"tv"'),
			undefined,
		]);
		expect(codes(held(path)._embedded.items)).toEqual(['d']);
	});

	test('is listed once, whole, filtered, or in pages smaller than those of Akeneo', async () => {
		await write(`${resource}.upsert`, numbered(130), owner);
		const list = (parameters: object) => run(`${resource}.getAll`, { ...owner, ...parameters });
		expect(codes(await list({ returnAll: true }))).toEqual(codes(numbered(130)));
		expect(
			codes(
				await list(
					conditions(
						{ field: 'code', operator: 'IN', value: 'c120' },
						{ field: 'updated', operator: 'BETWEEN', value: '2000-01-01, 2999-01-01' },
					),
				),
			),
		).toEqual(['c120']);
		const seen = [];
		for (let cursor = ''; cursor !== null;) {
			const [page] = await list({ limit: 60, onePage: true, cursor });
			seen.push(...codes(page.items));
			cursor = page.nextCursor;
		}
		expect(seen).toEqual(codes(numbered(130)));
	});

	test('gives back the file that it was given', async () => {
		await write(`${resource}.upsert`, [{ code: 'acme' }], owner);
		const data = Buffer.from([0x89, 0x50, 0, 0xff, 13, 10]).toString('base64');
		const items = [
			{ json: {}, binary: { data: { data, fileName: 'logo.png', mimeType: 'image/png' } } },
		];
		const [{ file }] = await run(`${resource}.uploadFile`, acme, { items });
		expect(Object.values(held(`${path}/acme`).values)).toMatchObject([[{ data: file }]]);
		const { outputs } = await attempt(`${resource}.downloadFile`, acme);
		expect(outputs[0][0].binary.data).toMatchObject({ data, fileName: 'logo.png' });
	});

	test('has a family that is read, pickers and a mapper', async () => {
		await write(`${resource}.upsert`, [{ code: 'acme', 'label-en_US': 'Acme' }], owner);
		expect(codes(await run(`${ownerName}.getAll`))).toEqual(['brand']);
		expect(await run(`${ownerName}.get`, owner)).toMatchObject([{ 'label-en_US': 'Brands' }]);
		const parameters = { resource, operation: 'update', ...owner };
		expect((await method('listSearch', `${ownerName}Search`)).results).toEqual([
			{ name: 'Brands (brand)', value: 'brand' },
		]);
		expect((await method('listSearch', `${resource}Search`, parameters)).results).toEqual([
			{ name: 'Acme (acme)', value: 'acme' },
		]);
		expect((await method('resourceMapping', 'structureColumns', parameters)).fields).toContainEqual(
			expect.objectContaining({ id: 'rank-print', type: 'number' }),
		);
	});
});

describe('deleting', () => {
	const { pim, run } = usePim({ edition: 'enterprise' });

	test('removes an asset and an unused family', async () => {
		pim.admin('PATCH', '/asset-families/photos', {});
		pim.admin('PATCH', '/asset-families/photos/assets/a', {});
		pim.admin('PATCH', '/families/spare', {});
		expect(
			await run('asset.delete', { assetFamily: byId('photos'), asset: byId('a') }),
		).toMatchObject([{ deleted: true, code: 'a' }]);
		expect(await run('family.delete', { family: byId('spare') })).toEqual([
			{ deleted: true, code: 'spare' },
		]);
		expect(pim.admin('GET', '/asset-families/photos/assets/a').status).toBe(404);
		expect(pim.admin('GET', '/families/spare').status).toBe(404);
	});
});

describe("an app's catalog", () => {
	const site = useApp({ edition: 'enterprise' });
	const scopes = ['delete_catalogs', 'read_products', 'read_catalog_structure'];
	const { run, attempt, method } = useAction('akeneo', () => ({ [TYPE]: site.connected(scopes) }), {
		authentication: 'app',
	});

	test('is created, renamed, listed, picked and deleted', async () => {
		const [{ id }] = await run('catalog.create', { name: 'Shop' });
		const catalog = byId(id);
		await run('catalog.update', { catalog, name: 'Outlet' });
		const stored = [{ id, name: 'Outlet', enabled: false }];
		expect(site.pim.state.catalogs.all()).toMatchObject(stored);
		expect(await run('catalog.get', { catalog })).toEqual(stored);
		expect(await run('catalog.getAll')).toEqual(stored);
		expect((await method('listSearch', 'catalogSearch')).results).toEqual([
			{ name: 'Outlet', value: id },
		]);
		expect(await run('catalog.delete', { catalog })).toEqual([{ deleted: true, id }]);
		expect(site.pim.state.catalogs.size).toBe(0);
	});

	test('gives its products once a PIM user has enabled it', async () => {
		const [{ id }] = await run('catalog.create', { name: 'Shop' });
		const catalog = byId(id);
		expect((await attempt('catalog.getProducts', { catalog })).error.message).toMatch(
			/"Shop" is disabled/,
		);

		site.pim.admin('PATCH', `/catalogs/${id}`, { enabled: true });
		const uuids = site.pim.state.productsByUuid
			.all()
			.filter(({ enabled }) => enabled)
			.map(({ uuid }) => uuid)
			.sort();
		const products = await run('catalog.getProducts', { catalog, returnAll: true });
		expect(products.map(({ uuid }) => uuid)).toEqual(uuids);
		expect(products[0]).toHaveProperty('name-en_US');
		expect(await run('catalog.getProductUuids', { catalog, returnAll: true })).toEqual(
			uuids.map((uuid) => ({ uuid })),
		);
		expect(await run('catalog.getProduct', { catalog, uuid: uuids[0] })).toEqual([products[0]]);
		expect(await run('catalog.getProducts', { catalog, updatedAfter: '2999-01-01' })).toEqual([]);
	});
});
