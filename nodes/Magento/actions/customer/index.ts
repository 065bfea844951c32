import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { withScopeIds } from '../filter-values';
import { fieldMenu, listFields, searchRecords } from '../listing';
import type { Listed } from '../listing';
import { CUSTOMERS_PATH, chosenCustomer, customerField, presentCustomer } from './fields';
import type { CustomerRecord } from './fields';
import { create, update } from './save.operations';

const SEARCHABLE = fieldMenu({
	billing_city: 'Billing City',
	billing_country_id: 'Billing Country Code',
	billing_postcode: 'Billing Postcode',
	created_at: 'Created At',
	group_id: 'Customer Group',
	email: 'Email',
	firstname: 'First Name',
	entity_id: 'ID',
	lastname: 'Last Name',
	store_id: 'Store View',
	taxvat: 'Tax or VAT Number',
	updated_at: 'Updated At',
	website_id: 'Website',
});

export const listedCustomers = (item: Item, client: MagentoClient): Listed<CustomerRecord> => ({
	path: CUSTOMERS_PATH,
	key: 'entity_id',
	idOf: ({ id }) => id,
	resolve: async (condition) => withScopeIds(condition, client),
	present: (page) => page.map((one) => presentCustomer(item, one)),
});

export const customer: Resource<MagentoClient> = {
	name: 'Customer',
	value: 'customer',
	operations: [
		{
			name: 'Get',
			value: 'get',
			action: 'Get customer',
			description: 'Retrieve a customer by ID or email',
			fields: [customerField, simplifyField],
			execute: async (item, client) => presentCustomer(item, await chosenCustomer(item, client)),
		},
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many customers',
			description: 'Retrieve a list of customers',
			fields: [...listFields(SEARCHABLE), simplifyField],
			execute: async (item, client) => searchRecords(item, client, listedCustomers(item, client)),
		},
		create,
		update,
		{
			name: 'Delete',
			value: 'delete',
			action: 'Delete customer',
			description: 'Delete a customer account. Its orders stay.',
			fields: [customerField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const { id, email } = await chosenCustomer(item, client);
				await client.json({ method: 'DELETE', path: `/V1/customers/${id}` });
				return { deleted: true, id, email };
			},
		},
	],
};
