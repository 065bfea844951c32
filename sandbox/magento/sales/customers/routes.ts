import { invalidAttributeName } from '../../eav/values';
import { noSuchEntity } from '../../rest/errors';
import { int, optional, routesFor, text } from '../../rest/input';
import type { Route } from '../../rest/route';
import { search } from '../../search/search';
import type { Column } from '../../search/search';
import type { MagentoState } from '../../state';
import { salesOf } from '../records';
import {
	createCustomer,
	findByEmail,
	loadCustomer,
	presentCustomer,
	updateCustomer,
} from './accounts';
import type { Customer } from './accounts';
import { ADDRESS_ROLES, presentAddress, replaceAddresses } from './addresses';
import { customerInput } from './input';
import { checkPassword } from './validation';

// prettier-ignore
const ATTRIBUTES = [
	'group_id', 'default_billing', 'default_shipping', 'confirmation', 'created_at', 'updated_at',
	'created_in', 'dob', 'email', 'firstname', 'lastname', 'middlename', 'prefix', 'suffix', 'gender',
	'store_id', 'taxvat', 'website_id', 'disable_auto_group_change',
] as const;

/** A search joins these fields of the default billing address. */
const BILLING_FIELDS = ['postcode', 'city', 'telephone', 'country_id'] as const;

function column(field: string): Column<Customer> | undefined {
	if (field === 'entity_id') return ({ id }) => id;
	const attribute = ATTRIBUTES.find((name) => name === field);
	if (attribute) return (customer) => customer[attribute];
	const joined = BILLING_FIELDS.find((name) => `billing_${name}` === field);
	if (!joined) return undefined;
	return ({ addresses, default_billing }) =>
		addresses.find(({ id }) => String(id) === default_billing)?.[joined];
}

function loadAddress(state: MagentoState, addressId: number) {
	for (const customer of salesOf(state).customers) {
		const address = customer.addresses.find(({ id }) => id === addressId);
		if (address) return { customer, address };
	}
	throw noSuchEntity('addressId', addressId);
}

const anyone = routesFor('anonymous');
const view = routesFor('Magento_Customer::customer');
const manage = routesFor('Magento_Customer::manage');
const remove = routesFor('Magento_Customer::delete');

export const customerRoutes: Route[] = [
	anyone(
		'POST /V1/customers',
		{ customer: customerInput, password: optional(text) },
		({ customer, password }, { state, store }) => {
			if (password !== undefined) checkPassword(password, customer.email ?? '');
			return presentCustomer(createCustomer(state, customer, store));
		},
	),
	anyone(
		'POST /V1/customers/isEmailAvailable',
		{ customerEmail: text, websiteId: optional(int) },
		({ customerEmail, websiteId }, { state, store }) =>
			!findByEmail(state, { email: customerEmail, website_id: websiteId ?? store.websiteId }),
	),
	view('GET /V1/customers/search', {}, (_, call) =>
		search(call, {
			rows: salesOf(call.state).customers,
			column,
			unknownField: invalidAttributeName,
			present: presentCustomer,
		}),
	),
	view('GET /V1/customers/:customerId', { customerId: int }, ({ customerId }, { state }) =>
		presentCustomer(loadCustomer(state, customerId)),
	),
	manage(
		'PUT /V1/customers/:customerId',
		{ customer: customerInput },
		({ customer }, { state, params }) =>
			presentCustomer(updateCustomer(state, loadCustomer(state, params.customerId), customer)),
	),
	remove('DELETE /V1/customers/:customerId', { customerId: int }, ({ customerId }, { state }) => {
		const { customers } = salesOf(state);
		customers.splice(customers.indexOf(loadCustomer(state, customerId)), 1);
		return true;
	}),
	...ADDRESS_ROLES.map((role) =>
		manage(
			`GET /V1/customers/:customerId/${role.replace('default_', '')}Address`,
			{ customerId: int },
			({ customerId }, { state }) => {
				const customer = loadCustomer(state, customerId);
				const address = customer.addresses.find(({ id }) => String(id) === customer[role]);
				return address ? presentAddress(customer, address) : [];
			},
		),
	),
	manage(
		'GET /V1/customers/addresses/:addressId',
		{ addressId: int },
		({ addressId }, { state }) => {
			const { customer, address } = loadAddress(state, addressId);
			return presentAddress(customer, address);
		},
	),
	manage('DELETE /V1/addresses/:addressId', { addressId: int }, ({ addressId }, { state }) => {
		const { customer } = loadAddress(state, addressId);
		const others = customer.addresses.filter(({ id }) => id !== addressId);
		replaceAddresses(
			state,
			customer,
			others.map(({ id }) => ({ id })),
		);
		return true;
	}),
];
