import { createHash } from 'node:crypto';
import { pimUrlOf } from '../../lib/akeneo/address';
import { knownScopes } from '../../sandbox/akeneo/auth/scopes';
import { SCOPE_OPTIONS } from '../../nodes/Akeneo/scopes';
import { resolved } from './app.support';

describe('the address that n8n connects to is the one that the nodes use', () => {
	test.each([
		['https://pim.example.com', 'https://pim.example.com'],
		[' https://pim.example.com/ \n', 'https://pim.example.com'],
		['pim.example.com', 'https://pim.example.com'],
		['pim.example.com:8443/', 'https://pim.example.com:8443'],
		['https://pim.example.com:443', 'https://pim.example.com'],
		['HTTP://PIM.Example.com/Akeneo//', 'http://pim.example.com/Akeneo'],
		['https://pim.example.com/#/enrich/product/', 'https://pim.example.com'],
		['https://pim.example.com?from=a@b', 'https://pim.example.com'],
		['https://pim.example.com/pim/api/rest/v1/products?limit=1', 'https://pim.example.com/pim'],
		['https://pim.example.com/API/', 'https://pim.example.com'],
		['https://pim.example.com/index.php/user/login', 'https://pim.example.com'],
		['https://pim.example.com/connect/apps/v1/authorize', 'https://pim.example.com'],
		['https://pim.example.com/apiary', 'https://pim.example.com/apiary'],
		['https://pim.example.com\\pim', 'https://pim.example.com/pim'],
		['http://api', 'http://api'],
		['http://[::1]:8080/', 'http://[::1]:8080'],
		['https://möbel.example/büro', 'https://xn--mbel-5qa.example/b%C3%BCro'],
	])('%j is %s', async (pimUrl, root) => {
		const { authUrl, accessTokenUrl } = await resolved({ pimUrl });
		expect(pimUrlOf(pimUrl)).toBe(root);
		expect(new URL(authUrl).href).toBe(`${root}/connect/apps/v1/authorize`);
		expect(new URL(accessTokenUrl).href).toBe(`${root}/connect/apps/v1/oauth2/token`);
	});

	test.each([
		'',
		'pim example.com',
		'https:/pim.example.com',
		'https//pim.example.com',
		'ftp://pim.example.com',
		'https://admin:secret@pim.example.com',
		'https://pim.example.com:port',
		'https://',
	])('%j is refused by both', async (pimUrl) => {
		const { authUrl, accessTokenUrl } = await resolved({ pimUrl });
		expect(() => pimUrlOf(pimUrl)).toThrow("'PIM URL'");
		expect([authUrl, accessTokenUrl].filter((url) => URL.canParse(url))).toEqual([]);
	});
});

test.each(['plain', ' pasted\n', `"quoted" \\ {{ 1 }} é`])(
	'each token request proves the secret %j with a new identifier',
	async (appSecret) => {
		const identifiers = new Set();
		for (let count = 0; count < 20; count++) {
			const { additionalBodyProperties, clientSecret } = await resolved({ appSecret });
			const body = JSON.parse(additionalBodyProperties);
			expect(body).toEqual({
				code_identifier: expect.stringMatching(/^[0-9a-f]{64}$/),
				code_challenge: createHash('sha256')
					.update(body.code_identifier + appSecret.trim())
					.digest('hex'),
			});
			expect(clientSecret).toBe('');
			identifiers.add(body.code_identifier);
		}
		expect(identifiers.size).toBe(20);
	},
);

test.each([[['openid', 'read_products']], [' openid, read_products ']])(
	'the scopes %j are asked for with spaces between them',
	async (scopes) => {
		expect((await resolved({ scopes })).scope).toBe('openid read_products');
	},
);

test('picked scopes add to those for reading the catalog, unless that is switched off', async () => {
	const pickedScopes = ['write_products'];
	expect((await resolved({ pickedScopes })).scope).toMatch(/^read_products .* write_products$/);
	expect((await resolved({ pickedScopes, readCatalog: false })).scope).toBe('write_products');
});

test("the permissions that n8n's editor puts into the credential are not taken for scopes", async () => {
	const { scope } = await resolved({ scopes: ['workflow:read', 'credential:create'] });
	expect(scope).toMatch(/^read_products read_catalog_structure [^:]+$/);
});

test('a PIM knows every scope in the picker', () => {
	const offered = SCOPE_OPTIONS.map(({ value }) => value);
	expect(knownScopes('enterprise', offered.join(' '))).toEqual(offered);
});
