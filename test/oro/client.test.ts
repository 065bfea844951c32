import { NO_RETRY } from '../../lib/http/retry';
import { sendWithFetch } from '../../lib/http/wire';
import { OroClient } from '../../lib/oro/client';
import { json, serve } from '../../sandbox/kit/server';

let server;
afterEach(() => server.close());

async function clientOf(handler) {
	server = await serve(handler);
	return new OroClient({ baseUrl: server.url }, { send: sendWithFetch, retry: NO_RETRY });
}

/** Like Oro's list of products, it has no `links.next`. */
const listOf =
	(ids: number[]) =>
	({ query }) => {
		const size = Number(query.get('page[size]'));
		const start = (Number(query.get('page[number]') ?? 1) - 1) * size;
		const matching = ids.filter((id) => id > Number(query.get('filter[id][gt]')));
		return json(200, { data: matching.slice(start, start + size).map((id) => ({ id: `${id}` })) });
	};

async function idsOf(pages, afterPage = () => {}) {
	const ids = [];
	for await (const { data } of pages) {
		ids.push(...data.map(({ id }) => Number(id)));
		afterPage();
	}
	return ids;
}

test('every request has the JSON:API media type, with no charset (oroinc/platform issue 918)', async () => {
	const client = await clientOf(() => json(200, {}));
	const headers = { Accept: 'application/json', 'Content-Type': 'application/json; charset=utf-8' };

	await client.json({ path: '/products' });
	await client.request({ method: 'POST', path: '/products', headers, body: {} });

	const type = 'application/vnd.api+json';
	expect(server.requests).toMatchObject([
		{ path: '/admin/api/products', headers: { accept: type } },
		{ headers: { accept: type, 'content-type': type } },
	]);
});

test.each([0, 1, 2, 4, 5])('%i records are all read, by ID and by page number', async (count) => {
	const ids = Array.from({ length: count }, (_, index) => index + 1);
	const client = await clientOf(listOf(ids));

	expect(await idsOf(client.pages('/products', { 'page[size]': 2 }))).toEqual(ids);
	expect(await idsOf(client.pages('/products', { 'page[size]': 2, sort: 'sku' }))).toEqual(ids);
	expect(server.requests).toHaveLength(2 * (Math.floor(count / 2) + 1));
});

test('no product is skipped when earlier ones are deleted during the read', async () => {
	const ids = [1, 2, 3, 4, 5];
	const client = await clientOf(listOf(ids));

	const read = await idsOf(client.pages('/products', { 'page[size]': 2 }), () => void ids.shift());

	expect(read).toEqual([1, 2, 3, 4, 5]);
});

test('a cache that answers every page alike is reported', async () => {
	const client = await clientOf(() => json(200, { data: [{ id: '1' }] }));

	await expect(idsOf(client.pages('/products', { 'page[size]': 1 }))).rejects.toThrow(
		'lead in a circle',
	);
});

test('an error names each fault with its place (marellocommerce/marello issue 57)', async () => {
	const errors = [
		{ title: 'filter constraint', detail: 'Not supported.', source: { parameter: 'q' } },
		{ title: 'not blank constraint', source: { pointer: '/data/attributes/sku' } },
	];
	const client = await clientOf(() => json(400, { errors }));

	await expect(client.json({ path: '/products' })).rejects.toMatchObject({
		kind: 'rejected',
		message:
			'OroCommerce refused the request: filter constraint: Not supported. (at q); not blank constraint (at /data/attributes/sku)',
	});
});

test.each([
	[{ errors: [{ title: 'not found http exception' }] }, 'notFound'],
	[{ code: 404 }, 'unexpectedReply'],
])('a 404 with %j is %s', async (body, kind) => {
	const client = await clientOf(() => json(404, body));

	await expect(client.json({ path: '/products/1' })).rejects.toMatchObject({ kind });
});

test('a list that has no pages is read whole, however long it is', async () => {
	const ids = Array.from({ length: 150 }, (_, at) => at + 1);
	const fault = {
		title: 'filter constraint',
		detail: 'The filter is not supported.',
		source: { parameter: 'page[size]' },
	};
	const client = await clientOf(({ query }) =>
		query.has('page[size]')
			? json(400, { errors: [fault] })
			: json(200, { data: ids.map((id) => ({ id: `${id}` })) }),
	);

	expect(await idsOf(client.pages('/orderstatuses'))).toEqual(ids);
});
