import fc from 'fast-check';
import { AkeneoClient } from '../../lib/akeneo/client';
import { collect } from '../../lib/collections';
import { NESTING_MAX, isNestedTooDeep } from '../../lib/http/nesting';
import { PAGES_MAX, pageGuard } from '../../lib/http/page-guard';
import { sendWithFetch } from '../../lib/http/wire';
import { MagentoClient } from '../../lib/magento/client';
import { OroClient } from '../../lib/oro/client';
import { json, serve } from '../../sandbox/kit/server';
import type { Handler, StandInServer } from '../../sandbox/kit/server';

const transport = { send: sendWithFetch };
const keys = { consumerKey: 'a', consumerSecret: 'b', accessToken: 'c', accessTokenSecret: 'd' };
let server: StandInServer | undefined;
const urlOf = async (handler: Handler) => (server = await serve(handler)).url;
afterEach(() => server?.close());

describe('pages that lead in a circle are noticed', () => {
	let turn = 0;
	const alternating = () => String(turn++ % 2);
	test.each<[string, () => unknown, (url: string) => AsyncIterable<any>]>([
		[
			'Akeneo',
			() => ({
				_embedded: { items: [{}] },
				_links: { next: { href: `/?search_after=${alternating()}` } },
			}),
			(url) => new AkeneoClient(url, transport).pages('/products'),
		],
		[
			'Magento',
			() => ({ items: [{ sku: alternating() }], total_count: 1e9 }),
			(storeUrl) =>
				new MagentoClient({ storeUrl, ...keys }, transport).pages({ path: '/V1/products' }),
		],
		[
			'Oro',
			() => ({ data: [{ id: alternating() }], links: { next: 'more' } }),
			async function* (baseUrl) {
				for await (const { data } of new OroClient({ baseUrl }, transport).pages('/orders'))
					yield data;
			},
		],
	])('%s', async (_, page, pages) => {
		await expect(collect(pages(await urlOf(() => json(200, page()))))).rejects.toThrow(
			'lead in a circle',
		);
		expect(server!.requests).toHaveLength(3);
	});
});

test('a list with no end is given up', () => {
	const check = pageGuard(new AkeneoClient('pim.example.com', transport).http, '/products');
	for (let page = 0; page < PAGES_MAX; page++) check(page);
	expect(() => check(PAGES_MAX)).toThrow('more than 100000 pages');
});

test('a reply nested past the limit is refused, and not asked for again', async () => {
	const client = new AkeneoClient(
		await urlOf(() => ({ status: 200, body: '['.repeat(1e6) })),
		transport,
	);
	await expect(client.json({ path: '/products' })).rejects.toThrow('nested deeper than 256');
	expect(server!.requests).toHaveLength(1);
});

test('brackets and quotes within text do not count as nesting', () => {
	fc.assert(
		fc.property(
			fc.string({ unit: fc.constantFrom(...'[]{}"\\é') }),
			fc.constantFrom(NESTING_MAX, NESTING_MAX + 1),
			(text, depth) => {
				const document = `[${JSON.stringify(text)},${'['.repeat(depth - 1)}${JSON.stringify(text)}${']'.repeat(depth)}`;
				expect(isNestedTooDeep(Buffer.from(document))).toBe(depth > NESTING_MAX);
			},
		),
		{ seed: 7 },
	);
});
