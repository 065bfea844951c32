import { InputError } from '../../../../lib/errors';
import { isBlank, parseBoolean } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { StoreGroupRecord } from '../../../../lib/magento/records';
import type { StoreViewRecord } from '../../../../lib/magento/store-views';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { customerGroupsOf, storeViewsOf, websitesOf } from '../../lookups';
import { customerGroupField, storeViewField, storeViewOf } from '../../pickers';
import {
	checkKept,
	clearField,
	clearedOf,
	customAttributesField,
	customAttributesOf,
	recordFields,
	requireChanges,
	valuesOf,
} from '../record-fields';
import { addressBook, addressesField, addressesOf } from './addresses';
import {
	CLEARABLE_FIELDS,
	DETAIL_FIELDS,
	IDENTITY_FIELDS,
	chosenCustomer,
	customerField,
	presentCustomer,
} from './fields';
import type { CustomerRecord } from './fields';

const groupField = { ...customerGroupField, required: false };

async function changesOf(item: Item, client: MagentoClient): Promise<object> {
	const fields = [...IDENTITY_FIELDS, ...DETAIL_FIELDS];
	const { is_subscribed, ...values } = valuesOf(item.options('fields'), fields);
	const group = item.optionalText('customerGroup', 'Customer Group');
	const custom = customAttributesOf(item);
	return {
		...values,
		...(group && { group_id: (await customerGroupsOf(client)).get(group, 'Customer Group').id }),
		...(is_subscribed !== undefined && { extension_attributes: { is_subscribed } }),
		...(custom.length > 0 && { custom_attributes: custom }),
	};
}

const defaultViewIdOf = perClient(async (client: MagentoClient) => {
	const { members: websites } = await websitesOf(client);
	if (websites.length > 1) {
		throw new InputError(
			"The shop has several websites, and 'Store View' does not say which the account is for",
			'Choose a store view of that website.',
		);
	}
	const groups = await client.json<StoreGroupRecord[]>({ path: '/V1/store/storeGroups' });
	return groups.find(({ id }) => id === websites[0].default_group_id)?.default_store_id;
});

/** An account of the admin's scope could not log in to any shop. */
async function homeViewOf(item: Item, client: MagentoClient): Promise<StoreViewRecord> {
	const code = storeViewOf(item);
	const given = code === 'all' ? await defaultViewIdOf(client) : code;
	return (await storeViewsOf(client)).get(given, 'Store View');
}

export const create: ItemOperation<MagentoClient> = {
	name: 'Create',
	value: 'create',
	action: 'Create customer',
	description: 'Create a customer account. Magento sends its welcome email.',
	fields: [
		...IDENTITY_FIELDS.map((field) => ({ ...field, required: true })),
		{
			displayName: 'Password',
			name: 'password',
			type: 'string',
			typeOptions: { password: true },
			default: '',
			description: 'If it is empty, the welcome email asks the customer to set one',
		},
		groupField,
		recordFields(DETAIL_FIELDS),
		addressesField,
		customAttributesField,
		{
			...storeViewField,
			description:
				"Decides the account's website and language. With one website, 'all' means its default view.",
		},
		simplifyField,
	],
	async execute(item, client) {
		const email = item.text('email', 'Email');
		item.about({ customer: email });
		const names = {
			firstname: item.text('firstname', 'First Name'),
			lastname: item.text('lastname', 'Last Name'),
		};
		const view = await homeViewOf(item, client);
		const customer = {
			email,
			...names,
			store_id: view.id,
			website_id: view.website_id,
			...(await changesOf(item, client)),
			addresses: addressBook(await addressesOf(item, client), names),
		};
		const password = item.parameter('password');
		const saved = await client.json<CustomerRecord>({
			method: 'POST',
			path: '/V1/customers',
			storeView: view.code,
			body: { customer, password: isBlank(password) ? undefined : String(password) },
		});
		checkKept(customAttributesOf(item), saved);
		return presentCustomer(item, saved);
	},
};

export const update: ItemOperation<MagentoClient> = {
	name: 'Update',
	value: 'update',
	action: 'Update customer',
	description: 'Change a customer, keeping the fields and addresses that are not given',
	fields: [
		customerField,
		recordFields([...IDENTITY_FIELDS, ...DETAIL_FIELDS]),
		groupField,
		addressesField,
		{
			displayName: 'Delete Other Addresses',
			name: 'replaceAddresses',
			type: 'boolean',
			default: false,
			description: "Whether to delete the stored addresses that are not in 'Addresses'",
		},
		customAttributesField,
		clearField(CLEARABLE_FIELDS),
		simplifyField,
	],
	async execute(item, client) {
		const held = await chosenCustomer(item, client);
		const { id, email, firstname, lastname, group_id, store_id, website_id } = held;
		const given = await addressesOf(item, client);
		const replace = parseBoolean(
			item.parameter('replaceAddresses') ?? false,
			'Delete Other Addresses',
		);
		const changes = {
			// Magento answers 200 to a null here, and keeps the old value (seen on 2.4.4).
			...clearedOf(item, CLEARABLE_FIELDS, ''),
			...(await changesOf(item, client)),
			...((given.length > 0 || replace) && { addresses: addressBook(given, held, !replace) }),
		};
		requireChanges(changes);
		// Older versions demand these in every save.
		const customer = { id, email, firstname, lastname, group_id, store_id, website_id, ...changes };
		const path = `/V1/customers/${id}`;
		const saved = await client.json<CustomerRecord>({ method: 'PUT', path, body: { customer } });
		checkKept(customAttributesOf(item), saved);
		return presentCustomer(item, saved);
	},
};
