import { json } from '../../sandbox/kit/server';
import { byId, useAction } from '../support/actions';
import { useSync, value } from './sync.support';

const sandbox = useSync('magento');
const { sync, edit } = sandbox;

const add = (identifier: string, values = {}) =>
	edit(`/products/${identifier}`, { identifier, categories: ['master'], values });

async function skus() {
	const { body } = await sandbox.shop.admin(
		'GET',
		'/rest/all/V1/products?searchCriteria[pageSize]=500',
	);
	return body.items.map(({ sku }) => sku).sort();
}

describe('input items', () => {
	const syncItems = (items: object[], parameters = {}) =>
		sync({ mode: 'input', ...parameters }, { items });

	test('name products by SKU, identifier or UUID, or through an event', async () => {
		for (const sku of ['1001', 'B', 'C', 'D', 'E', 'F', 'UNNAMED']) await add(sku);
		const uuidOf = async (sku) => (await sandbox.pim.admin('GET', `/products/${sku}`)).body.uuid;
		const { problems, outputs } = await syncItems([
			{ ' SKU': 1001 },
			{ sku: '', identifier: ' B ' },
			{ uuid: await uuidOf('C') },
			{ type: 'com.akeneo.pim.v1.product.updated', data: { product: { uuid: await uuidOf('D') } } },
			{ action: 'product.updated', data: { resource: { identifier: 'E' } } },
			{ events: [{ data: { resource: { identifier: 'F' } } }] },
		]);
		expect(problems.filter(({ level }) => level === 'failure')).toEqual([]);
		expect(await skus()).toEqual(['1001', 'B', 'C', 'D', 'E', 'F']);
		expect(outputs[0][0].pairedItem.map(({ item }) => item)).toEqual([0, 1, 2, 3, 4, 5]);
	});

	test("bring a model's variants through its event", async () => {
		const { body } = await sandbox.pim.admin('GET', '/product-models');
		const { code } = body._embedded.items.find(({ parent }) => !parent);
		const { summary } = await syncItems([{ data: { product_model: { code } } }]);
		expect(await skus()).toContain(code);
		expect(summary.created).toBeGreaterThan(1);
	});

	test('are read by the key field alone, when one is named', async () => {
		for (const sku of ['A', 'B', 'C']) await add(sku);
		await syncItems([{ sku: 'A', row: { article: ['B', 'C'] } }], { keyField: ' row.Article' });
		expect(await skus()).toEqual(['B', 'C']);
	});

	test('fail alone and by number when they name no product', async () => {
		await add('A');
		const { summary, outputs, hints } = await syncItems([
			{ sku: 'A' },
			{ data: { family: { code: 'A' } } },
		]);
		expect(summary).toMatchObject({ created: 1, failed: 1 });
		expect(outputs[1][0]).toMatchObject({
			json: { cause: 'Input item 1 names no product' },
			pairedItem: { item: 1 },
		});
		expect(hints[0].message).toContain('Problems');
	});

	test('sync nothing when none names a product', async () => {
		const { summary } = await syncItems([{}], { removal: 'delete' });
		expect(summary).toMatchObject({ created: 0, failed: 1 });
		expect(sandbox.shop.requests).toEqual([]);
	});
});

describe('settings', () => {
	test.each<[object, RegExp]>([
		[{ selection: { families: '={{ $json.absent }}' } }, /expression for 'Families' gives nothing/],
		[{ selection: { minCompleteness: 101 } }, /'Minimum Completeness' is 101/],
		[{ preview: '={{ $json.absent }}' }, /'Preview' is neither yes nor no/],
		[{ removal: '={{ "archive" }}' }, /no choice "archive"/],
		[{ mapping: { overrides: [{ attribute: 'name' }] } }, /'Store Field' is empty in override 1/],
		[{ mapping: { overrides: [{ target: 'name' }] } }, /'Attribute' is empty in override 1/],
		[{ channel: '={{ $json.channel }}' }, /input item 1 differ/],
	])('%j is refused by name before any write', async (parameters, message) => {
		const { error, writes } = await sync(parameters, {
			items: [{ channel: 'a' }, { channel: 'b' }],
		});
		expect(error.message).toMatch(message);
		expect(writes).toEqual([]);
	});

	test('are taken as people type them', async () => {
		await add('A', { name: value('Mug', 'en_US') });
		const { changes } = await sync(
			{
				mode: 'input',
				preview: '={{ "Yes" }}',
				channel: byId(' ecommerce '),
				selection: { locales: '={{ "en_US, fr_FR" }}' },
				mapping: {
					overrides: [{ target: byId(' Name'), attribute: byId('name '), transform: 'upperCase' }],
				},
			},
			{ items: [{ sku: 'A' }] },
		);
		expect(changes).toContainEqual({
			action: 'create',
			sku: 'A',
			field: 'name',
			from: null,
			to: 'MUG',
		});
		expect(await skus()).toEqual([]);
	});
});

