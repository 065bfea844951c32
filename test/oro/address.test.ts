import { apiPathOf, oroUrlOf } from '../../lib/oro/address';
import { MemoryCredentials } from '../support/credentials-helper';
import { credentialTypes } from '../support/workflow';

const TYPE = 'oroCommerceOAuth2Api';
const asN8nReads = (data) =>
	new MemoryCredentials(credentialTypes, { [TYPE]: data }).getDecrypted({}, {}, TYPE);

const SHOP = 'https://shop.example.com';

test.each([
	[SHOP, undefined, SHOP, 'admin'],
	[`  ${SHOP}/ \n`, 'admin', SHOP, 'admin'],
	['shop.example.com', '', SHOP, 'admin'],
	['shop.example.com:8443/oro/', 'admin', `${SHOP}:8443/oro`, 'admin'],
	['HTTP://Shop.Example.COM/Oro', 'admin', 'http://shop.example.com/Oro', 'admin'],
	['http://[::1]:8000/admin', 'admin', 'http://[::1]:8000', 'admin'],
	[`${SHOP}/ADMIN/`, 'admin', SHOP, 'admin'],
	[`${SHOP}//b2b//admin/product/view/7?grid=1#top`, 'admin', `${SHOP}/b2b`, 'admin'],
	[`${SHOP}/admin/api/products`, 'admin', SHOP, 'admin'],
	[`${SHOP}/api/doc`, 'admin', SHOP, 'admin'],
	[`${SHOP}/oauth2-token`, 'admin', SHOP, 'admin'],
	[`${SHOP}/index.php/admin`, 'admin', SHOP, 'admin'],
	[`${SHOP}/customer/user/login`, 'admin', SHOP, 'admin'],
	[`${SHOP}?utm=a@b`, 'admin', SHOP, 'admin'],
	[`${SHOP}/administration/apis`, 'admin', `${SHOP}/administration/apis`, 'admin'],
	['https://admin/api', 'admin', 'https://admin', 'admin'],
	[`${SHOP}/Back-Office/user/login`, ' /Back-Office/ ', SHOP, 'Back-Office'],
	[`${SHOP}/admin/staff/`, 'staff', `${SHOP}/admin`, 'staff'],
])(
	'%j with the prefix %j is one site to n8n and to us',
	async (baseUrl, backOfficePrefix, root, prefix) => {
		const site = { baseUrl, backOfficePrefix };

		expect(oroUrlOf(site) + apiPathOf(site)).toBe(`${root}/${prefix}/api`);
		expect(await asN8nReads(site)).toMatchObject({
			accessTokenUrl: `${root}/oauth2-token`,
			authUrl: `${root}/${prefix}/oauth2-token/authorize`,
		});
	},
);

test('the storefront has no prefix', async () => {
	const site = { baseUrl: `${SHOP}/admin`, side: 'storefront' };

	expect(oroUrlOf(site) + apiPathOf(site)).toBe(`${SHOP}/api`);
	expect((await asN8nReads(site)).authUrl).toBe(`${SHOP}/oauth2-token/authorize`);
});

test.each([
	'',
	'my shop',
	'ftp://shop.example.com',
	'https:/shop.example.com',
	'https//shop.example.com',
	'https://me:secret@shop.example.com',
])('%j is refused by name, and gives n8n no host to send a secret to', async (baseUrl) => {
	expect(() => oroUrlOf({ baseUrl })).toThrow("'Oro URL'");
	expect((await asN8nReads({ baseUrl })).accessTokenUrl).toBe('/oauth2-token');
});

test.each([`${SHOP}/admin`, '../admin', 'back office'])('the prefix %j is refused', (prefix) => {
	expect(() => apiPathOf({ baseUrl: SHOP, backOfficePrefix: prefix })).toThrow('Prefix');
});
