import { randomBytes } from 'node:crypto';

import { MagentoError, noSuchEntity } from '../../rest/errors';
import { anything, float, int, object, optional, routesFor, text } from '../../rest/input';
import type { Read } from '../../rest/input';
import type { Json, Route, RouteCall } from '../../rest/route';
import { rowAmounts, sumOf, totalAmounts, withBase } from '../money';
import { salesOf } from '../records';
import { addToCart, cartAddress, openCart, PAYMENT_METHOD, shippingOf, subtotalOf } from './cart';
import type { Cart, CartLine } from './cart';
import { submitCart } from './submit';

const cartItem = object('Quote/Api/Data/CartItemInterface', {
	item_id: int,
	sku: text,
	qty: float,
	name: text,
	price: float,
	product_type: text,
	quote_id: text,
	product_option: anything,
	extension_attributes: anything,
});

const addressInformation = object('Checkout/Api/Data/ShippingInformationInterface', {
	shipping_address: cartAddress,
	billing_address: cartAddress,
	shipping_carrier_code: text,
	shipping_method_code: text,
	extension_attributes: anything,
	custom_attributes: anything,
});

const payment = object('Quote/Api/Data/PaymentInterface', {
	method: text,
	po_number: text,
	additional_data: anything,
	extension_attributes: anything,
});

function loadCart({ state, params }: RouteCall): Cart {
	const cart = salesOf(state).carts.get(params.cartId);
	if (!cart) throw noSuchEntity('cartId', null);
	return cart;
}

function presentLine(cart: Cart, { id, sku, qty, name, price, type }: CartLine): Json {
	return { item_id: id, sku, qty, name, price, product_type: type, quote_id: String(cart.id) };
}

function presentTotals(cart: Cart): Json {
	const [subtotal, shipping] = [subtotalOf(cart), shippingOf(cart)];
	const amounts = totalAmounts(subtotal, shipping);
	return {
		...withBase({ ...amounts, subtotal_with_discount: subtotal, shipping_discount_amount: 0 }),
		weee_tax_applied_amount: null,
		base_currency_code: cart.store.currency,
		quote_currency_code: cart.store.currency,
		items_qty: sumOf(cart.lines, ({ qty }) => qty),
		items: cart.lines.map(({ id, name, price, qty }) => ({
			item_id: id,
			name,
			qty,
			options: '[]',
			...withBase({ ...rowAmounts(price, qty), discount_amount: 0 }),
		})),
		total_segments: [
			{ code: 'subtotal', title: 'Subtotal', value: subtotal },
			{ code: 'shipping', title: 'Shipping & Handling (Flat Rate - Fixed)', value: shipping },
			{ code: 'tax', title: 'Tax', value: 0 },
			{ code: 'grand_total', title: 'Grand Total', value: amounts.grand_total, area: 'footer' },
		],
	};
}

function setShipping(cart: Cart, sent: Read<typeof addressInformation>): void {
	if (!cart.lines.length) {
		throw new MagentoError(
			400,
			"The shipping method can't be set for an empty cart. Add an item to cart and try again.",
		);
	}
	if (!sent.shipping_address?.country_id) {
		throw new MagentoError(400, 'The shipping address is missing. Set the address and try again.');
	}
	const method = [sent.shipping_carrier_code, sent.shipping_method_code];
	if (method.some((code) => code !== 'flatrate')) {
		throw new MagentoError(404, 'Carrier with such method not found: %1, %2', method);
	}
	cart.shipping = sent.shipping_address;
	cart.billing = sent.billing_address ?? cart.billing;
}

function checkOut(call: RouteCall, sent: Read<typeof payment> | undefined): string {
	const cart = loadCart(call);
	if (!sent) throw new MagentoError(400, 'Enter a valid payment method and try again.');
	if (sent.method !== PAYMENT_METHOD.code) {
		throw new MagentoError(400, 'The requested Payment Method is not available.');
	}
	const order = submitCart(call.state, cart);
	salesOf(call.state).carts.delete(call.params.cartId);
	return String(order.id);
}

const route = routesFor('anonymous');

export const cartRoutes: Route[] = [
	route('POST /V1/guest-carts', {}, (_, { state, store }) => {
		const maskedId = randomBytes(16).toString('hex');
		salesOf(state).carts.set(maskedId, openCart(state, store));
		return maskedId;
	}),
	route('POST /V1/guest-carts/:cartId/items', { cartItem }, ({ cartItem: { sku, qty } }, call) => {
		const cart = loadCart(call);
		return presentLine(cart, addToCart(call.state, cart, sku ?? '', qty ?? null));
	}),
	route('GET /V1/guest-carts/:cartId/items', {}, (_, call) => {
		const cart = loadCart(call);
		return cart.lines.map((line) => presentLine(cart, line));
	}),
	route(
		'POST /V1/guest-carts/:cartId/shipping-information',
		{ addressInformation },
		(sent, call) => {
			const cart = loadCart(call);
			setShipping(cart, sent.addressInformation);
			return { payment_methods: [PAYMENT_METHOD], totals: presentTotals(cart) };
		},
	),
	route('PUT /V1/guest-carts/:cartId/order', { paymentMethod: optional(payment) }, (sent, call) =>
		checkOut(call, sent.paymentMethod),
	),
	route(
		'POST /V1/guest-carts/:cartId/payment-information',
		{ email: text, paymentMethod: payment, billingAddress: optional(cartAddress) },
		({ email, paymentMethod, billingAddress }, call) => {
			const cart = loadCart(call);
			cart.billing = { ...(billingAddress ?? cart.billing), email };
			return checkOut(call, paymentMethod);
		},
	),
];
