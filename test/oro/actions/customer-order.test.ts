import { byId, conditions } from '../../support/actions';
import { addProduct, goOn, useShop } from './shop.support';

const { oro, run, attempt, method, held, writes } = useShop();
const customer = byId(1);
const ANN = { customer, email: 'ann@example.com', firstName: 'Ann', lastName: 'Lee' };
const address = {
	street: '1 Main St',
	city: 'Fresno',
	postalCode: 93650,
	country: 'united states',
};
const order = (lines, more = {}) => ({
	customer,
	currency: 'usd',
	lineItemsType: 'json',
	lineItemsJson: JSON.stringify(lines),
	...more,
});

beforeEach(() => {
	oro.state.create('customers', { name: 'Acme' });
	addProduct(oro, 'TEE', ['item', 'set']);
});

test('a customer is created, changed without losing blank fields, cleared and deleted', async () => {
	const additionalFields = {
		parent: customer,
		group: byId('non-authenticated visitors'),
		otherFields: '{"externalId": "X1"}',
	};
	const [{ id }] = await run('customer.create', { name: ' Branch ', additionalFields });
	const branch = { customer: byId(id) };
	await run('customer.update', { ...branch, updateFields: { name: '', clear: ['parent'] } });

	expect(held('customers')[1]).toMatchObject({
		name: 'Branch',
		group: '1',
		externalId: 'X1',
		parent: null,
	});
	expect(await run('customer.get', branch)).toMatchObject([{ id, name: 'Branch', group: '1' }]);
	expect(await run('customer.delete', branch)).toEqual([{ deleted: true, id }]);
	expect(held('customers')).toHaveLength(1);
});

test('a customer user is found by email, and the password reaches no item', async () => {
	const created = await run('customerUser.create', {
		...ANN,
		additionalFields: { password: 'Pass 1' },
	});
	const ann = { customerUser: byId(ANN.email) };
	await run('customerUser.update', {
		...ann,
		updateFields: { enabled: true, birthday: '1990-05-01T00:30:00+02:00' },
	});

	expect(held('customerusers')).toMatchObject([
		{ password: 'Pass 1', enabled: true, birthday: '1990-05-01' },
	]);
	expect(JSON.stringify(created)).not.toContain('Pass 1');
	expect(await run('customerUser.get', ann)).toMatchObject([{ firstName: 'Ann', customer: '1' }]);
	expect(await run('customerUser.getAll')).toHaveLength(1);
	expect((await method('listSearch', 'searchCustomerUsers', {}, 'LEE')).results).toEqual([
		{ name: 'Ann Lee ann@example.com', value: '1' },
	]);
	await expect(run('customer.delete', { customer })).rejects.toThrow(
		/keeps the record[^]*depends on it/,
	);
	await run('customerUser.delete', ann);
	expect(held('customerusers')).toEqual([]);
});

test('a write that the user may not do is reported with no retry and no new token', async () => {
	oro.denyPermission('customers', 'create');
	const { error } = await attempt('customer.create', { name: 'New' });

	expect(error.description).toMatch(/permission[^]*organization/);
	expect(writes()).toEqual(['POST /customers']);
	expect(oro.requests.filter(({ path }) => path.endsWith('token'))).toHaveLength(1);
});

test('an ID that Oro would crash on is refused', async () => {
	const output = await run(
		'order.get',
		{ order: byId('={{ $json.id }}') },
		goOn([{ id: 4006381333931 }, { id: '..' }]),
	);
	expect(output.map(({ error }) => /not an ID/.test(error))).toEqual([true, true]);
});

test('an order is created by SKU with its address, then found and changed', async () => {
	const lines = [
		{ sku: 'TEE', quantity: '2', price: '12,50' },
		{ sku: 'TEE', quantity: '1', price: '5', unit: byId('set') },
	];
	const additionalFields = { poNumber: 'PO-7', billingAddress: { ...address, region: 'ca' } };
	const [{ id }] = await run('order.create', {
		customer,
		currency: 'usd',
		lineItems: { lines },
		additionalFields,
	});
	await run('order.update', {
		order: byId(id),
		updateFields: {
			shippingStatus: byId('Shipped'),
			shippingCost: '4,5',
			shippingAddress: { ...address, country: 'us' },
		},
	});

	expect(held('orders')).toMatchObject([
		{ poNumber: 'PO-7', shippingStatus: 'shipped', totalValue: '34.5000' },
	]);
	const expected = {
		lineItems: [{ productSku: 'TEE', productUnit: 'item' }, { productUnit: 'set' }],
		billingAddress: { country: 'US', region: 'US-CA', postalCode: '93650' },
		shippingAddress: { city: 'Fresno' },
	};
	expect(await run('order.get', { order: byId(id) })).toMatchObject([expected]);
	expect(
		await run('order.getAll', conditions({ field: 'poNumber', operator: 'eq', value: 'po-7' })),
	).toMatchObject([expected]);
	expect((await method('listSearch', 'searchOrders', {}, 'po-')).results).toEqual([
		{ name: '1 PO-7', value: id },
	]);
});

test.each([
	[order([]), /no line item/],
	[order([{ sku: 'CAP', quantity: 1, price: 1 }]), /no product with the SKU "CAP"/],
	[order([{ sku: 'TEE', quantity: 1 }]), /'Price of line item 1' is empty/],
	[order([{ sku: 'TEE', qty: 1, price: 1 }]), /unknown field "qty"/],
	[
		order([{ sku: 'TEE', quantity: 1, price: 1 }], {
			additionalFields: { billingAddress: { city: 'Fresno' } },
		}),
		/'Street' of 'Billing Address'/,
	],
])('faulty order %# is not sent', async (parameters, error) => {
	await expect(run('order.create', parameters)).rejects.toThrow(error);
	expect(writes()).toEqual([]);
});
