import { pimUrlOf } from '../../lib/akeneo/address';
import { AkeneoClient } from '../../lib/akeneo/client';
import type { renewTokens } from '../../lib/akeneo/password-grant';
import { withPasswordGrant } from '../../lib/akeneo/password-grant';
import { collect } from '../../lib/collections';
import { sendWithFetch } from '../../lib/http/wire';
import { akeneoClient } from '../../nodes/Akeneo/transport';
import { startAkeneo } from '../../sandbox/akeneo';
import type { AkeneoStandIn } from '../../sandbox/akeneo';
import { serve } from '../../sandbox/kit/server';
import { nodeTypes, runNode } from '../support/workflow';

let pim: AkeneoStandIn;
let stored: any;

beforeEach(async () => {
	pim = await startAkeneo({ basePath: '/pim' });
	stored = { ...pim.credentials };
});
afterEach(() => pim.close());

const grants = () =>
	pim.requests
		.filter(({ path }) => path.endsWith('/token'))
		.map(({ body }) => JSON.parse(body).grant_type);

/** Runs the work inside a node, with the client that our nodes get. */
async function inNode(work: (client: AkeneoClient) => Promise<unknown>, data = stored) {
	nodeTypes.probe = {
		description: { ...nodeTypes.catalogSync.description, name: 'probe' },
		async execute() {
			return [[{ json: { result: await work(await akeneoClient(this)) } }]];
		},
	};
	const { json, error } = await runNode({
		type: 'probe',
		credentials: { akeneoConnectionApi: data },
	});
	return { result: json[0]?.result, error };
}

const eightAtOnce = (client: AkeneoClient) =>
	Promise.all(Array.from({ length: 8 }, () => client.all('/channels')));

test('parallel requests share one login, and later one refresh', async () => {
	await inNode(eightAtOnce);
	const first = { ...stored };
	pim.expireAccessTokens();
	const { result } = await inNode(eightAtOnce);
	expect(result).toHaveLength(8);
	expect(grants()).toEqual(['password', 'refresh_token']);
	expect(stored.refreshToken).not.toBe(first.refreshToken);
});

test('a worker that loses the race for the refresh token logs in again', async () => {
	await inNode(eightAtOnce);
	pim.expireAccessTokens();
	// Another process shares the stored tokens, but not this one's memory of renewals.
	let otherWorker: typeof renewTokens;
	jest.isolateModules(() => {
		otherWorker = jest.requireActual('../../lib/akeneo/password-grant').renewTokens;
	});
	const theirs = await otherWorker!(sendWithFetch, pim.credentials, stored);

	expect((await inNode(eightAtOnce)).result).toHaveLength(8);
	expect((await inNode(eightAtOnce, { ...stored, ...theirs })).result).toHaveLength(8);
	expect(grants()).toEqual(['password', 'refresh_token', 'refresh_token', 'password']);
});

describe('a token that expires between pages loses and repeats nothing', () => {
	const readSkus = async (client: AkeneoClient) =>
		(
			await collect(client.pages<any>('/products', { pagination_type: 'search_after', limit: 4 }))
		).map(({ identifier }) => identifier);

	test.each([
		['in n8n', async () => (await inNode(readSkus)).result],
		[
			'without n8n',
			() =>
				readSkus(
					new AkeneoClient(stored.pimUrl, { send: withPasswordGrant(sendWithFetch, stored) }),
				),
		],
	])('%s', async (_, read) => {
		let pages = 0;
		pim.intercept((request, proceed) => {
			if (request.path.endsWith('/products') && [2, 5].includes(++pages)) pim.expireAccessTokens();
			return proceed();
		});
		const all = (pim.admin('GET', '/products?limit=100').body as any)._embedded.items;
		expect(await read()).toEqual(all.map(({ identifier }: any) => identifier));
		expect(grants()).toEqual(['password', 'refresh_token', 'refresh_token']);
	});
});

test('the token stays on the configured origin, whatever a link or a redirect names', async () => {
	const elsewhere = await serve(() => ({ status: 200 }));
	pim.setLinkOrigin(elsewhere.url);
	const { result } = await inNode((client) => collect(client.pages('/attributes', { limit: 10 })));
	expect(result).toHaveLength(17);

	pim.intercept(({ target }) => ({ status: 308, headers: { location: elsewhere.url + target } }));
	for (const data of [stored, { ...pim.credentials, password: 'not yet logged in' }]) {
		const { error } = await inNode(eightAtOnce, data);
		expect(error.message).toContain(`redirects to ${elsewhere.url}`);
		expect(error.remedy).toContain('never followed');
	}
	expect(elsewhere.requests).toEqual([]);
	await elsewhere.close();
});

test('values pasted with spaces, and a copied page address, work', async () => {
	const pasted = Object.fromEntries(
		Object.entries(stored).map(([field, value]) => [field, ` ${value}\n`]),
	);
	pasted.pimUrl = ` ${stored.pimUrl.replace('http', 'HTTP')}/#/enrich/product/ `;
	expect((await inNode((client) => client.all('/channels'), pasted)).result).toHaveLength(2);
});

describe('the PIM URL', () => {
	test.each([
		['pim.example.com', 'https://pim.example.com'],
		[' HTTPS://PIM.Example.com/ ', 'https://pim.example.com'],
		['pim.example.com:8080', 'https://pim.example.com:8080'],
		['http://example.com/Akeneo//', 'http://example.com/Akeneo'],
		['https://pim.example.com/api/rest/v1/products?limit=1', 'https://pim.example.com'],
		['https://pim.example.com/api/oauth/v1/token', 'https://pim.example.com'],
		['https://example.com/pim/user/login', 'https://example.com/pim'],
		['https://pim.example.com/index.php#/dashboard', 'https://pim.example.com'],
	])('%s is read as %s', (typed, root) => expect(pimUrlOf(typed)).toBe(root));

	test.each([
		'',
		'ftp://pim.example.com',
		'https:/pim.example.com',
		'my pim',
		'https://me:secret@pim.example.com',
	])('"%s" is refused by name', (typed) => {
		expect(() => pimUrlOf(typed)).toThrow("'PIM URL'");
		expect(() => pimUrlOf(typed)).not.toThrow('secret');
	});
});
