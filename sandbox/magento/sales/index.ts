import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { addToCart, openCart } from './checkout/cart';
import { cartRoutes } from './checkout/routes';
import { submitCart } from './checkout/submit';
import { countryRoutes } from './countries';
import { loadCustomer } from './customers/accounts';
import { groupRoutes } from './customers/groups';
import { customerRoutes } from './customers/routes';
import { documentRoutes } from './documents/routes';
import type { Order } from './orders/order';
import { orderRoutes } from './orders/routes';

export { salesOf } from './records';
export type { Mail, Sales } from './records';

export interface Purchase {
	/** Quantities by SKU. The products must be enabled and in stock. */
	items: Record<string, number>;
	/** The guest's address. */
	email?: string;
	/** Buys as this customer, not as a guest. */
	customerId?: number;
}

const SAMPLE_ADDRESS = {
	firstname: 'Test',
	lastname: 'Shopper',
	street: ['1 Example Street'],
	city: 'London',
	postcode: 'N1 1AA',
	country_id: 'GB',
	telephone: '0100000000',
};

/** Each call finds its store's records through `salesOf(call.state)`. */
export function createSalesRoutes(): Route[] {
	return [
		...countryRoutes,
		...customerRoutes,
		...groupRoutes,
		...cartRoutes,
		...orderRoutes,
		...documentRoutes,
	];
}

/** Places an order in the default view as a shopper would, with no request in the log. */
export function placeOrder(state: MagentoState, { items, email, customerId }: Purchase): Order {
	const cart = openCart(state, state.stores.views[0]);
	for (const [sku, qty] of Object.entries(items)) addToCart(state, cart, sku, qty);
	cart.billing = { ...SAMPLE_ADDRESS, email: email ?? 'shopper@example.com' };
	cart.shipping = SAMPLE_ADDRESS;
	return submitCart(state, cart, customerId ? loadCustomer(state, customerId) : undefined);
}
