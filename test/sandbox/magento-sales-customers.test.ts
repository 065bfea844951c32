import { filter, startShop } from './magento-sales.support';

const NAME = { firstname: 'Test', lastname: 'Buyer' };
const ADDRESS = {
	...NAME,
	street: ['1 Example Street'],
	city: 'Leeds',
	country_id: 'GB',
	telephone: '1',
};

let shop;
beforeEach(async () => {
	shop = await startShop();
});
afterEach(() => shop.magento.close());

const create = (fields = {}, password = undefined) =>
	shop.post('customers', {
		customer: { email: 'buyer@example.com', ...NAME, ...fields },
		password,
	});
const update = (id, customer) => shop.send('PUT', `customers/${id}`, { customer });

test('an address that is taken is refused in any letter case, and one welcome is mailed', async () => {
	const { id } = await create();
	expect((await create({ email: 'BUYER@example.com' })).message).toContain('already exists');
	expect(shop.mails).toEqual([{ template: 'new_account', to: 'buyer@example.com', entityId: id }]);
});

test('null keeps a detail of a customer, and an empty text clears it', async () => {
	const details = { middlename: 'M', prefix: 'Dr', suffix: 'Jr', taxvat: 'X1', dob: '1990-02-03' };
	const all = (value) => Object.fromEntries(Object.keys(details).map((name) => [name, value]));
	const { id } = await create(details);

	expect(await update(id, all(null))).toMatchObject(details);
	expect(Object.keys(await update(id, all(''))).filter((name) => name in details)).toEqual([]);
});

test('a password needs three classes of characters', async () => {
	expect(await create({}, 'lowercase1')).toMatchObject({ status: 400, parameters: ['3'] });
	expect((await create({}, 'Lowercase1')).id).toBe(1);
});

test('an American address needs a postcode and a region, or no customer is made', async () => {
	const address = { ...ADDRESS, country_id: 'US' };
	const { errors } = await create({ addresses: [address] });
	expect(errors.map(({ parameters }) => parameters.fieldName)).toEqual(['postcode', 'regionId']);

	const { addresses } = await create({
		addresses: [{ ...address, postcode: '49628', region_id: 33 }],
	});
	expect(addresses[0].region).toEqual({ region_code: 'MI', region: 'Michigan', region_id: 33 });
});

test('a list of addresses replaces the stored ones, and no list keeps them', async () => {
	const { id, addresses } = await create({
		addresses: [{ ...ADDRESS, default_billing: true }, ADDRESS],
	});
	expect((await update(id, { lastname: 'Other' })).addresses).toHaveLength(2);

	const updated = await update(id, { addresses: [{ id: addresses[1].id, city: 'York' }] });
	expect(updated.addresses).toMatchObject([{ id: addresses[1].id, city: 'York', telephone: '1' }]);
	expect(updated).not.toHaveProperty('default_billing');
});

test('a refused update changes nothing', async () => {
	const created = await create({ addresses: [ADDRESS] });
	expect((await update(created.id, { lastname: 'Other', addresses: [NAME] })).status).toBe(400);
	expect(await shop.get(`customers/${created.id}`)).toEqual(created);
});

test('customers are put in a group that exists, and found by it', async () => {
	const [wholesale] = (await shop.get(`customerGroups/search?${filter('code', 'Wholesale')}`))
		.items;
	expect((await create({ group_id: 99 })).message).toBe(
		'The specified customer group id does not exist.',
	);
	await create({ email: 'other@example.com' });
	const { id } = await create({ group_id: wholesale.id });
	expect(
		(await shop.get(`customers/search?${filter('group_id', wholesale.id)}`)).items,
	).toMatchObject([{ id }]);
});
