import { is, startWithClient, value } from './akeneo.support';

let pim, api;
beforeEach(async () => ({ pim, api } = await startWithClient({ timeZone: 'America/New_York' })));
afterEach(() => pim.close());

const FLASKS = ['FLASK-1000', 'FLASK-500', 'FLASK-750'];
const TENTS = ['TENT-RIDGE-2', 'TENT-RIDGE-4'];
const jackets = (color) => ['L', 'M', 'S'].map((size) => `JACKET-SQUALL-${color}-${size}`);

describe('paging in the Akeneo stand-in', () => {
	test.each(['/products', '/products-uuid', '/product-models'])(
		'gives the same records of %s by page and by cursor',
		async (path) => {
			const byPage = await api.all(path, { limit: 2 });
			expect(await api.all(path, { limit: 2, pagination_type: 'search_after' })).toEqual(byPage);
			expect((await api.get(path, { with_count: true })).body.items_count).toBe(byPage.length);
		},
	);

	test('links a full last page to an empty one', async () => {
		const { body } = await api.get('/channels', { limit: 2 });
		const last = (await api.get(body._links.next.href)).body;
		expect([last._embedded.items, last._links.next, last.current_page]).toEqual([[], undefined, 2]);
	});

	test('keeps its place when records come and go between pages', async () => {
		const { body } = await api.get('/products', { limit: 1, pagination_type: 'search_after' });
		pim.admin('DELETE', '/products/BEANIE-KNIT');
		pim.admin('PATCH', '/products/beanie-new', {});
		expect((await api.get(body._links.next.href)).body._embedded.items[0].identifier).toBe(
			'beanie-new',
		);
	});

	test('drops search_locale from the next link', async () => {
		const search = JSON.stringify({ name: is('CONTAINS', 'tent') });
		const { body } = await api.get('/products', { search, search_locale: 'en_US', limit: 1 });
		expect((await api.get(body._links.next.href)).body.message).toBe(
			'Attribute "name" expects a locale, none given.',
		);
	});

	test.each([
		['/products?limit=101', 'You cannot request more than 100 items.'],
		['/products?limit=0', '"0" is not a valid limit number.'],
		['/products?limit=100&page=101', 'You have reached the maximum number of pages'],
		['/products?with_count=1', 'has to be a boolean'],
		['/families?pagination_type=search_after', 'Pagination type is not supported.'],
		['/products?scope=nope', 'Scope "nope" does not exist.'],
		['/products?locales=de_DE', 'Locale "de_DE" does not exist or is not activated.'],
		['/products?attributes=nope', 'Attribute "nope" does not exist.'],
	])('refuses %s', async (path, message) => {
		expect((await api.get(path)).body).toEqual({
			code: 422,
			message: expect.stringContaining(message),
		});
	});
});

