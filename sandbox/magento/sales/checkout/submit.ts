import { randomBytes } from 'node:crypto';

import { MagentoError } from '../../rest/errors';
import type { Json } from '../../rest/route';
import type { MagentoState } from '../../state';
import { addressFaults, POSTAL_READERS, regionOf } from '../address';
import type { Customer } from '../customers/accounts';
import type { Order } from '../orders/order';
import { nextIncrementId, salesOf, withoutNulls } from '../records';
import { shippingOf, subtotalOf } from './cart';
import type { Cart, CartAddress } from './cart';

function checkAddress(type: string, address: CartAddress): void {
	const faults = addressFaults(address).map((fault) => fault.filledMessage());
	if (!faults.length) return;
	throw new MagentoError(400, `Please check the ${type} address information. ${faults.join(' ')}`);
}

function orderAddress(state: MagentoState, type: string, orderId: number, sent: CartAddress): Json {
	const region = regionOf(sent);
	return withoutNulls({
		...Object.fromEntries(Object.entries(sent).filter(([name]) => name in POSTAL_READERS)),
		address_type: type,
		email: sent.email,
		entity_id: state.nextId('sales_order_address'),
		parent_id: orderId,
		region: region?.name ?? sent.region,
		region_code: region?.code ?? sent.region,
	});
}

/** Turns a cart into a new order, paid by check, and mails the confirmation. */
export function submitCart(state: MagentoState, cart: Cart, customer?: Customer): Order {
	const { store, billing = {}, lines } = cart;
	const isVirtual = lines.length > 0 && lines.every(({ virtual }) => virtual);
	const shipping = isVirtual ? undefined : (cart.shipping ?? {});
	if (shipping) checkAddress('shipping', shipping);
	checkAddress('billing', billing);
	const email = customer?.email ?? billing.email;
	if (!email) throw new MagentoError(400, 'Email has a wrong format');

	const id = state.nextId('sales_order');
	const now = state.timestamp();
	const { firstname, lastname } = customer ?? billing;
	const order: Order = {
		id,
		incrementId: nextIncrementId(state, 'order', store.id),
		protectCode: randomBytes(16).toString('hex'),
		cartId: cart.id,
		store,
		createdAt: now,
		updatedAt: now,
		state: 'new',
		status: 'pending',
		email,
		buyer: { id: customer?.id, groupId: customer?.group_id, firstname, lastname },
		notifiesNotes: true,
		shippingAddress: shipping && orderAddress(state, 'shipping', id, { email, ...shipping }),
		billingAddress: orderAddress(state, 'billing', id, { ...billing, email }),
		subtotal: subtotalOf(cart),
		shipping: shippingOf(cart),
		totals: {},
		lines: lines.map((line) => ({
			...line,
			id: state.nextId('sales_order_item'),
			cartLineId: line.id,
			invoiced: 0,
			shipped: 0,
			refunded: 0,
			canceled: 0,
		})),
		history: [],
	};
	const { orders, mails } = salesOf(state);
	orders.push(order);
	mails.push({ template: 'order', to: email, entityId: id });
	return order;
}
