import { X509Certificate, createHash, verify } from 'node:crypto';
import { startAkeneo } from '../../sandbox/akeneo';
import { clientOf, logIn, readReply } from './akeneo.support';

const CALLBACK = 'https://app.invalid/callback?from=pim';

let pim, pimUrl, app;
beforeEach(async () => {
	pim = await startAkeneo({ basePath: '/pim' });
	({ pimUrl } = pim.credentials);
	app = pim.apps.register({
		name: '<b>Feed</b>',
		activateUrl: 'https://app.invalid/activate',
		callbackUrl: CALLBACK,
	});
});
afterEach(() => pim.close());

const visit = async (url, init = {}) =>
	readReply(await fetch(url, { redirect: 'manual', ...init }));

function authorizeUrl(scope, extra = {}) {
	return `${pimUrl}/connect/apps/v1/authorize?${new URLSearchParams({ client_id: app.clientId, response_type: 'code', scope, state: 's 1', ...extra })}`;
}

async function click(consentPage, decision) {
	const action = /action="([^"]+)"/.exec(consentPage.text)[1].replaceAll('&#38;', '&');
	return visit(pim.url + action, { method: 'POST', body: new URLSearchParams({ decision }) });
}

const codeFor = (scope) => new URL(pim.apps.approve(authorizeUrl(scope))).searchParams.get('code');

function exchange(code, changes = {}) {
	const code_challenge = createHash('sha256').update(`nonce${app.appSecret}`).digest('hex');
	const fields = {
		client_id: app.clientId,
		code,
		grant_type: 'authorization_code',
		code_identifier: 'nonce',
		code_challenge,
		...changes,
	};
	return visit(`${pimUrl}/connect/apps/v1/oauth2/token`, {
		method: 'POST',
		body: new URLSearchParams(fields),
	});
}

const connect = async (scope) => (await exchange(codeFor(scope))).body;

