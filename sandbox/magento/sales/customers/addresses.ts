import { noSuchEntity, throwInputErrors } from '../../rest/errors';
import type { Json } from '../../rest/route';
import type { MagentoState } from '../../state';
import { addressFaults, regionOf } from '../address';
import { withoutNulls } from '../records';
import type { Customer } from './accounts';
import type { AddressInput } from './input';

export const ADDRESS_ROLES = ['default_billing', 'default_shipping'] as const;

export type CustomerAddress = AddressInput & { id: number };

function merge(state: MagentoState, customer: Customer, sent: AddressInput): CustomerAddress {
	const stored = customer.addresses.find(({ id }) => id === sent.id);
	if (sent.id && !stored) throw noSuchEntity('addressId', sent.id);
	const region_id = sent.region?.region_id ?? sent.region_id ?? stored?.region_id;
	const address = { ...stored, ...withoutNulls(sent), region_id };
	throwInputErrors(addressFaults(address));
	return { ...address, id: stored?.id ?? state.nextId('customer_address') };
}

/** The list is the whole address book: stored addresses that it does not name are deleted. */
export function replaceAddresses(
	state: MagentoState,
	customer: Customer,
	sent: AddressInput[],
): void {
	customer.addresses = sent.map((address) => merge(state, customer, address));
	for (const role of ADDRESS_ROLES) {
		const chosen = customer.addresses.findLast((_, index) => sent[index][role]);
		const kept = customer.addresses.find(
			({ id }, index) => String(id) === customer[role] && sent[index][role] !== false,
		);
		customer[role] = (chosen ?? kept)?.id.toString();
	}
}

export function presentAddress(customer: Customer, address: CustomerAddress): Json {
	const known = regionOf(address);
	const name = address.region?.region ?? null;
	const hasRole = (role: (typeof ADDRESS_ROLES)[number]) =>
		customer[role] === String(address.id) || undefined;
	return withoutNulls({
		...address,
		customer_id: customer.id,
		region: {
			region_code: known?.code ?? name,
			region: known?.name ?? name,
			region_id: address.region_id ?? 0,
		},
		default_shipping: hasRole('default_shipping'),
		default_billing: hasRole('default_billing'),
		extension_attributes: undefined,
		custom_attributes: undefined,
	});
}
