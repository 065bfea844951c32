import type { Json } from '../../rest/route';
import { PAYMENT_METHOD } from '../checkout/cart';
import {
	cents,
	currencyFields,
	rowAmounts,
	shippingAmounts,
	sumOf,
	totalAmounts,
	withBase,
} from '../money';
import { withoutNulls } from '../records';
import { ENTITY_COLUMNS, TOTAL_COLUMNS, withBaseColumns, words } from '../tables';
import { grandTotalOf } from './order';
import type { Order, OrderLine } from './order';

export const ORDER_COLUMNS = [
	...ENTITY_COLUMNS,
	...TOTAL_COLUMNS,
	...withBaseColumns(
		words(`total_due total_paid total_invoiced total_refunded total_canceled total_offline_refunded
			subtotal_invoiced subtotal_refunded subtotal_canceled shipping_invoiced shipping_refunded
			shipping_canceled shipping_discount_amount adjustment_positive adjustment_negative`),
	),
	...words(`state status hold_before_state hold_before_status customer_id customer_email
		customer_firstname customer_lastname customer_middlename customer_group_id customer_is_guest
		customer_note customer_note_notify coupon_code applied_rule_ids ext_order_id is_virtual quote_id
		protect_code remote_ip shipping_description store_name total_item_count total_qty_ordered weight`),
];

export const LINE_COLUMNS = words(`item_id order_id parent_item_id quote_item_id store_id created_at
	updated_at product_id product_type sku name price row_total weight is_virtual qty_ordered
	qty_invoiced qty_shipped qty_refunded qty_canceled`);

export function presentLine(order: Order, line: OrderLine): Json {
	return {
		...withBase({
			...rowAmounts(line.price, line.qty),
			original_price: line.regularPrice,
			amount_refunded: cents(line.price * line.refunded),
			row_invoiced: cents(line.price * line.invoiced),
			discount_amount: 0,
			discount_invoiced: 0,
			tax_invoiced: 0,
			...(line.invoiced > 0 && { discount_tax_compensation_invoiced: 0 }),
			...(line.refunded > 0 && { discount_refunded: 0, tax_refunded: 0 }),
		}),
		created_at: order.createdAt,
		discount_percent: 0,
		free_shipping: 0,
		is_qty_decimal: 0,
		is_virtual: Number(line.virtual),
		item_id: line.id,
		name: line.name,
		no_discount: 0,
		order_id: order.id,
		product_id: line.productId,
		product_type: line.type,
		qty_canceled: line.canceled,
		qty_invoiced: line.invoiced,
		qty_ordered: line.qty,
		qty_refunded: line.refunded,
		qty_shipped: line.shipped,
		quote_item_id: line.cartLineId,
		row_weight: (line.weight ?? 0) * line.qty,
		sku: line.sku,
		store_id: order.store.id,
		tax_percent: 0,
		updated_at: order.updatedAt,
		weight: line.weight,
	};
}

function presentPayment(order: Order): Json {
	const { totals } = order;
	return {
		...withBase({
			amount_ordered: grandTotalOf(order),
			amount_paid: totals.total_paid,
			amount_refunded: totals.total_refunded,
			shipping_amount: order.shipping,
			shipping_captured: totals.shipping_invoiced,
			shipping_refunded: totals.shipping_refunded,
		}),
		account_status: null,
		additional_information: [PAYMENT_METHOD.title],
		cc_last4: null,
		entity_id: order.id,
		method: PAYMENT_METHOD.code,
		parent_id: order.id,
	};
}

function presentShipping({ shippingAddress, shipping, totals }: Order): Json {
	const { shipping_invoiced, shipping_refunded, shipping_canceled } = totals;
	const progress = { shipping_invoiced, shipping_refunded, shipping_canceled };
	return {
		address: shippingAddress,
		method: shippingAddress && 'flatrate_flatrate',
		total: withBase({ ...shippingAmounts(shipping), shipping_discount_amount: 0, ...progress }),
	};
}

export function presentOrder(order: Order): Json {
	const { buyer, lines, totals } = order;
	const items = lines.map((line) => presentLine(order, line));
	return withoutNulls({
		...currencyFields(order.store.currency),
		...withBase({
			...totalAmounts(order.subtotal, order.shipping),
			...totals,
			shipping_discount_amount: 0,
			total_due: cents(grandTotalOf(order) - (totals.total_paid ?? 0)),
		}),
		billing_address_id: order.billingAddress.entity_id,
		created_at: order.createdAt,
		customer_email: order.email,
		customer_firstname: buyer.firstname,
		customer_group_id: buyer.groupId,
		customer_id: buyer.id,
		customer_is_guest: Number(!buyer.id),
		customer_lastname: buyer.lastname,
		customer_note_notify: Number(order.notifiesNotes),
		email_sent: 1,
		entity_id: order.id,
		hold_before_state: order.beforeHold?.state,
		hold_before_status: order.beforeHold?.status,
		increment_id: order.incrementId,
		is_virtual: Number(!order.shippingAddress),
		protect_code: order.protectCode,
		quote_id: order.cartId,
		remote_ip: '127.0.0.1',
		shipping_description: order.shippingAddress && 'Flat Rate - Fixed',
		state: order.state,
		status: order.status,
		store_id: order.store.id,
		store_name: `Main Website\nMain Website Store\n${order.store.name}`,
		total_item_count: lines.length,
		total_qty_ordered: sumOf(lines, ({ qty }) => qty),
		updated_at: order.updatedAt,
		weight: sumOf(lines, ({ weight, qty }) => (weight ?? 0) * qty),
		items,
		billing_address: order.billingAddress,
		payment: presentPayment(order),
		status_histories: order.history.toReversed(),
		extension_attributes: {
			shipping_assignments: [{ shipping: presentShipping(order), items }],
			payment_additional_info: [{ key: 'method_title', value: PAYMENT_METHOD.title }],
			applied_taxes: [],
			item_applied_taxes: [],
		},
	});
}
