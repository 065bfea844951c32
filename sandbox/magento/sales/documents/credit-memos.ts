import { MagentoError } from '../../rest/errors';
import { anything, float, object, optional, routesFor } from '../../rest/input';
import type { Read } from '../../rest/input';
import type { Route } from '../../rest/route';
import type { MagentoState } from '../../state';
import {
	addAmounts,
	cents,
	currencyFields,
	formatPrice,
	rowAmounts,
	totalAmounts,
	withBase,
} from '../money';
import { changeOrder, qtyToRefund, refundableAmount } from '../orders/order';
import type { Order } from '../orders/order';
import { salesOf } from '../records';
import { loadById } from '../tables';
import { creationReaders, issueDocument, portionsOf, refuseFaults, subtotalOf } from './document';
import type { Creation, Portion } from './document';

const REFUNDED = 2;

const refundArguments = object('Sales/Api/Data/CreditmemoCreationArgumentsInterface', {
	shipping_amount: float,
	adjustment_positive: float,
	adjustment_negative: float,
	extension_attributes: anything,
});

type Refund = Creation & { arguments?: Read<typeof refundArguments> };

/** Unless an amount is named, all shipping that is left goes back, even with a part of the goods. */
function shippingToRefund(order: Order, sent: Refund): number {
	const left = cents(order.shipping - (order.totals.shipping_refunded ?? 0));
	const asked = cents(sent.arguments?.shipping_amount ?? left);
	if (asked <= left) return asked;
	throw new MagentoError(400, 'Maximum shipping amount allowed to refund is: %1', [
		formatPrice(left, order.store.currency),
	]);
}

/** Magento\Sales\Model\Order\Validation\RefundOrder. */
function check(order: Order, sent: Refund, portions: Portion[], total: number): void {
	const available = refundableAmount(order);
	refuseFaults('creditmemo', [
		['holded', 'canceled', 'closed'].includes(order.state)
			? `A creditmemo can not be created when an order has a status of ${order.status ?? ''}`
			: available === 0 && 'The order does not allow a creditmemo to be created.',
		...portions.map(
			({ line, qty }) =>
				qty > qtyToRefund(line) &&
				`The quantity to creditmemo must not be greater than the unrefunded quantity for product SKU "${line.sku}".`,
		),
		total <= 0 && "The credit memo's total must be positive.",
		total > available && `The most money available to refund is ${available}.`,
		...(sent.items ?? []).map(({ order_item_id, qty }) => {
			const line = order.lines.find(({ id }) => id === order_item_id);
			if (!line)
				return 'The creditmemo contains product item that is not part of the original order.';
			return (
				(qty ?? 0) > qtyToRefund(line) &&
				'The quantity to refund must not be greater than the unrefunded quantity.'
			);
		}),
	]);
}

function noteRefund(state: MagentoState, order: Order, total: number): void {
	order.history.push({
		comment: `We refunded ${formatPrice(total, order.store.currency)} offline.`,
		created_at: state.timestamp(),
		entity_id: state.nextId('sales_order_status_history'),
		entity_name: 'creditmemo',
		is_customer_notified: Number(order.notifiesNotes),
		is_visible_on_front: 0,
		parent_id: order.id,
		status: order.status,
	});
}

/** Magento\Sales\Model\RefundOrder, which refunds offline. */
function refund(state: MagentoState, sent: Refund): string {
	const sales = salesOf(state);
	const order = loadById(sales.orders, sent.orderId);
	const portions = portionsOf(order, sent, qtyToRefund);
	const [subtotal, shipping] = [subtotalOf(portions), shippingToRefund(order, sent)];
	const adjustments = {
		adjustment_positive: sent.arguments?.adjustment_positive ?? 0,
		adjustment_negative: sent.arguments?.adjustment_negative ?? 0,
	};
	const adjustment = cents(adjustments.adjustment_positive - adjustments.adjustment_negative);
	const total = cents(subtotal + shipping + adjustment);
	check(order, sent, portions, total);

	changeOrder(state, order, () => {
		for (const { line, qty } of portions) line.refunded += qty;
		order.notifiesNotes = sent.notify ?? false;
		addAmounts(order.totals, {
			...adjustments,
			subtotal_refunded: subtotal,
			shipping_refunded: shipping,
			total_refunded: total,
			total_offline_refunded: total,
			tax_refunded: 0,
			shipping_tax_refunded: 0,
			discount_refunded: 0,
			discount_tax_compensation_refunded: 0,
		});
	});
	noteRefund(state, order, total);
	const fields = {
		...currencyFields(order.store.currency),
		...withBase({
			...totalAmounts(subtotal, shipping, adjustment),
			adjustment,
			adjustment_positive: sent.arguments?.adjustment_positive ?? undefined,
			adjustment_negative: sent.arguments?.adjustment_negative ?? undefined,
		}),
		state: REFUNDED,
	};
	const itemFields = ({ line, qty }: Portion) => ({
		...withBase(rowAmounts(line.price, qty)),
		base_cost: null,
	});
	const document = issueDocument(
		state,
		{ kind: 'creditmemo', order, portions, fields, itemFields },
		sent,
	);
	sales.creditmemo.push(document);
	return String(document.id);
}

export const creditMemoRoutes: Route[] = [
	routesFor('Magento_Sales::creditmemo')(
		'POST /V1/order/:orderId/refund',
		{ ...creationReaders('creditmemo'), arguments: optional(refundArguments) },
		(sent, { state }) => refund(state, sent),
	),
];
