import { clientOf, formWith, is, startWithClient, value } from './akeneo.support';

let pim, api;
afterEach(() => pim.close());

const read = async (path) => (await api.get(path)).body;
const entry = (data, locale = null) => [{ locale, channel: null, data }];

test('the Community stand-in has none of the Enterprise routes', async () => {
	({ pim, api } = await startWithClient());
	for (const path of [
		'/reference-entities',
		'/asset-families',
		'/catalogs',
		'/products/MAT-FOAM/draft',
	]) {
		expect([path, (await api.get(path)).status]).toEqual([path, 404]);
	}
	for (const path of ['/products/MAT-FOAM/proposal', '/products-uuid/search']) {
		expect([path, (await api.send('POST', path, {})).status]).toEqual([path, 404]);
	}
});

describe('the Enterprise stand-in', () => {
	beforeEach(async () => ({ pim, api } = await startWithClient({ edition: 'enterprise' })));

	test('holds an edit as a draft until its proposal is approved', async () => {
		const propose = async () => (await api.send('POST', '/products/MAT-FOAM/proposal', {})).status;
		expect(await propose()).toBe(403);
		pim.withholdOwnership();
		expect(await propose()).toBe(422);
		await api.patch('/products/MAT-FOAM', { values: { material: value('Cork') } });
		expect(await read('/products/MAT-FOAM/draft')).toMatchObject({
			values: { material: value('Cork') },
			metadata: { workflow_status: 'draft_in_progress' },
		});
		expect(await propose()).toBe(201);
		expect(await read('/products/MAT-FOAM')).toMatchObject({
			values: { material: value('Foam') },
			metadata: { workflow_status: 'proposal_waiting_for_approval' },
		});
		pim.approveProposal('MAT-FOAM');
		expect((await read('/products/MAT-FOAM')).values.material).toMatchObject(value('Cork'));
		expect((await read('/products/MAT-FOAM/draft')).code).toBe(404);
	});

	test("converts measurements to the channel's unit only when asked", async () => {
		await api.patch('/channels/print', { conversion_units: { weight: 'KILOGRAM' } });
		const query = { search: JSON.stringify({ sku: is('=', 'MAT-FOAM') }), scope: 'print' };
		const weight = async (extra) =>
			(await api.all('/products', { ...query, ...extra }))[0].values.weight[0];
		expect(await weight({})).toMatchObject({
			attribute_type: 'pim_catalog_metric',
			data: { amount: '410.0000', unit: 'GRAM' },
		});
		expect((await weight({ convert_measurements: true })).data).toEqual({
			amount: '0.4100',
			unit: 'KILOGRAM',
			symbol: 'kg',
		});
	});

	test('searches with filters in the body, which links do not carry', async () => {
		const { body } = await api.send('POST', '/products-uuid/search?limit=1', {
			search: JSON.stringify({ enabled: is('=', false) }),
		});
		expect(body._embedded.items[0].values.sku[0].data).toBe('STOVE-POCKET');
		expect(body._links.next.href).not.toContain('enabled');
	});

	test('deletes only a family that nothing uses', async () => {
		await api.patch('/families/spare', {});
		expect((await api.send('DELETE', '/families/spare')).status).toBe(204);
		expect((await api.send('DELETE', '/families/camping_gear')).status).toBe(422);
		expect(await api.find('/families', { code: is('IN', ['spare', 'camping_gear']) })).toEqual([
			'camping_gear',
		]);
	});

	test('merges, checks and pages the records of a reference entity', async () => {
		const records = '/reference-entities/brands/records';
		await api.patch('/reference-entities/brands', { code: 'brands' });
		await api.patch('/reference-entities/brands/attributes/tier', {
			code: 'tier',
			type: 'single_option',
			is_required_for_completeness: true,
		});
		await api.patch('/reference-entities/brands/attributes/tier/options/top', { code: 'top' });
		await api.patch(
			records,
			Array.from({ length: 100 }, (_, index) => ({ code: `b${index}` })),
		);
		const { body } = await api.patch(records, [
			{ code: 'acme', values: { label: entry('Acme', 'en_US'), tier: entry('top') } },
			{ code: 'acme', values: { label: entry('Acmé', 'fr_FR') } },
			{ code: 'bad', values: { tier: entry('low') } },
			{ code: 'bad', values: { tier: value('top') } },
		]);
		expect(body.map((result) => result.status_code)).toEqual([201, 204, 422, 422]);
		expect((await read(`${records}/acme`)).values.label).toEqual([
			...entry('Acme', 'en_US'),
			...entry('Acmé', 'fr_FR'),
		]);
		expect(await api.all(records)).toHaveLength(101);
		const [complete] = is('=', true, { channel: 'print', locales: ['en_US'] });
		expect(await api.find(records, { complete })).toEqual(['acme']);
		expect((await read('/reference-entities/brands/attributes')).map(({ code }) => code)).toEqual([
			'label',
			'image',
			'tier',
		]);
	});

	test('links a product to an asset, and counts a change of the asset as its own', async () => {
		const asset = '/asset-families/shots/assets/front';
		pim.clock.frozenAt('2024-02-01T00:00:00Z', () => {
			pim.admin('PATCH', '/asset-families/shots', {});
			pim.admin('PATCH', asset, {});
			pim.admin('PATCH', '/attributes/shots', {
				type: 'pim_catalog_asset_collection',
				group: 'media',
				reference_data_name: 'shots',
			});
			pim.admin('PATCH', '/products/MAT-FOAM', { values: { shots: value(['front']) } });
		});
		expect(
			(await api.patch('/products/MAT-FOAM', { values: { shots: value(['back']) } })).status,
		).toBe(422);
		const { headers } = await api.send(
			'POST',
			'/asset-media-files',
			formWith('front.txt', 'Front'),
		);
		await api.patch(asset, { values: { media: entry(headers.get('asset-media-file-code')) } });
		expect((await api.get((await read(asset)).values.media[0]._links.download.href)).text).toBe(
			'Front',
		);

		const recent = is('SINCE LAST N DAYS', 1);
		expect(await api.find('/products', { updated: recent })).toEqual([]);
		expect(await api.find('/products', { updated_including_linked_entities: recent })).toEqual([
			'MAT-FOAM',
		]);
		await api.send('DELETE', asset);
		expect((await read(asset)).code).toBe(404);
	});

	test("serves an app's own catalog once a user has enabled it", async () => {
		function appClient(...scopes) {
			const app = pim.apps.register({
				activateUrl: 'https://app.invalid/a',
				callbackUrl: 'https://app.invalid/c',
			});
			return clientOf(pim.url, app.connect(scopes).accessToken());
		}
		const owner = appClient('write_catalogs', 'read_products');
		const { body } = await owner.send('POST', '/catalogs', { name: 'Feed', enabled: true });
		const path = `/catalogs/${body.id}`;
		expect(await owner.get(`${path}/products`)).toMatchObject({
			status: 200,
			body: { error: expect.stringContaining('disabled') },
		});

		pim.admin('PATCH', path, { enabled: true, search: { categories: is('IN', ['tents']) } });
		const uuids = await api.find('/products-uuid', { categories: is('IN', ['tents']) });
		expect([uuids.length, await owner.all(`${path}/product-uuids`, { limit: 1 })]).toEqual([
			2,
			uuids,
		]);
		expect((await owner.get(`${path}/products/${uuids[0]}`)).body.uuid).toBe(uuids[0]);
		expect(await owner.all(`${path}/products`, { updated_after: '2025-01-01T00:00:00Z' })).toEqual(
			[],
		);
		expect([
			(await appClient('read_catalogs').get(path)).status,
			(await api.get(path)).status,
		]).toEqual([404, 403]);
	});
});
