import { json } from '../../../sandbox/kit/server';
import { byId, conditions } from '../../support/actions';
import { TYPE, connected } from '../login.support';
import { useShop } from './shop.support';

const { oro, run, method, held } = useShop();
const addCustomers = (count) =>
	Array.from({ length: count }, (_, n) =>
		oro.state.create('customers', { name: n % 2 ? 'Odd & Co, Ltd' : 'Even' }),
	);
const ids = (records) => records.map(({ id }) => id);
const ODD = conditions({ field: 'name', operator: 'eq', value: 'Odd & Co, Ltd' });

test('Return All skips no record when earlier ones vanish meanwhile', async () => {
	const odd = addCustomers(450).filter((_, n) => n % 2);
	const leaving = [...odd];
	oro.intercept(async (request, proceed) => {
		const reply = await proceed();
		if (request.path.endsWith('/customers') && reply.status === 200)
			oro.state.delete(leaving.shift());
		return reply;
	});
	expect(ids(await run('customer.getAll', { returnAll: true, ...ODD }))).toEqual(ids(odd));
});

test.each([[''], ['-name']])('pages sorted by "%s" resume from their cursor', async (sort) => {
	const all = addCustomers(6);
	const seen = [];
	let cursor = '';
	do {
		const [page] = await run('customer.getAll', {
			limit: 3,
			onePage: true,
			cursor,
			options: { sort },
		});
		seen.push(ids(page.items));
		cursor = page.nextCursor;
	} while (cursor);
	expect(seen.flat()).toEqual(sort ? ['2', '4', '6', '1', '3', '5'] : ids(all));
	expect(seen).toHaveLength(2);
});

test('Return All survives 150,000 records', async () => {
	const total = 150_000;
	oro.intercept((request, proceed) => {
		if (!request.path.endsWith('/customers') || !request.headers.authorization) return proceed();
		const after = Number(request.query.get('filter[id][gt]'));
		const length = Math.min(Number(request.query.get('page[size]')), total - after);
		return json(200, {
			data: Array.from({ length }, (_, n) => ({ type: 'customers', id: String(after + n + 1) })),
		});
	});
	const output = await run('customer.getAll', { returnAll: true });
	expect([output.length, new Set(ids(output)).size]).toEqual([total, total]);
}, 180_000);

test('a time may have any zone and milliseconds, in the builder and in JSON', async () => {
	for (const second of [0, 1])
		oro.state.create('customers', { name: 'A', updatedAt: `2026-03-04T10:00:0${second}Z` });
	const value = '2026-03-04T12:00:00.500+02:00';

	expect(
		ids(await run('customer.getAll', conditions({ field: 'updatedAt', operator: 'gte', value }))),
	).toEqual(['2']);
	const filterJson = JSON.stringify({ updatedAt: { lt: value }, id: [1, 2] });
	expect(ids(await run('customer.getAll', { filterType: 'json', filterJson }))).toEqual(['1']);
});

test('a filter that would be lost is refused', async () => {
	const name = (value) => ({ field: 'name', operator: 'eq', value });
	await expect(run('customer.getAll', conditions(name('')))).rejects.toThrow(/no 'Value'/);
	await expect(run('customer.getAll', conditions(name('A'), name('B')))).rejects.toThrow(
		/Two conditions/,
	);
});

test('fields narrow a record, and includes nest or come along raw', async () => {
	oro.state.create('customers', { name: 'Acme', group: '1' });
	const options = { fields: 'name', include: 'group' };

	expect(await run('customer.getAll', { options })).toEqual([
		{
			id: '1',
			name: 'Acme',
			group: expect.objectContaining({ name: 'Non-Authenticated Visitors' }),
		},
	]);
	expect(await run('customer.getAll', { options, simplify: false })).toMatchObject([
		{ attributes: { name: 'Acme' }, included: [{ type: 'customergroups' }] },
	]);
});

test.each([
	['category', '2', { title: 'Shirts', parentCategory: '1' }],
	['family', 'DEFAULT_FAMILY', { code: 'default_family', label: 'Default' }],
	['unit', 'Kilogram', { id: 'kg', defaultPrecision: 3 }],
	['localization', 'fr_FR', { name: 'French' }],
])('a %s is read alone and in the list', async (resource, given, expected) => {
	expect(await run(`${resource}.get`, { [resource]: byId(given) })).toMatchObject([expected]);
	expect(await run(`${resource}.getAll`, { returnAll: true })).toContainEqual(
		expect.objectContaining(expected),
	);
});

test('a storefront credential reads categories from its own API', async () => {
	const credentials = { [TYPE]: connected(oro, { side: 'storefront' }) };
	expect(await run('category.getAll', {}, { credentials })).toContainEqual(
		expect.objectContaining({ title: 'Shirts' }),
	);
});

test('the category tree has paths', async () => {
	expect(await run('category.getTree')).toMatchObject([
		{ path: 'All Products', parentCategory: null },
		{ title: 'Shirts', path: 'All Products / Shirts', level: 1 },
	]);
});

test.each([
	['searchCategories', 'shirt', '2'],
	['searchCustomerGroups', 'visit', '1'],
	['searchCustomers', 'needle', '1'],
	['searchFamilies', 'def', 'default_family'],
	['searchLocalizations', 'french', 'fr_FR'],
	['searchOrderStatuses', 'paid', 'paid'],
	['searchPriceLists', 'default', '1'],
	['searchShippingStatuses', 'partial', 'partially_shipped'],
	['searchUnits', 'kilo', 'kg'],
])('%s finds "%s"', async (name, text, value) => {
	oro.state.create('customers', { name: 'Needle' });
	oro.state.create('orderstatuses', { name: 'Paid' }, 'paid');
	addCustomers(250);
	expect((await method('listSearch', name, {}, text)).results).toMatchObject([{ value }]);
});

describe('a custom call', () => {
	test('writes and reads as JSON:API, with or without the prefix', async () => {
		const body = JSON.stringify({ data: { type: 'customergroups', attributes: { name: 'VIP' } } });
		await run('customCall.send', { method: 'POST', path: 'customergroups', body });

		expect(held('customergroups')[1].name).toBe('VIP');
		const path = `${oro.url}/admin/api/customergroups?page[size]=1&sort=-id&include=organization`;
		expect(await run('customCall.send', { path })).toMatchObject([
			{ name: 'VIP', organization: { name: 'ORO' } },
		]);
	});

	test('names a stray parameter', async () => {
		await expect(run('customCall.send', { path: '/products?q=x' })).rejects.toThrow(/\(at q\)/);
	});

	test('says where a category can be written', async () => {
		await expect(
			run('customCall.send', { method: 'POST', path: '/categories', body: '{}' }),
		).rejects.toThrow(/back office/);
	});
});
