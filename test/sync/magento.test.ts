import { startAkeneo } from '../../sandbox/akeneo';
import { json } from '../../sandbox/kit/server';
import { startMagento } from '../../sandbox/magento';
import { runNode } from '../support/workflow';

let pim: any;
let shop: any;
let credentials: any;

beforeEach(async () => {
	[pim, shop] = await Promise.all([startAkeneo(), startMagento()]);
	credentials = {
		akeneoConnectionApi: { ...pim.credentials },
		magentoIntegrationApi: { ...shop.credentials },
	};
});
afterEach(() => Promise.all([pim.close(), shop.close()]));

async function sync() {
	shop.clearLog();
	const {
		json: [summary],
		outputs,
		error,
	} = await runNode({ type: 'catalogSync', credentials });
	const writes = shop.requests.filter(({ method }: any) => method !== 'GET');
	return { summary, problems: outputs[1]?.map((item) => item.json), error, writes };
}

const value = (data: unknown, locale: string | null = null, scope: string | null = null) => [
	{ data, locale, scope },
];
const usd = (amount: string) => value([{ amount, currency: 'USD' }]);

async function edit(path: string, body: object) {
	const reply = await pim.admin('PATCH', path, body);
	expect(reply.body?.message).toBeUndefined();
}

const addProduct = (identifier: string, values: object) =>
	edit(`/products/${encodeURI(identifier)}`, {
		identifier,
		categories: ['master'],
		values,
	});

async function held(sku: string) {
	const { body } = await shop.admin('GET', `/rest/all/V1/products/${encodeURIComponent(sku)}`);
	const custom = body.custom_attributes?.map((entry: any) => [entry.attribute_code, entry.value]);
	return { ...body, ...Object.fromEntries(custom ?? []) };
}

test('values arrive in the form of the store, and a second run writes nothing', async () => {
	await addProduct('A/1 é', {
		name: value('Mug 😀', 'en_US'),
		description: value('<p>Blue</p>', 'en_US', 'ecommerce'),
		price: usd('12.50'),
		weight: value({ amount: '500', unit: 'GRAM' }),
	});
	const first = await sync();
	expect(first.summary).toMatchObject({ failed: 0, updated: 0 });
	expect(first.problems).toContainEqual(
		expect.objectContaining({ level: 'warning', sku: 'A/1 é' }),
	);
	expect(await held('A/1 é')).toMatchObject({
		name: 'Mug ',
		description: '<p>Blue</p>',
		price: 12.5,
		weight: 1.102311,
		status: 1,
	});
	const second = await sync();
	expect(second.summary).toMatchObject({
		created: 0,
		updated: 0,
		unchanged: first.summary.created,
	});
	expect(second.writes).toEqual([]);
});

test('a product that loses its price is disabled, and a lost value is cleared', async () => {
	await addProduct('P', { price: usd('5.00'), description: value('Old', 'en_US', 'ecommerce') });
	await addProduct('NO-PRICE', {});
	await sync();
	expect(await held('NO-PRICE')).toMatchObject({ name: 'NO-PRICE', price: 0, status: 2 });
	await edit('/products/P', {
		values: { price: value([]), description: value(null, 'en_US', 'ecommerce') },
	});
	expect((await sync()).writes).toHaveLength(1);
	expect(await held('P')).toMatchObject({ price: 5, status: 2 });
	expect((await held('P')).description).toBeUndefined();
});

test("categories follow a rename and a move, and the shop's own stay on a product", async () => {
	await edit('/categories/one', { code: 'one', parent: 'master', labels: { en_US: 'One' } });
	await edit('/categories/admin', { code: 'admin', parent: 'master', labels: { en_US: 'Two' } });
	await edit('/products/P', { identifier: 'P', categories: ['admin'] });
	await sync();
	const [ours] = (await held('P')).category_ids;
	const { body: own } = await shop.admin('POST', '/rest/all/V1/categories', {
		category: { parent_id: 2, name: 'Own', is_active: true },
	});
	await shop.admin('POST', `/rest/all/V1/categories/${own.id}/products`, {
		productLink: { sku: 'P', category_id: String(own.id), position: 0 },
	});

	await edit('/categories/admin', { parent: 'one', labels: { en_US: 'Three' } });
	await edit('/products/P', { categories: ['master'] });
	expect((await sync()).summary.categories).toMatchObject({ created: 0, updated: 1 });
	expect((await shop.admin('GET', `/rest/all/V1/categories/${ours}`)).body).toMatchObject({
		name: 'Three',
		level: 3,
	});
	expect((await held('P')).category_ids).toEqual([String(own.id)]);
});

test('a product that the store refuses fails alone, with its SKU and the reason', async () => {
	await addProduct('BAD', { price: usd('1.00') });
	const taken = { sku: 'theirs', name: 'Bad', attribute_set_id: 4, type_id: 'simple', price: 1 };
	await shop.admin('POST', '/rest/all/V1/products', { product: taken });
	const { summary, problems } = await sync();
	expect(summary.failed).toBe(1);
	expect(summary.created).toBeGreaterThan(10);
	expect(problems[0]).toMatchObject({
		level: 'failure',
		sku: 'BAD',
		cause: expect.stringContaining('URL key for specified store already exists'),
	});
});

test('a create whose reply is lost is looked up, not repeated', async () => {
	await addProduct('LOST', {});
	shop.intercept(async (request: any, proceed: any) => {
		const reply = await proceed();
		return request.method === 'POST' && request.body.includes('"LOST"') ? 'cut' : reply;
	});
	const { summary, writes } = await sync();
	expect(summary.failed).toBe(0);
	expect(writes.filter(({ body }: any) => body.includes('"LOST"'))).toHaveLength(1);
	expect((await held('LOST')).sku).toBe('LOST');
});

describe('the Akeneo login', () => {
	const grants = () =>
		pim.requests
			.filter(({ path }: any) => path.endsWith('/token'))
			.map(({ body }: any) => JSON.parse(body).grant_type);

	test('is refreshed when the token expires, and repeated when the refresh token is refused', async () => {
		await sync();
		pim.expireAccessTokens();
		await sync();
		pim.expireAccessTokens();
		pim.revokeRefreshTokens();
		expect((await sync()).summary.failed).toBe(0);
		expect(grants()).toEqual(['password', 'refresh_token', 'refresh_token', 'password']);
	});
});

describe('one clear error names the credential and the remedy for', () => {
	test.each<[string, () => unknown, RegExp, RegExp]>([
		[
			'a wrong password',
			() => (credentials.akeneoConnectionApi.password = 'wrong'),
			/^Akeneo refused the login: No user found.*"My akeneoConnectionApi"/,
			/'Password'/,
		],
		[
			'a wrong signature',
			() => (credentials.magentoIntegrationApi.consumerSecret = 'wrong'),
			/signature is invalid.*"My magentoIntegrationApi"/,
			/'Consumer Secret'/,
		],
		[
			'a server that is down',
			() => pim.close(),
			/connection was refused.*"My akeneoConnectionApi"/,
			/server is running/,
		],
		[
			'a reply that is HTML',
			() => shop.intercept(() => ({ status: 200, body: '<html></html>' })),
			/HTML page.*"My magentoIntegrationApi"/,
			/'Store URL'/,
		],
		[
			'JSON from another application',
			() => shop.intercept(() => json(200, { hello: 1 })),
			/did not answer as its API does.*"My magentoIntegrationApi"/,
			/'Store URL'/,
		],
	])('%s', async (_, breakIt, message, description) => {
		await breakIt();
		const { error } = await sync();
		expect(error.message).toMatch(message);
		expect(error.description).toMatch(description);
	});
});
