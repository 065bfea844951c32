import { startOro } from '../../sandbox/oro';

const JSON_API = 'application/vnd.api+json';
const link = (type, id) => ({ data: { type, id } });
const links = (type, ...ids) => ({ data: ids.map((id) => ({ type, id })) });

function product(sku, relationships = {}) {
	return {
		data: {
			type: 'products',
			attributes: { sku, status: 'enabled' },
			relationships: {
				names: links('productnames', `name-${sku}`),
				attributeFamily: link('attributefamilies', '1'),
				inventory_status: link('prodinventorystatuses', 'in_stock'),
				primaryUnitPrecision: link('productunitprecisions', `unit-${sku}`),
				...relationships,
			},
		},
		included: [
			{ type: 'productnames', id: `name-${sku}`, attributes: { string: `Shirt ${sku}` } },
			{
				type: 'productunitprecisions',
				id: `unit-${sku}`,
				attributes: { precision: 0 },
				relationships: { unit: link('productunits', 'item') },
			},
		],
	};
}

function batchOf(skus) {
	const documents = skus.map((sku) => product(sku));
	return {
		data: documents.map(({ data }) => data),
		included: documents.flatMap(({ included }) => included),
	};
}

describe('the Oro stand-in', () => {
	let oro;

	async function call(method, path, { body, headers, application } = {}) {
		const authorization = `Bearer ${oro.oauth.issueTokens(application).access_token}`;
		const response = await fetch(oro.url + path, {
			method,
			body: JSON.stringify(body),
			headers: { authorization, accept: JSON_API, ...headers },
		});
		const text = await response.text();
		return { status: response.status, headers: response.headers, body: text && JSON.parse(text) };
	}

	const read = (path) => oro.admin('GET', path).body.data;
	const skus = () => read('/products?page[size]=-1').map(({ attributes }) => attributes.sku);

	afterEach(() => oro.close());

	test('serves from a sub-folder and a custom prefix, with the headers that Oro sends', async () => {
		oro = await startOro({ basePath: '/shop', backOfficePrefix: 'office' });
		const created = await call('POST', '/shop/office/api/products', { body: product('one') });
		const headers = { 'x-include': 'totalCount' };
		const counted = await call('GET', '/shop/office/api/products?page[size]=0', { headers });
		const refused = await call('POST', '/shop/office/api/extproductattributecolors');

		expect(created.headers.get('location')).toBe(`${oro.url}/shop/office/api/products/1`);
		expect(counted.headers.get('x-include-total-count')).toBe('1');
		expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'OPTIONS, GET']);
		expect((await call('GET', '/shop/admin/api/products')).status).toBe(404);
	});

	test('merges structure by name', async () => {
		const structure = {
			families: [{ code: 'shoes', label: 'Shoes' }],
			attributes: [
				{ name: 'color', type: 'select', options: ['red', 'Sea Green'] },
				{ name: 'main_body', type: 'multiselect', options: ['1.5', '15'] },
			],
			categories: [['Shirts', 'Polo']],
			localizations: ['fr_FR', 'de_DE'],
		};
		oro = await startOro({ structure });
		oro.addStructure(structure);
		const values = (type, name) => read(`/${type}`).map(({ attributes }) => attributes[name]);
		const ids = (type) => read(`/${type}`).map(({ id }) => id);

		expect(values('attributefamilies', 'code')).toEqual(['default_family', 'shoes']);
		expect(values('localizations', 'formattingCode')).toEqual(['en_US', 'fr_FR', 'de_DE']);
		expect(values('categories', 'materializedPath')).toEqual(['1', '1_2', '1_2_3']);
		expect(ids('extproductattributecolors')).toEqual(['blue', 'red', 'sea_green']);
		expect(ids('extproductattributemainbodies')).toEqual(['15', '15_1']);
	});

	test('keeps nothing of a refused write, and announces only what it keeps', async () => {
		oro = await startOro();
		const changes = [];
		oro.state.on('change', ({ kind, row }) => changes.push(`${row.type} ${kind}`));
		const color = link('extproductattributecolors', 'pink');

		expect(oro.admin('POST', '/products', product('one', { color })).status).toBe(400);
		expect([changes, read('/productnames')]).toEqual([[], []]);
		expect(oro.admin('POST', '/products', product('one')).status).toBe(201);
		expect(changes.filter((change) => change.startsWith('products '))).toEqual([
			'products created',
		]);
	});

	test('deletes with a product all that it owns', async () => {
		oro = await startOro();
		const owned = ['productnames', 'inventorylevels', 'localizedfallbackvalues'];
		const counts = () => owned.map((type) => read(`/${type}?page[size]=-1`).length);
		const before = counts();
		oro.admin('POST', '/products', product('one'));

		expect(counts()).not.toEqual(before);
		oro.admin('DELETE', '/products/1');
		expect(counts()).toEqual(before);
	});

	test('answers 403 for a denied permission while reading still works', async () => {
		oro = await startOro();
		const grant = oro.denyPermission('products', 'create');
		const create = () => call('POST', '/admin/api/products', { body: product('one') });

		expect((await create()).body.errors).toMatchObject([
			{ status: '403', title: 'access denied exception' },
		]);
		expect((await call('GET', '/admin/api/products')).body.data).toEqual([]);
		grant();
		expect((await create()).status).toBe(201);
	});

	test('leaves a batch new while the consumer is paused, even a synchronous one', async () => {
		oro = await startOro();
		oro.consumer.pause();
		const headers = { 'x-mode': 'sync' };
		const reply = await call('PATCH', '/admin/api/products', { body: batchOf(['one']), headers });
		const status = () => read(`/asyncoperations/${reply.body.data.id}`).attributes.status;

		expect([reply.status, status(), skus()]).toEqual([202, 'new', []]);
		oro.consumer.drain();
		expect([status(), skus()]).toEqual(['success', ['one']]);
	});

	test('fails a synchronous batch of more than 50 included records, then forgets it', async () => {
		oro = await startOro();
		const send = (length) => {
			const body = batchOf(Array.from({ length }, (_, index) => `sku-${index}`));
			return oro.admin('PATCH', '/products', body, { 'X-Mode': 'sync' });
		};
		const { status, body } = send(26);
		oro.consumer.drain();

		expect([status, body.data.attributes.status, skus()]).toEqual([202, 'failed', []]);
		expect(oro.admin('GET', `/asyncoperations/${body.data.id}`).status).toBe(404);
		expect(send(25).body.data).toHaveLength(25);
	});

	test('adds to and takes from a list through its relationship route', async () => {
		oro = await startOro();
		oro.admin('POST', '/products', product('one'));
		const route = '/products/1/relationships/care';
		oro.admin('POST', route, links('extproductattributecares', 'wash'));
		oro.admin('POST', route, links('extproductattributecares', 'iron'));

		expect(read(route).map(({ id }) => id)).toEqual(['wash', 'iron']);
		oro.admin('DELETE', route, links('extproductattributecares', 'wash'));
		expect(read('/products/1/care')).toMatchObject([{ attributes: { name: 'iron' } }]);
	});

	test('filters by the time of its own clock', async () => {
		oro = await startOro();
		oro.admin('POST', '/products', product('old'));
		oro.clockOffsetMs = Date.parse('2099-01-02') - Date.now();
		oro.admin('POST', '/products', product('new'));

		for (const filter of ['[gt]=2099-01-01', '>=2099-01-01', '=2099-01-01..2099-01-03'])
			expect(read(`/products?filter[updatedAt]${filter}`).map(({ id }) => id)).toEqual(['2']);
	});

	test('takes a webhook only for a topic that was opened, and never shows its secret', async () => {
		oro = await startOro();
		const subscribe = () =>
			oro.admin('POST', '/webhooks', {
				data: {
					type: 'webhooks',
					attributes: { notificationUrl: 'http://127.0.0.1/hook', secret: 'hush' },
					relationships: {
						topic: link('webhooktopics', 'product.updated.7'),
						format: link('webhookformats', 'thin'),
					},
				},
			});

		expect(subscribe().body.errors[0].title).toBe('valid webhook topic constraint');
		oro.openWebhookTopics('product');
		expect(subscribe().status).toBe(201);
		const hooks = read('/webhooks?filter[topic]=product.updated.7');
		expect(hooks).toHaveLength(1);
		expect(JSON.stringify(hooks)).not.toContain('hush');
	});

	test('as 6.0 has no webhooks and takes a SKU for a database id', async () => {
		oro = await startOro({ version: '6.0' });
		oro.admin('POST', '/products', product('one'));
		const bySku = oro.admin('GET', '/products/one', undefined, { 'X-Integration-Type': 'ext_id' });

		expect(oro.admin('GET', '/webhooks').status).toBe(404);
		expect(bySku.body.errors[0].title).toBe('entity identifier constraint');
	});

	test('shows enabled products flat on the storefront, to storefront tokens only', async () => {
		oro = await startOro();
		oro.admin('POST', '/products', product('one', { category: link('categories', '2') }));
		oro.admin('POST', '/products', product('two'));
		const data = { type: 'products', id: '2', attributes: { status: 'disabled' } };
		oro.admin('PATCH', '/products/2', { data });
		const application = oro.oauth.addApplication({ side: 'storefront' });
		const { body } = await call('GET', '/api/products?include=category', { application });

		expect(body.data).toMatchObject([{ attributes: { sku: 'one', name: 'Shirt one' } }]);
		expect(body.included).toMatchObject([
			{ type: 'mastercatalogcategories', attributes: { title: 'Shirts' } },
		]);
		expect((await call('GET', '/api/products')).status).toBe(401);
		expect((await call('DELETE', '/api/products/1', { application })).status).toBe(405);
	});
});
