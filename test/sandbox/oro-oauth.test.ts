import { serve } from '../../sandbox/kit/server';
import { createOauth } from '../../sandbox/oro/oauth';

// RFC 7636, appendix B.
const VERIFIER = 'dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk';
const CHALLENGE = 'E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM';
const CALLBACK = 'http://127.0.0.1:5678/rest/oauth2-credential/callback';

let now, oauth, server, application;
beforeEach(async () => {
	now = 0;
	oauth = createOauth({ now: () => now, backOfficePrefix: 'staff' });
	application = oauth.addApplication();
	server = await serve(
		(request) =>
			oauth.handle(request, request.path) ??
			oauth.refuse(request, request.path.slice(1)) ?? { status: 200 },
	);
});
afterEach(() => server.close());

const formOf = (fields) =>
	new URLSearchParams(Object.entries<string>(fields).filter(([, value]) => value !== undefined));

const authorizeUrl = (fields = {}, prefix = '/staff') =>
	`${server.url}${prefix}/oauth2-token/authorize?${formOf({
		response_type: 'code',
		client_id: application.clientId,
		redirect_uri: CALLBACK,
		state: 'a b',
		code_challenge: CHALLENGE,
		code_challenge_method: 'S256',
		...fields,
	})}`;

async function consent(grantAccess = 'true') {
	const page = await (await fetch(authorizeUrl())).text();
	const body = formOf({ grantAccess, _csrf_token: /_csrf_token" value="(.*?)"/.exec(page)[1] });
	const { headers } = await fetch(authorizeUrl(), { method: 'POST', body, redirect: 'manual' });
	return Object.fromEntries(new URL(headers.get('location')).searchParams);
}

async function token(fields, headers = {}): Promise<any> {
	const body = formOf({ client_id: application.clientId, ...fields });
	const reply = await fetch(`${server.url}/oauth2-token`, { method: 'POST', body, headers });
	return { status: reply.status, ...((await reply.json()) as object) };
}

const exchange = (code, fields = {}) =>
	token({
		grant_type: 'authorization_code',
		code,
		redirect_uri: CALLBACK,
		code_verifier: VERIFIER,
		...fields,
	});
const refresh = ({ refresh_token }) => token({ grant_type: 'refresh_token', refresh_token });
const statusWith = async ({ access_token }, side = 'backOffice') =>
	(await fetch(`${server.url}/${side}`, { headers: { authorization: `Bearer ${access_token}` } }))
		.status;

test("RFC 7636's verifier opens its challenge once, and no other verifier does", async () => {
	const { code, state } = await consent();

	expect(state).toBe('a b');
	expect(await exchange(code, { code_verifier: VERIFIER.replace('d', 'e') })).toMatchObject({
		status: 400,
		error: 'invalid_grant',
	});
	expect((await exchange(code, { code_verifier: undefined })).hint).toContain('code_verifier');
	expect(await statusWith(await exchange(code))).toBe(200);
	expect((await exchange(code)).hint).toBe('Authorization code has been revoked');
});

test('a code lasts ten minutes, and needs its redirect URI', async () => {
	const { code } = await consent();
	expect((await exchange(code, { redirect_uri: `${CALLBACK}/` })).status).toBe(400);
	now += 600_000;
	expect((await exchange(code)).hint).toBe('Authorization code has expired');
});

test('refused consent gives no code', async () => {
	expect(await consent('false')).toEqual({
		error: 'access_denied',
		hint: 'The user denied the request',
		state: 'a b',
	});
});

test.each([
	['no challenge from a public client', { code_challenge: undefined }, '/staff', 400],
	['a plain challenge', { code_challenge_method: undefined }, '/staff', 400],
	['another redirect URI', { redirect_uri: 'http://127.0.0.1/other' }, '/staff', 401],
	['the other side', {}, '', 404],
])('%s is not authorized', async (_, fields, prefix, status) => {
	expect((await fetch(authorizeUrl(fields, prefix))).status).toBe(status);
});

test('a refresh kills the old pair, and reusing it spares the new one', async () => {
	const old = oauth.issueTokens(application);
	const fresh = await refresh(old);

	expect(await statusWith(old)).toBe(401);
	expect(await refresh(old)).toMatchObject({
		status: 401,
		error: 'invalid_request',
		hint: 'Token has been revoked',
	});
	expect(await statusWith(fresh)).toBe(200);
});

test('a token works for an hour, and on one side', async () => {
	const tokens = oauth.issueTokens();
	expect([await statusWith(tokens), await statusWith(tokens, 'storefront')]).toEqual([200, 401]);
	now += 3_600_000;
	expect(await statusWith(tokens)).toBe(401);
});

test('an empty secret in the body beats a good header', async () => {
	const { clientId, clientSecret } = oauth.client;
	const headers = { authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}` };
	const fields = { grant_type: 'client_credentials', client_id: clientId };

	expect((await token(fields, headers)).status).toBe(200);
	expect((await token({ ...fields, client_secret: '' }, headers)).error).toBe('invalid_client');
});
