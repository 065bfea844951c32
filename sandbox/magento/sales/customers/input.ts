import { anything, bool, int, listOf, object, text } from '../../rest/input';
import type { Read } from '../../rest/input';
import { POSTAL_READERS } from '../address';

const address = object('Customer/Api/Data/AddressInterface', {
	...POSTAL_READERS,
	id: int,
	customer_id: int,
	region: object('Customer/Api/Data/RegionInterface', {
		region_code: text,
		region: text,
		region_id: int,
		extension_attributes: anything,
	}),
	default_billing: bool,
	default_shipping: bool,
	extension_attributes: anything,
	custom_attributes: anything,
});

export const customerInput = object('Customer/Api/Data/CustomerInterface', {
	id: int,
	group_id: int,
	default_billing: text,
	default_shipping: text,
	confirmation: text,
	created_at: text,
	updated_at: text,
	created_in: text,
	dob: text,
	email: text,
	firstname: text,
	lastname: text,
	middlename: text,
	prefix: text,
	suffix: text,
	gender: int,
	store_id: int,
	taxvat: text,
	website_id: int,
	addresses: listOf(address),
	disable_auto_group_change: int,
	extension_attributes: object('Customer/Api/Data/CustomerExtensionInterface', {
		is_subscribed: bool,
		assistance_allowed: int,
	}),
	custom_attributes: anything,
});

export type AddressInput = Read<typeof address>;
export type CustomerInput = Read<typeof customerInput>;
