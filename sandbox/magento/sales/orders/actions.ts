import { MagentoError } from '../../rest/errors';
import { anything, int, object, text } from '../../rest/input';
import type { Read } from '../../rest/input';
import type { MagentoState } from '../../state';
import { addAmounts } from '../money';
import { salesOf } from '../records';
import {
	changeOrder,
	enterState,
	grandTotalOf,
	hasLinesToInvoice,
	isOpen,
	qtyToInvoice,
	qtyToRefund,
	qtyToShip,
} from './order';
import type { Order, OrderState } from './order';

export const statusHistory = object('Sales/Api/Data/OrderStatusHistoryInterface', {
	comment: text,
	created_at: text,
	entity_id: int,
	entity_name: text,
	is_customer_notified: int,
	is_visible_on_front: int,
	parent_id: int,
	status: text,
	extension_attributes: anything,
});

const STATUSES: Partial<Record<OrderState, string[]>> = {
	new: ['pending'],
	processing: ['processing', 'fraud'],
};

export function hold(state: MagentoState, order: Order): boolean {
	if (!isOpen(order)) throw new MagentoError(400, 'A hold action is not available.');
	changeOrder(state, order, () => {
		order.beforeHold = { state: order.state, status: order.status };
		enterState(order, 'holded');
	});
	return true;
}

export function unhold(state: MagentoState, order: Order): boolean {
	if (!order.beforeHold) throw new MagentoError(400, 'You cannot remove the hold.');
	changeOrder(state, order, () =>
		Object.assign(order, order.beforeHold, { beforeHold: undefined }),
	);
	return true;
}

/** Only what is not yet invoiced is cancelled, so an order that is partly paid lives on. */
export function cancel(state: MagentoState, order: Order): boolean {
	if (!isOpen(order) || !hasLinesToInvoice(order)) return false;
	changeOrder(state, order, () => {
		const { totals, lines } = order;
		for (const line of lines) line.canceled = Math.min(qtyToInvoice(line), qtyToShip(line));
		addAmounts(totals, {
			subtotal_canceled: order.subtotal - (totals.subtotal_invoiced ?? 0),
			shipping_canceled: order.shipping - (totals.shipping_invoiced ?? 0),
			total_canceled: grandTotalOf(order) - (totals.total_paid ?? 0),
			tax_canceled: 0,
			discount_canceled: 0,
		});
		enterState(order, lines.some((line) => qtyToRefund(line) > 0) ? 'processing' : 'canceled');
	});
	return true;
}

/**
 * The order takes the comment's status, even a missing one (seen on Magento 2.4.4). Later code of
 * Magento\Sales\Model\Service\OrderService keeps the status, and refuses one of another state.
 */
function statusAfterComment(state: MagentoState, order: Order, sent?: string): string | undefined {
	if (!state.atLeast('2.4.8')) return sent;
	if (!sent) return order.status;
	if ((STATUSES[order.state] ?? [order.state]).includes(sent)) return sent;
	const message = 'Unable to add comment: The status "%1" is not part of the order status history.';
	throw new MagentoError(400, message, [sent]);
}

export function addComment(
	state: MagentoState,
	order: Order,
	sent: Read<typeof statusHistory>,
): boolean {
	const status = statusAfterComment(state, order, sent.status ?? undefined);
	changeOrder(state, order, () => {
		order.status = status;
		order.history.push({
			comment: sent.comment ?? null,
			created_at: sent.created_at ?? state.timestamp(),
			entity_id: state.nextId('sales_order_status_history'),
			entity_name: sent.entity_name ?? undefined,
			is_customer_notified: sent.is_customer_notified ?? null,
			is_visible_on_front: sent.is_visible_on_front ?? 0,
			parent_id: order.id,
			status,
		});
	});
	if (sent.is_customer_notified) {
		const comment = (sent.comment ?? '').replace(/<(?!\s)[^>]*>?/g, '').trim();
		salesOf(state).mails.push({
			template: 'order_comment',
			to: order.email,
			entityId: order.id,
			comment,
		});
	}
	return true;
}
