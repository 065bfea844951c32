import { byId, conditions } from '../../support/actions';
import { useShop } from './shop.support';

const { store, run, held, failure, pick } = useShop();

const ann = { email: 'ann@example.com', firstname: 'Ann', lastname: 'Lee' };
const customer = byId('ANN@example.com');
const home = {
	street: '1 Main St\nFlat 2',
	city: 'Austin',
	postcode: 73301,
	region: 'tx',
	country_id: 'us',
	telephone: '555',
};
const office = {
	street: '2 High St',
	city: 'London',
	region: 'Kent',
	country_id: 'GB',
	telephone: '020',
};
const withAddresses = (...address) => ({ addresses: { address } });

beforeEach(() =>
	run('customer.create', {
		...ann,
		fields: { dob: '1990-02-28T00:00:00+09:00', middlename: 'B', gender: 'female' },
		...withAddresses({ ...home, default_billing: true }),
	}),
);

test('creates an account in the default view, with a region given by its code', () => {
	expect(held('/customers/1')).toMatchObject({
		...ann,
		website_id: 1,
		store_id: 1,
		dob: '1990-02-28',
		gender: 2,
		addresses: [
			{
				firstname: 'Ann',
				street: ['1 Main St', 'Flat 2'],
				region: { region: 'Texas' },
				default_billing: true,
			},
		],
	});
});

test('an update keeps the addresses and the website', async () => {
	const changes = {
		fields: { lastname: 'Ray', firstname: '' },
		customerGroup: byId('wholesale'),
		clear: ['middlename'],
	};
	const { addresses } = held('/customers/1');

	await run('customer.update', { customer, ...changes });

	expect(held('/customers/1')).toMatchObject({
		...ann,
		lastname: 'Ray',
		group_id: 2,
		website_id: 1,
		addresses,
	});
	expect(held('/customers/1').middlename).toBeUndefined();
});

test('an address is added once, and replaces the others only on request', async () => {
	const update = { customer, ...withAddresses({ ...office, default_billing: true }) };

	await run('customer.update', update, { items: [{}, {}] });
	expect(held('/customers/1')).toMatchObject({
		default_billing: '2',
		addresses: [{ id: 1 }, { id: 2, region: { region: 'Kent' } }],
	});

	await run('customer.update', { ...update, replaceAddresses: true });
	expect(held('/customers/1').addresses).toMatchObject([{ id: 2 }]);
});

test('refuses an unknown region by name', async () => {
	const update = { customer, ...withAddresses({ ...home, region: 'Texs' }) };

	expect(await failure('customer.update', update)).toMatch(/'Region' has no choice "Texs"/);
});

test('offers every customer group', async () => {
	const names = (await pick('searchCustomerGroups')).map(({ name }) => name);

	expect(names).toEqual(['General', 'NOT LOGGED IN', 'Retailer', 'Wholesale']);
});

test('finds a customer by email, group or name, and deletes that one', async () => {
	const bob = { ...ann, email: 'bob@example.com', firstname: 'Bob' };
	await run('customer.create', {
		...bob,
		customerGroup: byId(3),
		storeView: byId('fr'),
		password: 'Long-enough1',
	});
	const filter = conditions(
		{ field: 'group_id', operator: 'in', value: 'Retailer, Wholesale' },
		{ field: 'store_id', operator: 'eq', value: 'fr' },
	);

	expect(await run('customer.get', { customer })).toMatchObject([{ id: 1, is_subscribed: false }]);
	expect(await run('customer.getAll', filter)).toMatchObject([bob]);
	expect(await pick('searchCustomers', {}, 'bo')).toEqual([
		{ name: 'Bob Lee (bob@example.com)', value: '2' },
	]);
	await run('customer.delete', { customer });
	expect(held('/customers/search?searchCriteria=').items).toMatchObject([bob]);
});

test("fills in Magento's error templates", async () => {
	expect(await failure('customer.get', { customer: byId(9) })).toMatch(/customerId = 9/);
	const weak = { ...ann, email: 'new@example.com', password: 'short' };
	expect(await failure('customer.create', weak)).toMatch(/at least 8 characters/);
	expect(store.requests.at(-1).status).toBe(400);
});
