import { asDateTime, collationKey } from '../../eav/sql';
import { MagentoError, noSuchEntity } from '../../rest/errors';
import type { Json } from '../../rest/route';
import type { MagentoState } from '../../state';
import type { StoreView } from '../../stores/store-views';
import { salesOf, withoutNulls } from '../records';
import { presentAddress, replaceAddresses } from './addresses';
import type { CustomerAddress } from './addresses';
import { DEFAULT_GROUP_ID, GROUPS } from './groups';
import type { CustomerInput } from './input';
import { checkIdentity } from './validation';

export type Customer = Omit<CustomerInput, 'addresses'> & { addresses: CustomerAddress[] };

export function loadCustomer(state: MagentoState, id: number | string): Customer {
	const customer = salesOf(state).customers.find((each) => each.id === Number(id));
	if (!customer) throw noSuchEntity('customerId', id);
	return customer;
}

/** Accounts are kept per website, which is Magento's default. */
export function findByEmail(
	state: MagentoState,
	{ email, website_id }: Pick<Customer, 'email' | 'website_id'>,
): Customer | undefined {
	const key = collationKey(email ?? '');
	return salesOf(state).customers.find(
		(each) => each.website_id === website_id && collationKey(each.email ?? '') === key,
	);
}

/** Checks a draft and brings its values into their stored form. */
function prepare(state: MagentoState, draft: Customer): void {
	draft.group_id ??= DEFAULT_GROUP_ID;
	if (!GROUPS[draft.group_id]) {
		throw new MagentoError(400, 'The specified customer group id does not exist.');
	}
	if (!draft.email) {
		throw new MagentoError(400, 'The customer email is missing. Enter and try again.');
	}
	const namesake = findByEmail(state, draft);
	if (namesake && namesake.id !== draft.id) {
		throw new MagentoError(
			400,
			'A customer with the same email address already exists in an associated website.',
		);
	}
	checkIdentity(draft);
	for (const name of ['middlename', 'prefix', 'suffix', 'taxvat'] as const)
		draft[name] ||= undefined;
	const dob = draft.dob ? asDateTime(draft.dob) : undefined;
	if (draft.dob && !dob) throw new MagentoError(400, 'Invalid date');
	draft.dob = dob?.slice(0, 10);
	draft.updated_at = state.timestamp();
}

function homeView({ stores }: MagentoState, sent: CustomerInput, scope: StoreView): StoreView {
	const fallback = sent.website_id ? stores.ofWebsite(sent.website_id)[0] : scope;
	const view = sent.store_id ? stores.byId(sent.store_id) : fallback;
	if (!view || (sent.website_id && view.websiteId !== sent.website_id)) {
		throw new MagentoError(400, 'The store view is not in the associated website.');
	}
	return view.id === 0 ? stores.views[0] : view;
}

export function createCustomer(
	state: MagentoState,
	sent: CustomerInput,
	scope: StoreView,
): Customer {
	const view = homeView(state, sent, scope);
	const customer: Customer = {
		...sent,
		id: undefined,
		created_at: state.timestamp(),
		created_in: view.name,
		store_id: view.id,
		website_id: view.websiteId,
		addresses: [],
	};
	prepare(state, customer);
	const addresses = (sent.addresses ?? []).map((address) => ({ ...address, id: undefined }));
	replaceAddresses(state, customer, addresses);
	customer.id = state.nextId('customer');
	const { customers, mails } = salesOf(state);
	customers.push(customer);
	mails.push({ template: 'new_account', to: customer.email ?? '', entityId: customer.id });
	return customer;
}

/** What is not sent is kept (Magento\Customer\Model\Plugin\UpdateCustomer), as is what is sent as null (seen on 2.4.4). */
export function updateCustomer(
	state: MagentoState,
	stored: Customer,
	sent: CustomerInput,
): Customer {
	const draft: Customer = {
		...stored,
		...Object.fromEntries(Object.entries(sent).filter(([, value]) => value !== null)),
		id: stored.id,
		extension_attributes: { ...stored.extension_attributes, ...sent.extension_attributes },
		// Addresses are saved again as they read, so a missing region id becomes 0 (seen on 2.4.4).
		addresses: stored.addresses.map((each) => ({ ...each, region_id: each.region_id ?? 0 })),
	};
	prepare(state, draft);
	if (sent.addresses) replaceAddresses(state, draft, sent.addresses);
	return Object.assign(stored, draft);
}

export function presentCustomer(customer: Customer): Json {
	return withoutNulls({
		id: customer.id,
		...customer,
		confirmation: undefined,
		addresses: customer.addresses.map((address) => presentAddress(customer, address)),
		disable_auto_group_change: customer.disable_auto_group_change ?? 0,
		extension_attributes: { is_subscribed: customer.extension_attributes?.is_subscribed ?? false },
		custom_attributes: undefined,
	});
}
