import { createHmac, generateKeyPairSync, sign } from 'node:crypto';
import { inspect } from 'node:util';
import { json } from '../../sandbox/kit/server';
import { runApp, useApp } from './app.support';

const site = useApp({ basePath: '/pim' });
const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');
const now = () => Date.now() / 1000;
const pimKeys = () => site.pim.apps.openId.currentKeys();
const rsa = (key) => (text: string) => sign('sha256', Buffer.from(text), key);

function idToken(claims = {}, alg = 'RS256', signer = rsa(pimKeys().privateKey)) {
	const valid = { iss: site.pim.credentials.pimUrl, aud: site.app.clientId, sub: 'user' };
	const signed = `${encode({ alg })}.${encode({ ...valid, exp: now() + 600, ...claims })}`;
	return `${signed}.${signer(signed).toString('base64url')}`;
}

test('gives the user who connected the app', async () => {
	const { json } = await runApp('getUser', site.connected(['openid', 'profile', 'email']));
	expect(json).toEqual([
		{
			id: site.app.userId,
			firstName: 'Catalog',
			lastName: 'Manager',
			email: 'manager@example.com',
			pimUrl: site.pim.credentials.pimUrl,
			expiresAt: expect.stringMatching(/^\d{4}-.*Z$/),
		},
	]);
});

test('accepts an issuer with a trailing slash', async () => {
	const id_token = idToken({ iss: `${site.pim.credentials.pimUrl}/` });
	const { json } = await runApp('getUser', site.connected(['openid'], { id_token }));
	expect(json).toMatchObject([{ id: 'user' }]);
});

const FORGED = "not signed with the PIM's key";

test.each<[string, () => string, string]>([
	[
		'signed with another key',
		() => idToken({}, 'RS256', rsa(generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey)),
		FORGED,
	],
	[
		'with changed claims',
		() => idToken().replace(/\..*\./, `.${idToken({ sub: 'admin' }).split('.')[1]}.`),
		FORGED,
	],
	['with no signature', () => idToken({}, 'none', () => Buffer.alloc(0)), FORGED],
	[
		'signed with the certificate as a shared secret',
		() =>
			idToken({}, 'HS256', (text) =>
				createHmac('sha256', pimKeys().certificate).update(text).digest(),
			),
		FORGED,
	],
	['that is no token', () => 'not-a-token', FORGED],
	['that has expired', () => idToken({ exp: now() - 120 }), 'it has expired'],
	['with no expiry', () => idToken({ exp: undefined }), '"exp" claim'],
	['with no user', () => idToken({ sub: undefined }), '"sub" claim'],
	['from another PIM', () => idToken({ iss: site.pim.url }), 'it was not issued by'],
	['for another app', () => idToken({ aud: 'other' }), 'issued to another app'],
])('refuses an ID token %s, and does not show it', async (_, make, cause) => {
	const id_token = make();
	const result = await runApp('getUser', site.connected(['openid'], { id_token }));
	expect(result.error.message).toContain(cause);
	expect(result.error.description).toContain('connect it again');
	expect(inspect(result, { depth: 12, maxStringLength: null })).not.toContain(id_token);
});

test('checks against the key that the PIM has now', async () => {
	const data = site.connected(['openid']);
	expect((await runApp('getUser', data)).json).toHaveLength(1);
	site.pim.apps.openId.rotateKeys();
	expect((await runApp('getUser', data)).error.message).toContain(FORGED);
});

test('ignores an ID token left from an earlier consent', async () => {
	const data = site.connected(['read_products'], { id_token: idToken() });
	expect((await runApp('getUser', data)).error.message).toBe('The app lacks the scope openid');
});

test('explains a PIM that has no keys, or an unusable one', async () => {
	const data = site.connected(['openid']);
	site.pim.apps.openId.hasKeys = false;
	expect((await runApp('getUser', data)).error.description).toContain('create its OpenID keys');
	site.pim.intercept(({ path }, proceed) =>
		path.endsWith('/public-key') ? json(200, { public_key: 'none' }) : proceed(),
	);
	expect((await runApp('getUser', data)).error.message).toContain('not an RSA certificate');
});
