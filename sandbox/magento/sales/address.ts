import { invalidField, requiredField } from '../rest/errors';
import type { MagentoError } from '../rest/errors';
import { int, listOf, text } from '../rest/input';
import type { Read } from '../rest/input';
import { REGIONS } from './regions';
import type { Region } from './regions';

/** The fields that the addresses of customers, carts and orders share. */
export const POSTAL_READERS = {
	region_id: int,
	country_id: text,
	street: listOf(text),
	company: text,
	telephone: text,
	fax: text,
	postcode: text,
	city: text,
	firstname: text,
	lastname: text,
	middlename: text,
	prefix: text,
	suffix: text,
	vat_id: text,
};

export type Postal = {
	[Name in keyof typeof POSTAL_READERS]?: Read<(typeof POSTAL_READERS)[Name]> | null;
};

/** The default of the setting general/country/optional_zip_countries. */
const NO_POSTCODE_NEEDED = ['HK', 'IE', 'MO', 'PA', 'GB'];
const countryNames = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

export function regionOf({ country_id, region_id }: Postal): Region | undefined {
	return REGIONS.find(({ id, country }) => id === region_id && country === country_id);
}

function countryFaults(address: Postal): MagentoError[] {
	const { country_id: code, region_id: regionId } = address;
	if (!code) return [requiredField('countryId')];
	if (!/^[A-Z]{2}$/.test(code) || !countryNames.of(code)) return [invalidField('countryId', code)];
	if (regionOf(address) || !REGIONS.some(({ country }) => country === code)) return [];
	return [regionId ? invalidField('regionId', String(regionId)) : requiredField('regionId')];
}

/** Magento\Customer\Model\Address\Validator\General, then Country. */
export function addressFaults(address: Postal): MagentoError[] {
	const { firstname, lastname, street, city, telephone, postcode, country_id } = address;
	const required = {
		firstname,
		lastname,
		street: street?.[0],
		city,
		telephone,
		...(!NO_POSTCODE_NEEDED.includes(country_id ?? '') && { postcode }),
	};
	const missing = Object.entries(required).filter(([, value]) => !value?.trim());
	return [...missing.map(([name]) => requiredField(name)), ...countryFaults(address)];
}