describe('filters in the Akeneo stand-in', () => {
	test.each([
		['/products', { sku: is('IN', ['mat-foam', 'nope']) }, ['MAT-FOAM']],
		['/products', { identifier: is('STARTS WITH', 'tent') }, TENTS],
		['/products', { enabled: is('=', false) }, ['STOVE-POCKET']],
		['/products', { categories: is('IN', ['outdoor']) }, []],
		[
			'/products',
			{ categories: is('IN CHILDREN', ['clothing']) },
			['BEANIE-KNIT', ...jackets('BLUE'), ...jackets('RED')],
		],
		['/products', { parent: is('=', 'JACKET-SQUALL'), color: is('IN', ['red']) }, jackets('RED')],
		['/products', { parent: is('IN', ['JACKET-SQUALL', 'FLASK']) }, FLASKS],
		['/products', { family: is('IN', ['apparel']), parent: is('EMPTY') }, ['BEANIE-KNIT']],
		['/products', { groups: is('NOT EMPTY') }, ['LANTERN-GLOW', 'MAT-FOAM', 'TENT-RIDGE-2']],
		['/products', { capacity: is('=', { amount: 500, unit: 'MILLILITER' }) }, ['FLASK-500']],
		['/products', { price: is('<', { amount: 10, currency: 'EUR' }) }, ['TOWEL-LINEN']],
		['/products', { price: is('EMPTY') }, ['HAMMOCK-BREEZE']],
		['/products', { burn_hours: is('>=', 20) }, ['LANTERN-WICK']],
		['/products', { release_date: is('BETWEEN', ['2021-05-20', '2021-05-20']) }, ['STOVE-POCKET']],
		['/products', { name: is('CONTAINS', 'tente', { locale: 'fr_FR' }) }, TENTS],
		[
			'/products',
			{ completeness: is('<', 100, { scope: 'ecommerce' }) },
			['CUSHION-WOOL', 'HAMMOCK-BREEZE'],
		],
		[
			'/products',
			{
				completeness: is('LOWER THAN ON ALL LOCALES', 100, {
					scope: 'ecommerce',
					locales: ['en_US', 'fr_FR'],
				}),
			},
			['HAMMOCK-BREEZE'],
		],
		['/product-models', { parent: is('NOT EMPTY') }, ['JACKET-SQUALL-BLUE', 'JACKET-SQUALL-RED']],
		[
			'/product-models',
			{
				identifier: is('IN', ['FLASK']),
				completeness: is('ALL COMPLETE', undefined, { scope: 'print' }),
			},
			['FLASK'],
		],
		['/categories', { parent: is('=', 'outdoor') }, ['camping', 'tents', 'lighting', 'backpacks']],
		['/attributes', { type: is('IN', ['pim_catalog_metric']) }, ['capacity', 'weight']],
		['/locales', { enabled: is('=', true) }, ['en_US', 'fr_FR']],
	])('%s by %j', async (path, search, expected) => {
		expect(await api.find(path, search)).toEqual(expected);
	});

	test.each([
		['/products', { updated: is('>', '2026-01-01T00:00:00Z') }, 'yyyy-mm-dd H:i:s'],
		['/products', { updated: is('>=', '2026-01-01 00:00:00') }, 'does not support operator ">="'],
		['/products', { updated: is('SINCE LAST N DAYS', '3') }, 'expects an integer'],
		['/products', { categories: is('IN', ['nope']) }, 'Category "nope" does not exist.'],
		[
			'/products',
			{ enabled: [{ value: true }] },
			'Operator is missing for the property "enabled".',
		],
		['/products', { sku: is('IN', Array(101).fill('a')) }, 'more than 100'],
		['/product-models', { enabled: is('=', true) }, 'is not supported'],
		['/families', { updated: is('>', '2026-01-01 00:00:00') }, 'ISO 8601'],
	])('refuse a faulty search, case %#', async (path, search, message) => {
		const { body } = await api.get(path, { search: JSON.stringify(search) });
		expect(body).toEqual({ code: 422, message: expect.stringContaining(message) });
	});

	test("read dates in the server's zone, and match a variant by its model's date", async () => {
		pim.clock.frozenAt('2025-07-01T15:00:30Z', () =>
			pim.admin('PATCH', '/product-models/FLASK', { values: { material: value('Tin') } }),
		);
		expect(await api.find('/products', { updated: is('>', '2025-07-01 11:00:29') })).toEqual(
			FLASKS,
		);
		expect(await api.find('/products', { updated: is('>', '2025-07-01 11:00:30') })).toEqual([]);
		expect((await api.get('/products/FLASK-500')).body.updated).toBe('2024-01-15T04:00:00-05:00');
		pim.state.mislabelsTimes = true;
		expect((await api.get('/product-models/FLASK')).body.updated).toBe('2025-07-01T15:00:30-04:00');
	});

	test('see a write only once the index has caught up', async () => {
		pim.setIndexLag(60_000);
		pim.admin('PATCH', '/products/MAT-FOAM', { enabled: false });
		const disabled = () => api.find('/products', { enabled: is('=', false) });
		expect((await api.get('/products/MAT-FOAM')).body.enabled).toBe(false);
		expect(await disabled()).toEqual(['STOVE-POCKET']);
		pim.clock.advance(60_000);
		expect(await disabled()).toEqual(['MAT-FOAM', 'STOVE-POCKET']);
	});
});

describe('products in the Akeneo stand-in', () => {
	test('inherit from both levels of their model', async () => {
		const { body } = await api.get('/products/JACKET-SQUALL-RED-M', {
			with_attribute_options: true,
		});
		expect(body).toMatchObject({
			parent: 'JACKET-SQUALL-RED',
			categories: ['jackets'],
			values: {
				waterproof: value(true),
				price: value([
					{ amount: '110.00', currency: 'EUR' },
					{ amount: '119.00', currency: 'USD' },
				]),
				color: [
					{
						data: 'red',
						linked_data: { attribute: 'color', code: 'red', labels: { fr_FR: 'Rouge' } },
					},
				],
				weight: value({ amount: '335.0000', unit: 'GRAM' }),
			},
		});
	});

	test('are trimmed by scope, locales and attributes', async () => {
		const search = JSON.stringify({ sku: is('=', 'TENT-RIDGE-2') });
		const [{ values }] = await api.all('/products', {
			search,
			scope: 'print',
			locales: 'fr_FR',
			attributes: 'description,color',
		});
		expect(values).toEqual({
			color: value('green'),
			description: value('Légère et vite montée.', 'fr_FR', 'print'),
		});
	});

	test("are left out by scope when outside the channel's tree, unless categories are searched", async () => {
		pim.admin('PATCH', '/products/LOOSE', {});
		expect(await api.find('/products', { sku: is('=', 'LOOSE') }, { scope: 'print' })).toEqual([]);
		expect(
			await api.find('/products', { categories: is('UNCLASSIFIED') }, { scope: 'print' }),
		).toEqual(['LOOSE']);
	});

	test('have the SKU only as a value on the UUID routes', async () => {
		const { uuid } = (await api.get('/products/MAT-FOAM')).body;
		const { body } = await api.get(`/products-uuid/${uuid}`);
		expect([body.identifier, body.values.sku]).toEqual([undefined, value('MAT-FOAM')]);
	});

	test('are found with a plain slash in the path, and not with an encoded one', async () => {
		pim.admin('POST', '/products', { identifier: 'AB 1/2#3' });
		expect((await api.get('/products/AB%201/2%233')).body.identifier).toBe('AB 1/2#3');
		expect((await api.get('/products/AB%201%2F2%233')).status).toBe(404);
		expect((await api.get('/products/AB+1/2%233')).status).toBe(404);
	});
});
