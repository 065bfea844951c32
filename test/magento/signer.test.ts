import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { percentEncode, queryString } from '../../lib/http/query';
import { storeUrlOf } from '../../lib/magento/address';
import { GENERATIONS, differingOn } from '../../lib/magento/oauth/generations';
import { portableUrl } from '../../lib/magento/oauth/portable-url';
import { authorizationFor, signatureOf } from '../../lib/magento/signer';
import { describeWithShared, sharedPath } from '../support/shared-data';
import { VERSIONS, useStores } from './auth.support';

const startStore = useStores();

describeWithShared("signatures that Magento's own code calculated", () => {
	test.each([['2.4.3', '2.4.4'], ...VERSIONS.map((version) => [version, version])])(
		'every vector matches on %s',
		(version, generation: any) => {
			const file = readFileSync(sharedPath('magento/data/oauth1-vectors.json'), 'utf8');
			const signed = JSON.parse(file).vectors.filter(({ expected }) => expected[version].signature);
			const ours = signed.map(({ id, method, url, oauth, tokenSecret, ...keys }) => [
				id,
				signatureOf({ method, url }, oauth, {
					...keys,
					accessTokenSecret: tokenSecret ?? '',
					generation,
				}),
			]);

			expect(signed.length).toBeGreaterThan(32);
			expect(ours).toEqual(signed.map(({ id, expected }) => [id, expected[version].signature]));
		},
	);
});

test.each(GENERATIONS)('the %s signer agrees with RFC 5849, section 1.2', (generation) => {
	const signature = signatureOf(
		{ method: 'GET', url: 'http://photos.example.net/photos?file=vacation.jpg&size=original' },
		{
			oauth_consumer_key: 'dpf43f3p2l4k3l03',
			oauth_token: 'nnch734d00sl2jdk',
			oauth_signature_method: 'HMAC-SHA1',
			oauth_timestamp: '137131202',
			oauth_nonce: 'chapoH',
		},
		{
			consumerKey: 'dpf43f3p2l4k3l03',
			consumerSecret: 'kd94hf93k423kf44',
			accessToken: 'nnch734d00sl2jdk',
			accessTokenSecret: 'pfkkdhi9sl3r4s00',
			signatureMethod: 'HMAC-SHA1',
			generation,
		},
	);
	expect(signature).toBe('MdpQcU8iPSUjWoN/UDMsK2sui9I=');
});

const SEEDED = { seed: 5849, numRuns: 120 };
const text = fc.string({
	unit: fc.oneof(
		fc.constantFrom(...'/+%&=;:@$,[]()*~ 02Fé茶🙂'),
		fc.string({ minLength: 1, maxLength: 1 }),
	),
	maxLength: 8,
});
const index = fc.nat(120).map(String);
const name = fc
	.tuple(
		fc.constantFrom('a', 'aB', 'a_b', 'k2', 'k10'),
		fc.array(fc.oneof(index, text), { maxLength: 2 }),
	)
	.map(([stem, keys]) => stem + keys.map((key) => `[${key}]`).join(''));
const target = fc
	.tuple(text, fc.dictionary(name, text, { maxKeys: 14 }))
	.map(([sku, query]) => `/rest/all/V1/products/x${percentEncode(sku)}${queryString(query)}`);

describe.each(VERSIONS)('on the stand-in for %s', (version) => {
	/** No such product exists, so 404 is what an accepted signature gets. */
	async function statusOf(store, signed, sent = signed, change = (header) => header) {
		const signing = { ...store.credentials, generation: version };
		const authorization = change(authorizationFor({ method: 'GET', url: signed }, signing));
		const reply = await fetch(sent, { headers: { authorization } });
		await reply.arrayBuffer();
		return reply.status;
	}

	test('random paths and queries verify, as written and in their portable form', async () => {
		const store = await startStore({ version });
		const property = fc.asyncProperty(target, async (path) => {
			expect(await statusOf(store, store.url + path)).toBe(404);
			expect(await statusOf(store, portableUrl(store.url + path))).toBe(404);
		});
		await fc.assert(property, SEEDED);
	});

	test('a changed byte of the SKU, a name, a value or the signature does not verify', async () => {
		const store = await startStore({ version });
		const changed = (whole, at) =>
			whole.slice(0, at) + (whole[at] === 'q' ? 'z' : 'q') + whole.slice(at + 1);
		const property = fc.asyncProperty(target, fc.nat(), async (path, seed) => {
			const url = store.url + path;
			const start = url.indexOf('/products/') + '/products/'.length;
			// Without its `?`, the URL may have no route, and then nothing is verified.
			const places = [...url].flatMap((byte, at) => (at >= start && byte !== '?' ? [at] : []));
			expect(await statusOf(store, url, changed(url, places[seed % places.length]))).toBe(401);
			const forge = (header) =>
				changed(header, header.indexOf('oauth_signature="') + 17 + (seed % 40));
			expect(await statusOf(store, url, url, forge)).toBe(401);
		});
		await fc.assert(property, SEEDED);
	});
});

test('the portable form of any list of filters signs alike everywhere, and is stable', () => {
	const sku = text.filter((value) => !/[/+%]/.test(value));
	const property = fc.property(sku, fc.array(fc.tuple(index, index, text)), (code, filters) => {
		const query = Object.fromEntries(filters.map(([a, b, value]) => [`s[${a}][f][${b}]`, value]));
		const url = portableUrl(`https://shop.test/x${percentEncode(code)}${queryString(query)}`);
		expect(differingOn(url, GENERATIONS)).toHaveLength(1);
		expect(portableUrl(url)).toBe(url);
		expect(decodeURIComponent(new URL(url).pathname)).toBe(`/x${code}`);
		expect([...new URL(url).searchParams.values()]).toEqual(Object.values(query));
	});
	fc.assert(property, SEEDED);
});

test.each([
	[' https://shop.test/ ', 'https://shop.test'],
	['shop.test', 'https://shop.test'],
	['HTTPS://SHOP.TEST:443', 'https://shop.test'],
	['http://shop.test:8080/Store/', 'http://shop.test:8080/Store'],
	['https://shop.test/rest/V1/products?searchCriteria=', 'https://shop.test'],
	['https://shop.test/store/rest/all/V1', 'https://shop.test/store'],
	['https://shop.test/restaurant', 'https://shop.test/restaurant'],
	['https://shop.test/graphql', 'https://shop.test'],
	['https://shop.test/index.php/backend/admin/dashboard/', 'https://shop.test'],
	['https://shop.test/admin/dashboard/', 'https://shop.test'],
	['https://shop.test/store/admin', 'https://shop.test/store'],
	['https://shop.test/store/admin/admin/integration/', 'https://shop.test/store'],
	[
		`https://shop.test/admin_1x2y/catalog/product/index/key/${'a'.repeat(64)}/`,
		'https://shop.test',
	],
])('the address "%s" is the store %s', (pasted, root) => expect(storeUrlOf(pasted)).toBe(root));

test.each([
	['', 'is empty'],
	['my shop.test', 'is not a web address'],
	['ftp://shop.test', 'must start with'],
	['https://ann:pw@shop.test', 'must not hold a user name'],
	['https://shop.test/backend/admin/dashboard/', 'is the address of a page'],
	[
		`https://shop.test/backend/sales/order/index/key/${'a'.repeat(64)}/`,
		'is the address of a page',
	],
	['https://shop.test/women/tops.html', 'is the address of a page'],
])('the address "%s" is refused: it %s', (pasted, cause) =>
	expect(() => storeUrlOf(pasted)).toThrow(`'Store URL' ${cause}`),
);
