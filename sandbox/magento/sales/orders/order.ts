import type { Json } from '../../rest/route';
import type { MagentoState } from '../../state';
import type { StoreView } from '../../stores/store-views';
import type { CartLine } from '../checkout/cart';
import { cents } from '../money';
import type { Amounts } from '../money';

export type OrderState = 'new' | 'processing' | 'complete' | 'closed' | 'canceled' | 'holded';

export interface OrderLine extends CartLine {
	cartLineId: number;
	invoiced: number;
	shipped: number;
	refunded: number;
	canceled: number;
}

/** In its reply form. Only an order's comments have a status and an entity name. */
export interface Comment {
	comment: string | null;
	created_at: string;
	entity_id: number;
	entity_name?: string;
	is_customer_notified: number | null;
	is_visible_on_front: number;
	parent_id: number;
	status?: string;
}

export interface Order {
	id: number;
	incrementId: string;
	protectCode: string;
	cartId: number;
	store: StoreView;
	createdAt: string;
	updatedAt: string;
	state: OrderState;
	status?: string;
	beforeHold?: Pick<Order, 'state' | 'status'>;
	email: string;
	/** A guest has no id. */
	buyer: {
		id?: number | null;
		groupId?: number | null;
		firstname?: string | null;
		lastname?: string | null;
	};
	notifiesNotes: boolean;
	billingAddress: Json;
	/** Missing when every product is virtual. */
	shippingAddress?: Json;
	subtotal: number;
	shipping: number;
	/** What was invoiced, refunded and cancelled, by reply name. Each is absent until it happens. */
	totals: Amounts;
	lines: OrderLine[];
	/** Oldest first. */
	history: Comment[];
}

export const qtyToInvoice = (line: OrderLine): number =>
	Math.max(line.qty - line.invoiced - line.canceled, 0);

export const qtyToShip = (line: OrderLine): number =>
	Math.max(line.qty - Math.max(line.shipped, line.refunded) - line.canceled, 0);

export const qtyToRefund = (line: OrderLine): number => line.invoiced - line.refunded;

export const grandTotalOf = (order: Order): number => cents(order.subtotal + order.shipping);

export const refundableAmount = ({ totals }: Order): number =>
	cents((totals.total_paid ?? 0) - (totals.total_refunded ?? 0));

export const isOpen = ({ state }: Order): boolean => state === 'new' || state === 'processing';

export const hasLinesToInvoice = ({ lines }: Order): boolean =>
	lines.some((line) => qtyToInvoice(line) > 0);

export const hasLinesToShip = ({ lines }: Order): boolean =>
	lines.some((line) => !line.virtual && qtyToShip(line) > 0);

export function enterState(order: Order, state: OrderState): void {
	order.state = state;
	order.status = state === 'new' ? 'pending' : state;
}

/** Magento\Sales\Model\ResourceModel\Order\Handler\State, which runs on every save. */
function settleState(order: Order): void {
	if (order.state !== 'processing' && order.state !== 'complete') return;
	if (hasLinesToInvoice(order) || hasLinesToShip(order)) return;
	const left = refundableAmount(order);
	const isRefunded =
		grandTotalOf(order) > 0 && [0, order.totals.adjustment_negative].includes(left);
	if (isRefunded) enterState(order, 'closed');
	else if (order.state === 'processing') enterState(order, 'complete');
}

/**
 * Applies a change and saves. The database sets `updated_at` only when the order's own row changes
 * (Magento\Sales\Model\ResourceModel\EntityAbstract), which a mere comment does not do.
 */
export function changeOrder(state: MagentoState, order: Order, change: () => void): void {
	const row = () => JSON.stringify([order.state, order.status, order.totals, order.notifiesNotes]);
	const before = row();
	change();
	settleState(order);
	if (row() !== before) order.updatedAt = state.timestamp();
}
