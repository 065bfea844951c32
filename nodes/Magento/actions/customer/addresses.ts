import type { INodeProperties } from 'n8n-workflow';
import { InputError, unlessNotFound } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import type { MagentoClient } from '../../../../lib/magento/client';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { valuesOf } from '../record-fields';
import type { Values } from '../record-fields';

export interface Address {
	id?: number;
	street?: string[];
	city?: string;
	postcode?: string;
	country_id?: string;
	default_billing?: boolean;
	default_shipping?: boolean;
}

const ROLES = ['default_billing', 'default_shipping'] as const;

const ADDRESS_FIELDS: INodeProperties[] = [
	{
		displayName: 'Street',
		name: 'street',
		type: 'string',
		typeOptions: { rows: 2 },
		default: '',
	},
	{ displayName: 'City', name: 'city', type: 'string', default: '' },
	{ displayName: 'Postcode', name: 'postcode', type: 'string', default: '' },
	{
		displayName: 'Region',
		name: 'region',
		type: 'string',
		default: '',
		description: 'The name or code of the state or province',
	},
	{
		displayName: 'Country Code',
		name: 'country_id',
		type: 'string',
		default: '',
		placeholder: 'e.g. US',
	},
	{ displayName: 'Phone', name: 'telephone', type: 'string', default: '' },
	{ displayName: 'Company', name: 'company', type: 'string', default: '' },
	{ displayName: 'VAT Number', name: 'vat_id', type: 'string', default: '' },
	{
		displayName: 'First Name',
		name: 'firstname',
		type: 'string',
		default: '',
		description: "The customer's by default",
	},
	{
		displayName: 'Last Name',
		name: 'lastname',
		type: 'string',
		default: '',
		description: "The customer's by default",
	},
	{ displayName: 'Make Default Billing', name: 'default_billing', type: 'boolean', default: false },
	{
		displayName: 'Make Default Shipping',
		name: 'default_shipping',
		type: 'boolean',
		default: false,
	},
];

export const addressesField: INodeProperties = {
	displayName: 'Addresses',
	name: 'addresses',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Address',
	default: {},
	description: 'One with the street, city, postcode and country of a stored address updates it',
	options: [{ displayName: 'Address', name: 'address', values: ADDRESS_FIELDS }],
};

interface Country {
	available_regions?: Array<{ id: string; code: string; name: string }> | null;
}

const regionsOf = perClient(async (client: MagentoClient, country) => {
	const path = `/V1/directory/countries/${country}`;
	const found = await unlessNotFound(client.json<Country>({ path }));
	return new Choices(found?.available_regions ?? [], ({ code, name }) => ({
		code,
		labels: [name],
	}));
});

/** Where Magento lists a country's regions, it demands the id of one. */
async function regionIn(client: MagentoClient, country: string, given: string): Promise<object> {
	const regions = await regionsOf(client, country);
	if (regions.members.length === 0)
		return { region: { region: given, region_code: given, region_id: 0 } };
	const { id, code, name } = regions.get(given, 'Region');
	return {
		region_id: Number(id),
		region: { region_id: Number(id), region_code: code, region: name },
	};
}

async function addressOf(client: MagentoClient, values: Values): Promise<Address> {
	const { street = '', region, country_id: given = '', ...rest } = values;
	const country = String(given).toUpperCase();
	if (!/^[A-Z]{2}$/.test(country))
		throw new InputError(
			`'Country Code' is not two letters: "${given}"`,
			'Write it like US or FR.',
		);
	return {
		...rest,
		...(region !== undefined && (await regionIn(client, country, String(region)))),
		street: String(street).split(/\s*\n\s*/),
		country_id: country,
	};
}

/** A row whose cells are all empty is no address. */
export async function addressesOf(item: Item, client: MagentoClient): Promise<Address[]> {
	const addresses: Address[] = [];
	for (const row of item.rows('addresses.address')) {
		const values = valuesOf(row, ADDRESS_FIELDS);
		// Off is the field's default, and must not take the role from a stored address.
		for (const role of ROLES) if (!values[role]) delete values[role];
		if (Object.values(values).some((value) => value !== true))
			addresses.push(await addressOf(client, values));
	}
	return addresses;
}

const placeOf = ({ street, city, postcode, country_id }: Address): string =>
	[street, city, postcode, country_id].join('|').toLowerCase().replace(/\s/g, '');

/** The whole address book, since Magento deletes the addresses that a save does not list. */
export function addressBook(
	given: Address[],
	owner: { firstname: unknown; lastname: unknown; addresses?: Address[] },
	keepOthers = true,
): Address[] {
	const others = new Set(owner.addresses);
	const names = { firstname: owner.firstname, lastname: owner.lastname };
	const book = given.map((address) => {
		const stored = [...others].find((other) => placeOf(other) === placeOf(address));
		if (stored) others.delete(stored);
		return { address, saved: { ...names, ...stored, ...address } };
	});
	const all = [...(keepOthers ? others : []), ...book.map(({ saved }) => saved)];
	for (const role of ROLES) {
		const chosen = book.filter(({ address }) => address[role]).at(-1)?.saved;
		if (chosen) for (const address of all) address[role] = address === chosen;
	}
	return all;
}