describe('authorizing an app in the Akeneo stand-in', () => {
	test("starts at the app's activation address", () => {
		expect(app.activationUrl).toBe(
			`https://app.invalid/activate?pim_url=${encodeURIComponent(pimUrl)}`,
		);
	});

	test('asks for consent once, and returns to the stored callback whatever redirect_uri says', async () => {
		const consent = await visit(
			authorizeUrl('write_products made_up', { redirect_uri: 'https://other.invalid' }),
		);
		expect(consent.text).toContain('<ul><li>write_products</li></ul>');
		expect(consent.text).not.toContain('<b>');
		const location = (await click(consent, 'confirm')).headers.get('location');
		expect(location.replace(/code=[^&]+/, 'code=C')).toBe(`${CALLBACK}&code=C&state=s+1`);
		expect((await exchange(new URL(location).searchParams.get('code'))).body).toEqual({
			access_token: expect.any(String),
			token_type: 'bearer',
			scope: 'write_products',
		});
		expect((await visit(authorizeUrl('write_products'))).headers.get('location')).toContain(
			CALLBACK,
		);
		expect((await visit(authorizeUrl('delete_products'))).status).toBe(200);
	});

	test('stays in the PIM when the request is faulty or the user cancels', async () => {
		const faulty = await visit(authorizeUrl('', { response_type: 'token' }));
		expect(faulty.headers.get('location')).toMatch(/^\/pim\/#\/connect\/apps\/authorize\?error=/);
		const cancelled = await click(await visit(authorizeUrl('read_products')), 'cancel');
		expect([cancelled.headers.get('location'), app.scopes]).toEqual([
			'/pim/#/connect/app-store',
			undefined,
		]);
	});

	test('needs the permission to manage apps, and the feature switched on', async () => {
		pim.denyPermission('manage apps');
		expect((await visit(authorizeUrl(''))).status).toBe(403);
		pim.apps.isEnabled = false;
		expect([(await visit(authorizeUrl(''))).status, (await exchange('x')).status]).toEqual([
			404, 404,
		]);
	});
});

describe("an app's token in the Akeneo stand-in", () => {
	test.each([
		[{ code_challenge: 'wrong', code: '' }, { error: 'invalid_client' }],
		[{ client_id: '' }, { error: 'invalid_request' }],
		[{ client_id: 'nope' }, { error: 'invalid_client' }],
		[{ code: 'nope' }, { error: 'invalid_grant', error_description: 'Code is not valid' }],
		[{ grant_type: 'password' }, { error: 'unsupported_grant_type' }],
		[{ code_identifier: '', code_challenge: '' }, { error: 'invalid_request' }],
	])('is refused for %j', async (changes, expected) => {
		const { status, body } = await exchange(codeFor('read_products'), changes);
		expect([status, body]).toEqual([400, expected]);
	});

	test('takes a code once, within 30 seconds', async () => {
		const [used, late] = [codeFor(''), codeFor('')];
		await exchange(used);
		expect((await exchange(used)).body.error_description).toBe('Code is not valid');
		pim.clock.advance(31_000);
		expect((await exchange(late)).body.error_description).toBe('Code has expired');
	});

	test('reaches only its scopes, where write includes read', async () => {
		const api = clientOf(pimUrl, (await connect('write_products')).access_token);
		const replies = [
			await api.get('/products'),
			await api.patch('/products/NEW', {}),
			await api.send('DELETE', '/products/NEW'),
			await api.get('/categories'),
		];
		expect(replies.map(({ status }) => status)).toEqual([200, 201, 403, 403]);
	});

	test('lasts until the scopes change or a user revokes it', async () => {
		const status = async (token) => (await clientOf(pimUrl, token).get('/products')).status;
		const first = (await connect('read_products')).access_token;
		pim.clock.advance(400 * 86_400_000);
		expect([(await connect('read_products')).access_token, await status(first)]).toEqual([
			first,
			200,
		]);
		const second = (await connect('write_products')).access_token;
		expect([await status(first), await status(second)]).toEqual([401, 200]);
		app.revoke();
		expect(await status(second)).toBe(401);
	});

	test('can flag the app for more scopes, which grants none', async () => {
		const { access_token } = await connect('write_products');
		const notify = (token, scopes) =>
			clientOf(pimUrl, token).send(
				'POST',
				`${pimUrl}/connect/apps/v1/scopes/update?scopes=${scopes}`,
			);
		expect([(await notify(access_token, 'read_products')).body, app.hasOutdatedScopes]).toEqual([
			'Ok',
			false,
		]);
		await notify(access_token, 'read_categories');
		expect([app.hasOutdatedScopes, app.scopes]).toEqual([true, ['write_products']]);
		expect((await notify((await logIn(pim.credentials)).body.access_token, '')).status).toBe(403);
	});
});

test("the Akeneo stand-in's ID token verifies against its self-signed certificate, until the keys rotate", async () => {
	const [header, claims, signature] = (await connect('openid email')).id_token.split('.');
	const decode = (part) => JSON.parse(Buffer.from(part, 'base64url').toString());
	const certificate = async () =>
		new X509Certificate(
			(await visit(`${pimUrl}/connect/apps/v1/openid/public-key`)).body.public_key,
		);
	const isSignedBy = ({ publicKey }) =>
		verify(
			'sha256',
			Buffer.from(`${header}.${claims}`),
			publicKey,
			Buffer.from(signature, 'base64url'),
		);

	const first = await certificate();
	expect([first.verify(first.publicKey), isSignedBy(first)]).toEqual([true, true]);
	expect(decode(header)).toEqual({ typ: 'JWT', alg: 'RS256' });
	expect(decode(claims)).toEqual({
		iss: pimUrl,
		aud: app.clientId,
		sub: app.userId,
		jti: expect.any(String),
		iat: expect.any(Number),
		exp: decode(claims).iat + 3600,
		email: 'manager@example.com',
		email_verified: false,
	});
	pim.apps.openId.rotateKeys();
	expect(isSignedBy(await certificate())).toBe(false);
});
