import { clientOf, logIn, requestToken, startWithClient } from './akeneo.support';

let pim, api;
beforeEach(async () => ({ pim, api } = await startWithClient()));
afterEach(() => pim.close());

const refresh = (token) =>
	requestToken(pim.credentials, { grant_type: 'refresh_token', refresh_token: token });

describe("the Akeneo stand-in's password grant", () => {
	test('gives a token that reads the system information', async () => {
		expect((await logIn(pim.credentials)).body).toEqual({
			access_token: expect.any(String),
			expires_in: 3600,
			token_type: 'bearer',
			scope: null,
			refresh_token: expect.any(String),
		});
		expect((await api.get('/system-information')).body).toEqual({ version: '7.0', edition: 'CE' });
	});

	test.each([
		[{ clientSecret: 'wrong' }, 422, /"client_id" is missing or does not match/],
		[{ password: 'wrong' }, 422, /^No user found/],
		[{ username: '' }, 422, /is missing, empty or invalid$/],
		[{ password: 'x'.repeat(300) }, 413, /maximum allowed size of 300 bytes/],
	])('refuses a faulty login, case %#', async (fault, code, message) => {
		const { status, body } = await logIn({ ...pim.credentials, ...fault });
		expect([status, body]).toEqual([code, { code, message: expect.stringMatching(message) }]);
	});

	test('takes the client from a form body when there is no Basic header', async () => {
		const { pimUrl, clientId, clientSecret, username, password } = pim.credentials;
		const body = new URLSearchParams({
			grant_type: 'password',
			client_id: clientId,
			client_secret: clientSecret,
			username,
			password,
		});
		expect((await fetch(`${pimUrl}/api/oauth/v1/token`, { method: 'POST', body })).status).toBe(
			200,
		);
	});

	test('lets a refresh token work once, and keeps the earlier access token', async () => {
		const first = (await logIn(pim.credentials)).body;
		const second = await refresh(first.refresh_token);
		expect(second.status).toBe(200);
		expect((await refresh(first.refresh_token)).body.message).toBe(
			'Refresh token is invalid or has expired',
		);
		expect((await clientOf(pim.url, first.access_token).get('/channels')).status).toBe(200);
		pim.revokeRefreshTokens();
		expect((await refresh(second.body.refresh_token)).status).toBe(422);
	});

	test('expires access tokens after an hour and refresh tokens after 14 days', async () => {
		const { body } = await logIn(pim.credentials);
		pim.clock.advance(3_600_000);
		expect((await api.get('/channels')).body).toEqual({
			code: 401,
			message: 'The access token provided has expired.',
		});
		pim.clock.advance(14 * 86_400_000);
		expect((await refresh(body.refresh_token)).status).toBe(422);
	});

	test('expires and revokes access tokens on demand', async () => {
		pim.expireAccessTokens();
		expect((await api.get('/channels')).body.message).toMatch(/has expired/);
		pim.revokeAccessTokens();
		expect((await api.get('/channels')).body.message).toMatch(/is invalid/);
	});
});

describe("the Akeneo stand-in's guards", () => {
	test('ask for a token everywhere but on the route list', async () => {
		expect((await fetch(`${pim.url}/api/rest/v1`)).status).toBe(200);
		expect((await fetch(`${pim.url}/api/rest/v1/products`)).status).toBe(401);
	});

	test('refuse only the denied permission, until it is given back', async () => {
		const allow = pim.denyPermission('list products');
		expect((await api.get('/products')).body).toEqual({
			code: 403,
			message: 'Access forbidden. You are not allowed to list products.',
		});
		expect((await api.get('/families')).status).toBe(200);
		allow();
		expect((await api.get('/products')).status).toBe(200);
	});

	test.each([
		[400, 'PATCH', '/products/A', '{', {}],
		[400, 'GET', '/products?search[a]=b', undefined, {}],
		[404, 'GET', '/nothing', undefined, {}],
		[405, 'DELETE', '/attributes/name', undefined, {}],
		[406, 'GET', '/products', undefined, { accept: 'application/json, text/plain' }],
		[415, 'PATCH', '/products', '{}', {}],
	])('answer %i to %s %s', async (code, method, path, body, headers) => {
		expect((await api.send(method, path, body, headers)).body.code).toBe(code);
	});

	test('answer 429 to a fifth call at once', async () => {
		const { promise: gate, resolve: open } = Promise.withResolvers();
		pim.intercept(async (_request, proceed) => gate.then(proceed));
		pim.enforceConcurrencyLimit(0);
		const calls = Array.from({ length: 5 }, () => api.get('/channels'));
		const refused = await Promise.race(calls);
		open(undefined);
		expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1']);
		expect((await Promise.all(calls)).filter(({ status }) => status === 200)).toHaveLength(4);
	});

	test('answer 429 to a fourth option write within a second', async () => {
		pim.enforceOptionWriteLimit();
		const now = jest.spyOn(pim.clock, 'now').mockReturnValue(Date.now());
		const write = async (code) => (await api.patch(`/attributes/color/options/${code}`, {})).status;
		expect([await write('a'), await write('b'), await write('c'), await write('d')]).toEqual([
			201, 201, 201, 429,
		]);
		now.mockReturnValue(Date.now() + 1000);
		expect(await write('d')).toBe(201);
	});
});

test('the Akeneo stand-in runs under a sub-folder, and can put another origin in its links', async () => {
	const nested = await startWithClient({ basePath: 'pim/' });
	const nextLink = async () => (await nested.api.get('/products')).body._links.next.href;
	try {
		expect(await nextLink()).toContain(`${nested.pim.url}/pim/api/rest/v1/products?`);
		expect((await fetch(`${nested.pim.url}/api/rest/v1`)).status).toBe(404);
		nested.pim.setLinkOrigin('http://inner.invalid');
		expect(await nextLink()).toContain('http://inner.invalid/pim/api/rest/v1/products?');
	} finally {
		await nested.pim.close();
	}
});
