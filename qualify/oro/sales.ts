import assert from 'node:assert/strict';

import { assertRecords, byId, where } from './shop';
import type { Checks, Shop } from './shop';

const ADDRESS = {
	firstName: 'Test',
	lastName: 'Buyer',
	street: '1 Main St',
	city: 'Fresno',
	postalCode: '93650',
	country: 'United States',
	region: 'ca',
};

const usersOf = (shop: Shop) => shop.held('customerusers', { email: shop.email });
const ofCustomer = async (shop: Shop) => ({ customer: byId((await shop.customer()).id) });
const ofOrder = async (shop: Shop) => ({ order: byId((await shop.order()).id) });

export const salesChecks: Checks = {
	async 'customer.create'(run, shop) {
		const output = await run({ name: shop.tag });
		assertRecords(output, [{ id: (await shop.customer()).id, name: shop.tag }]);
	},

	async 'customer.update'(run, shop) {
		const { id, name } = await shop.first('customergroups');
		await run({ ...(await ofCustomer(shop)), updateFields: { group: byId(name) } });
		assert.equal((await shop.customer()).group, id);
	},

	async 'customer.get'(run, shop) {
		assertRecords(await run(await ofCustomer(shop)), [{ name: shop.tag }]);
	},

	async 'customer.getAll'(run, shop) {
		assertRecords(await run(where('name', shop.tag)), [{ id: (await shop.customer()).id }]);
	},

	async 'customerUser.create'(run, shop) {
		const person = { email: shop.email, firstName: 'Test', lastName: 'Buyer' };
		await run({ ...(await ofCustomer(shop)), ...person });
		const { id: customer } = await shop.customer();
		assertRecords(await usersOf(shop), [{ ...person, customer, enabled: false }]);
	},

	async 'customerUser.update'(run, shop) {
		const updateFields = { middleName: 'Zoë', birthday: '1990-05-01' };
		await run({ customerUser: byId(shop.email), updateFields });
		assertRecords(await usersOf(shop), [{ ...updateFields, firstName: 'Test' }]);
	},

	async 'customerUser.get'(run, shop) {
		assertRecords(await run({ customerUser: byId(shop.email) }), [{ email: shop.email }]);
	},

	async 'customerUser.getAll'(run, shop) {
		assertRecords(await run(where('customer', (await shop.customer()).id)), [
			{ email: shop.email },
		]);
	},

	async 'order.create'(run, shop) {
		await run({
			...(await ofCustomer(shop)),
			currency: await shop.currency(),
			lineItems: { lines: [{ sku: shop.sku, quantity: '2', price: '12,50' }] },
			additionalFields: {
				poNumber: shop.tag,
				customerUser: byId(shop.email),
				billingAddress: ADDRESS,
			},
		});
		assert.partialDeepStrictEqual(await shop.order('lineItems', 'billingAddress'), {
			subtotalValue: '25.0000',
			lineItems: [{ productSku: shop.sku, quantity: 2, productUnit: 'each' }],
			billingAddress: { city: 'Fresno', country: 'US', region: 'US-CA' },
		});
	},

	async 'order.update'(run, shop) {
		const updateFields = {
			shipUntil: '2040-01-31',
			shippingCost: '4,5',
			shippingStatus: byId('shipped'),
			billingAddress: { ...ADDRESS, street: '2 Side St' },
			shippingAddress: ADDRESS,
		};
		await run({ ...(await ofOrder(shop)), updateFields });
		assert.partialDeepStrictEqual(await shop.order('billingAddress', 'shippingAddress'), {
			shipUntil: '2040-01-31',
			overriddenShippingCostAmount: '4.5000',
			shippingStatus: 'shipped',
			billingAddress: { street: '2 Side St' },
			shippingAddress: { street: '1 Main St' },
		});
	},

	async 'order.get'(run, shop) {
		assertRecords(await run(await ofOrder(shop)), [
			{ poNumber: shop.tag, lineItems: [{ productSku: shop.sku }] },
		]);
	},

	async 'order.getAll'(run, shop) {
		assertRecords(await run(where('poNumber', shop.tag)), [{ id: (await shop.order()).id }]);
	},
};

export const salesDeletions: Checks = {
	async 'customer.delete says why a customer in use stays'(run, shop) {
		await assert.rejects(run(await ofCustomer(shop)), /keeps the record/);
	},

	async 'customerUser.delete'(run, shop) {
		await run({ customerUser: byId(shop.email) });
		assertRecords(await usersOf(shop), []);
	},

	async 'customer.delete'(run, shop) {
		// The node cannot delete an order.
		await shop.remove('orders', await shop.held('orders', { poNumber: shop.tag }));
		await run(await ofCustomer(shop));
		assertRecords(await shop.held('customers', { name: shop.tag }), []);
	},
};
