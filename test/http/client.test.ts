import fc from 'fast-check';
import { HttpClient } from '../../lib/http/client';
import { parseRetryAfter, retryDelayMs } from '../../lib/http/retry';
import { sendWithFetch } from '../../lib/http/wire';
import { MAGENTO } from '../../lib/magento/errors';
import { json, serve } from '../../sandbox/kit/server';
import type { Outcome, StandInServer } from '../../sandbox/kit/server';

const retry = { attempts: 3, firstDelayMs: 1, maxDelayMs: 2 };
const html = (status: number) => ({ status, body: '<html>secret-in-page</html>' });
const deadlock = json(400, { message: 'Database deadlock found when trying to get lock' });
let server: StandInServer;

beforeEach(async () => {
	server = await serve(() => json(200, { ok: true }));
});
afterEach(() => server.close());

function clientMeeting(outcomes: Outcome[], transport = {}) {
	server.intercept((_, proceed) => outcomes.shift() ?? proceed());
	return new HttpClient(MAGENTO, server.url, {
		send: sendWithFetch,
		retry,
		credentialName: 'Shop',
		...transport,
	});
}

describe('what is sent again', () => {
	const cutBody = { ...json(200, { long: 'x'.repeat(100) }), cutBody: true };
	test.each<[string, any, Outcome, number]>([
		['a read after 429', 'GET', html(429), 2],
		['a read after 500', 'GET', html(500), 2],
		['a read after 503', 'GET', html(503), 2],
		['a read after a cut connection', 'GET', 'cut', 2],
		['a read after a cut body', 'GET', cutBody, 2],
		['a read after half a document', 'GET', { status: 200, body: '{"items":[' }, 2],
		['a PUT after 502', 'PUT', html(502), 2],
		['a POST after 429', 'POST', html(429), 2],
		['a POST after a deadlock', 'POST', deadlock, 2],
		['no POST after 504', 'POST', html(504), 1],
		['no POST after a cut connection', 'POST', 'cut', 1],
		['no PUT after 500', 'PUT', html(500), 1],
		['nothing after another 400', 'GET', json(400, { message: 'No' }), 1],
		[
			'nothing after a long Retry-After',
			'GET',
			{ status: 429, headers: { 'retry-after': '3600' } },
			1,
		],
	])('%s', async (_, method, outcome, requests) => {
		const result = await clientMeeting([outcome])
			.json({ method, path: '/' })
			.catch(() => 'failed');
		expect(server.requests).toHaveLength(requests);
		expect(result).toEqual(requests === 2 ? { ok: true } : 'failed');
	});

	test('the attempts are bounded', async () => {
		const client = clientMeeting(Array(10).fill(html(503)));
		await expect(client.json({ path: '/' })).rejects.toThrow(
			'Magento is not available: HTTP 503 with an HTML page (credential "Shop")',
		);
		expect(server.requests).toHaveLength(3);
	});

	test('a write that timed out is marked as doubtful', async () => {
		const error: any = await clientMeeting(['hang'], { timeoutMs: 50 })
			.json({ method: 'POST', path: '/' })
			.catch((caught) => caught);
		expect(error.message).toMatch(/timed out/);
		expect(error.facts.mayHaveApplied).toBe(true);
	});
});

describe('errors', () => {
	test("carry the vendor's message with its placeholders filled", async () => {
		const body = {
			message: 'No such entity with %fieldName = %field',
			parameters: { field: '$&', fieldName: 'id' },
		};
		await expect(clientMeeting([json(404, body)]).json({ path: '/' })).rejects.toMatchObject({
			facts: { kind: 'notFound', vendorMessage: 'No such entity with id = $&' },
		});
	});

	test.each([200, 401, 404])(
		'call an HTML page with status %i what it is, without quoting it',
		async (status) => {
			const error: any = await clientMeeting([html(status)])
				.json({ path: '/' })
				.catch((caught) => caught);
			expect(error.kind).toBe('unexpectedReply');
			expect(error.remedy).toContain("'Store URL'");
			expect(JSON.stringify(error)).not.toContain('secret-in-page');
		},
	);

	test('explain a redirect, which is not followed', async () => {
		const elsewhere = await serve(() => json(200, {}));
		const client = clientMeeting([
			{ status: 301, headers: { location: `${elsewhere.url}/x?token=1` } },
		]);
		await expect(client.json({ path: '/' })).rejects.toThrow(`redirects to ${elsewhere.url}/x (`);
		expect(elsewhere.requests).toEqual([]);
		await elsewhere.close();
	});

	test('refuse a reply past the size limit', async () => {
		const client = clientMeeting([{ status: 200, body: Buffer.alloc(2 ** 21) }]);
		await expect(client.request({ path: '/', maxBytes: 2 ** 20 })).rejects.toThrow('limit of 1 MB');
	});
});

test('clients of one server share the concurrency limit', async () => {
	server.intercept(async (_, proceed) => {
		await new Promise((resolve) => setTimeout(resolve, 20));
		return proceed();
	});
	const clients = [clientMeeting([], { concurrency: 2 }), clientMeeting([], { concurrency: 2 })];
	await Promise.all(
		Array.from({ length: 12 }, (_, index) => clients[index % 2].json({ path: '/' })),
	);
	expect(server.peakConcurrency()).toBe(2);
});

test('cancelling ends a request that gets no reply', async () => {
	const cancel = new AbortController();
	const client = clientMeeting([], { signal: cancel.signal });
	server.intercept(() => {
		cancel.abort(new Error('cancelled'));
		return 'hang';
	});
	await expect(client.json({ path: '/' })).rejects.toThrow('cancelled');
	expect(server.requests).toHaveLength(1);
});

test('the wait honours Retry-After, and stays within the doubling cap', () => {
	const policy = { attempts: 9, firstDelayMs: 100, maxDelayMs: 1000 };
	fc.assert(
		fc.property(
			fc.integer({ min: 1, max: 9 }),
			fc.nat(5000),
			fc.double({ min: 0, max: 1, noNaN: true }),
			(attempt, asked, random) => {
				const cap = Math.min(1000, 50 * 2 ** attempt);
				const delay = retryDelayMs(attempt, policy, asked, () => random);
				expect(delay).toBeGreaterThanOrEqual(Math.max(asked, cap / 2));
				expect(delay).toBeLessThanOrEqual(asked + cap);
			},
		),
		{ seed: 1 },
	);
	expect(parseRetryAfter('2')).toBe(2000);
	expect(parseRetryAfter('Thu, 01 Jan 1970 00:00:05 GMT', 1000)).toBe(4000);
	expect(parseRetryAfter('soon')).toBeUndefined();
});
