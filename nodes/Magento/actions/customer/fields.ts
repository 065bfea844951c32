import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { filterOf } from '../../../../lib/magento/criteria';
import type { Item } from '../../../shared/actions/item';
import { locator, picker } from '../../../shared/actions/locator';
import { magentoClient } from '../../transport';
import { isSimplified, pickerPage } from '../listing';
import { flattened } from '../record-fields';
import type { Address } from './addresses';

export interface CustomerRecord {
	id: number;
	email: string;
	firstname: string;
	lastname: string;
	group_id: number;
	store_id: number;
	website_id: number;
	addresses?: Address[];
}

export const CUSTOMERS_PATH = '/V1/customers/search';

export const customerField = locator({
	displayName: 'Customer',
	name: 'customer',
	search: 'searchCustomers',
	idName: 'ID or Email',
	example: 'nathan@example.com',
});

export const IDENTITY_FIELDS: INodeProperties[] = [
	{
		displayName: 'Email',
		name: 'email',
		type: 'string',
		default: '',
		placeholder: 'e.g. nathan@example.com',
	},
	{ displayName: 'First Name', name: 'firstname', type: 'string', default: '' },
	{ displayName: 'Last Name', name: 'lastname', type: 'string', default: '' },
];

export const CLEARABLE_FIELDS: INodeProperties[] = [
	{ displayName: 'Date of Birth', name: 'dob', type: 'dateTime', default: '' },
	{ displayName: 'Middle Name', name: 'middlename', type: 'string', default: '' },
	{ displayName: 'Name Prefix', name: 'prefix', type: 'string', default: '' },
	{ displayName: 'Name Suffix', name: 'suffix', type: 'string', default: '' },
	{ displayName: 'Tax or VAT Number', name: 'taxvat', type: 'string', default: '' },
];

export const DETAIL_FIELDS: INodeProperties[] = [
	...CLEARABLE_FIELDS,
	{
		displayName: 'Gender',
		name: 'gender',
		type: 'options',
		options: [
			{ name: 'Female', value: 2 },
			{ name: 'Male', value: 1 },
			{ name: 'Not Set', value: 0 },
			{ name: 'Not Specified', value: 3 },
		],
		default: 3,
	},
	{
		displayName: 'Subscribed to Newsletter',
		name: 'is_subscribed',
		type: 'boolean',
		default: false,
	},
];

export const presentCustomer = (item: Item, customer: CustomerRecord): object =>
	isSimplified(item) ? flattened(customer) : customer;

export async function chosenCustomer(item: Item, client: MagentoClient): Promise<CustomerRecord> {
	const given = item.text('customer', 'Customer');
	item.about({ customer: given });
	if (/^\d+$/.test(given)) return client.json({ path: `/V1/customers/${given}` });
	const { items } = await client.search<CustomerRecord>({
		path: CUSTOMERS_PATH,
		search: { groups: [[{ field: 'email', value: given }]] },
	});
	// The database also ignores accents, which would make it another person's account.
	const ids = items
		.filter(({ email }) => email.toLowerCase() === given.toLowerCase())
		.map(({ id }) => id);
	if (ids.length === 1) return client.json({ path: `/V1/customers/${ids[0]}` });
	throw ids.length === 0
		? new InputError(`No customer has the email "${given}"`, "Check it, or give the customer's ID.")
		: new InputError(
				`"${given}" has an account on several websites`,
				`Give the ID of one: ${ids.join(', ')}.`,
			);
}

export const searchCustomers = picker(async (context, { text, cursor }) =>
	pickerPage<CustomerRecord>(await magentoClient(context), {
		path: CUSTOMERS_PATH,
		filters: text
			? ['email', 'firstname', 'lastname'].map((field) => filterOf(field, 'contains', text))
			: [],
		cursor,
		entryOf: ({ id, email, firstname, lastname }) => ({
			name: `${firstname} ${lastname} (${email})`,
			value: String(id),
		}),
	}),
);
