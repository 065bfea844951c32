import { json } from '../../../sandbox/kit/server';
import { placeOrder, salesOf } from '../../../sandbox/magento/sales';
import { conditions } from '../../support/actions';
import { useShop } from './shop.support';

const { store, run, failure, method } = useShop({ inputLimits: true });

const idsOf = (records) => records.map(({ id, entity_id }) => id ?? entity_id);
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const named = (value) => conditions({ field: 'lastname', operator: 'contains', value });

function addCustomers(count, lastnameOf: (n: number) => string = () => 'Lee') {
	for (const n of upTo(count)) {
		const customer = { email: `c${n}@example.com`, firstname: 'A', lastname: lastnameOf(n) };
		store.admin('POST', '/rest/default/V1/customers', { customer });
	}
}

test.each([
	['by id', {}],
	['sorted on a field with ties', { sort: { rules: [{ field: 'firstname', direction: 'DESC' }] } }],
])('Return All gives every match once, %s', async (_, sort) => {
	addCustomers(700, (n) => (n > 650 ? 'Ray' : 'Lee'));

	expect(idsOf(await run('customer.getAll', { returnAll: true, ...named('ee'), ...sort }))).toEqual(
		upTo(650),
	);
});

test('Return All misses no order when earlier ones leave the selection meanwhile', async () => {
	const extension_attributes = { stock_item: { qty: 999, is_in_stock: true } };
	const product = {
		sku: 'A',
		name: 'A',
		price: 1,
		status: 1,
		attribute_set_id: 4,
		extension_attributes,
	};
	store.admin('POST', '/rest/all/V1/products', { product });
	upTo(310).forEach(() => placeOrder(store.state, { items: { A: 1 } }));
	store.intercept(async (_, proceed) => {
		const reply = await proceed();
		salesOf(store.state).orders[0].status = 'holded';
		return reply;
	});
	const pending = conditions({ field: 'status', operator: 'eq', value: 'pending' });

	expect(idsOf(await run('order.getAll', { returnAll: true, ...pending }))).toEqual(upTo(310));
});

test('Return All survives 150,000 records', async () => {
	const total = 150_000;
	store.intercept(({ query }) => {
		const after = Number(query.get('searchCriteria[filterGroups][0][filters][0][value]'));
		const size = Math.min(Number(query.get('searchCriteria[pageSize]')), total - after);
		return json(200, {
			items: upTo(size).map((n) => ({ id: after + n })),
			total_count: total - after,
		});
	});

	const ids = idsOf(await run('customer.getAll', { returnAll: true }));

	expect([ids.length, new Set(ids).size]).toEqual([total, total]);
}, 120_000);

test('a cursor resumes a list, and a picker goes on to its next page', async () => {
	addCustomers(60);

	const [first] = await run('customer.getAll', { onePage: true, limit: 40 });
	const [last] = await run('customer.getAll', { onePage: true, cursor: first.nextCursor });

	expect([idsOf([...first.items, ...last.items]), last.nextCursor]).toEqual([upTo(60), null]);
	const { paginationToken } = await method('listSearch', 'searchCustomers');
	expect(
		(await method('listSearch', 'searchCustomers', {}, '', paginationToken)).results,
	).toHaveLength(10);
});

test('a wildcard in a value is plain text', async () => {
	addCustomers(2, (n) => ['a_b', 'axb'][n - 1]);

	expect(idsOf(await run('customer.getAll', named('a_b')))).toEqual([1]);
});

test('a time in another zone is compared in UTC', async () => {
	addCustomers(2);
	salesOf(store.state).customers.forEach(
		(one, index) => (one.created_at = `2026-03-04 0${7 + 2 * index}:00:00`),
	);
	const since = conditions({
		field: 'created_at',
		operator: 'gt',
		value: '2026-03-04T10:00:00+02:00',
	});

	expect(idsOf(await run('customer.getAll', since))).toEqual([2]);
});

describe('a JSON filter', () => {
	const filters = [{ field: 'entity_id', value: 2 }];
	const withJson = (filter) => ({ filterType: 'json', filterJson: JSON.stringify(filter) });

	test.each([
		{ searchCriteria: { filterGroups: [{ filters }] } },
		{ search_criteria: { filter_groups: [{ filters }], page_size: 9 } },
		{ filterGroups: [{ filters }] },
	])('can be spelled %j', async (filter) => {
		addCustomers(3);

		expect(idsOf(await run('customer.getAll', { returnAll: true, ...withJson(filter) }))).toEqual([
			2,
		]);
	});

	test.each([
		[{ filters }, /unknown member "filters"/],
		[
			{ filterGroups: [{ filters: [{ ...filters[0], conditionType: 'greater' }] }] },
			/no condition "greater"/,
		],
	])('that Magento would misread is refused: %j', async (filter, message) => {
		expect(await failure('customer.getAll', withJson(filter))).toMatch(message);
	});
});