describe('a run', () => {
	test('gives changes only when asked, but always in the report', async () => {
		await add('A', { name: value('<b>Mug</b>', 'en_US') });
		const only = (options) => sync({ mode: 'input', options }, { items: [{ sku: 'A' }] });
		const first = await only({ report: true });
		const { data, mimeType } = first.outputs[0][0].binary.report;
		expect(first.changes).toEqual([]);
		expect(mimeType).toBe('text/html');
		expect(Buffer.from(data, 'base64').toString()).toContain('&lt;b&gt;Mug');

		await add('A', { name: value('Cup', 'en_US') });
		const second = await only({ listChanges: true });
		expect(second.changes).toEqual([
			{ action: 'update', sku: 'A', field: 'name', from: '<b>Mug</b>', to: 'Cup' },
		]);
		expect(second.outputs[0][0].binary).toBeUndefined();
	});

	test('for changes remembers the last one, for the same selection only', async () => {
		const staticData = {};
		const modeOf = async (more = {}) =>
			(await sync({ mode: 'changes', ...more }, { staticData })).summary.mode;
		expect(await modeOf()).toBe('all');
		expect(await modeOf()).toBe('changes');
		expect(await modeOf({ selection: { minCompleteness: 1 } })).toBe('all');
	});

	test('stops writing when it is cancelled', async () => {
		const cancel = new AbortController();
		sandbox.shop.intercept((request, proceed) => {
			if (request.method !== 'GET' && /\/V1\/products$/.test(request.path)) cancel.abort();
			return proceed();
		});
		await sync({}, { signal: cancel.signal });
		const before = (await skus()).length;
		const { summary } = await sync();
		expect(before).toBeLessThan(summary.created);
		expect(summary.failed).toBe(0);
	});

	test('that fails gives one error item under continue-on-fail', async () => {
		sandbox.shop.intercept(() => json(200, { hello: 1 }));
		const { summary } = await sync({}, { onError: 'continueRegularOutput' });
		expect(summary).toEqual({
			error: expect.stringContaining('Magento'),
			details: { remedy: expect.stringContaining('Store URL') },
		});
	});
});

test.each<['listSearch' | 'loadOptions', string, string, string]>([
	['loadOptions', 'categoryOptions', 'magento', 'master'],
	['loadOptions', 'familyOptions', 'magento', 'camping_gear'],
	['loadOptions', 'localeOptions', 'magento', 'fr_FR'],
	['listSearch', 'channelSearch', 'magento', 'ecommerce'],
	['listSearch', 'attributeSearch', 'magento', 'name'],
	['listSearch', 'targetSearch', 'magento', 'tax_class_id'],
	['listSearch', 'websiteSearch', 'magento', 'base'],
	['listSearch', 'rootCategorySearch', 'magento', '2'],
	['listSearch', 'targetSearch', 'oroCommerce', 'short_description'],
	['listSearch', 'markerSearch', 'oroCommerce', 'akeneo_id'],
	['listSearch', 'priceListSearch', 'oroCommerce', '1'],
	['listSearch', 'unitSearch', 'oroCommerce', 'item'],
])('the picker %s %s for %s offers %s', async (kind, name, store, offered) => {
	const { method } = useAction('catalogSync', () => sandbox.standIns.credentials);
	const found = await method(kind, name, { store });
	expect(found.results ?? found).toContainEqual({ name: expect.any(String), value: offered });
});
