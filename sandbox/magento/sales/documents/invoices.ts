import { MagentoError } from '../../rest/errors';
import { bool, optional, routesFor } from '../../rest/input';
import type { Route } from '../../rest/route';
import type { MagentoState } from '../../state';
import { addAmounts, currencyFields, rowAmounts, sumOf, totalAmounts, withBase } from '../money';
import { changeOrder, enterState, hasLinesToInvoice, isOpen, qtyToInvoice } from '../orders/order';
import type { Order } from '../orders/order';
import { salesOf } from '../records';
import { loadById } from '../tables';
import { creationReaders, issueDocument, portionsOf, refuseFaults, subtotalOf } from './document';
import type { Creation, Portion } from './document';

const PAID = 2;

function check(order: Order, portions: Portion[]): void {
	const excess = portions.find(({ line, qty }) => qty > qtyToInvoice(line));
	if (excess) {
		throw new MagentoError(400, 'We found an invalid quantity to invoice item "%1".', [
			excess.line.name,
		]);
	}
	refuseFaults('invoice', [
		!portions.length &&
			"The invoice can't be created without products. Add products and try again.",
		isOpen(order)
			? !hasLinesToInvoice(order) && 'The order does not allow an invoice to be created.'
			: `An invoice cannot be created when an order has a status of ${order.status ?? ''}`,
	]);
}

/** Magento\Sales\Model\InvoiceOrder. An invoice is paid at once, whatever `capture` says. */
function invoice(state: MagentoState, sent: Creation): string {
	const sales = salesOf(state);
	const order = loadById(sales.orders, sent.orderId);
	const portions = portionsOf(order, sent, qtyToInvoice).filter(({ line }) => qtyToInvoice(line));
	check(order, portions);

	const subtotal = subtotalOf(portions);
	// The first invoice takes all of the shipping.
	const shipping = order.shipping - (order.totals.shipping_invoiced ?? 0);
	changeOrder(state, order, () => {
		for (const { line, qty } of portions) line.invoiced += qty;
		addAmounts(order.totals, {
			subtotal_invoiced: subtotal,
			shipping_invoiced: shipping,
			total_invoiced: subtotal + shipping,
			total_paid: subtotal + shipping,
			tax_invoiced: 0,
			discount_invoiced: 0,
			discount_tax_compensation_invoiced: 0,
		});
		enterState(order, 'processing');
	});
	const fields = {
		...currencyFields(order.store.currency),
		...withBase(totalAmounts(subtotal, shipping)),
		can_void_flag: 0,
		state: PAID,
		total_qty: sumOf(portions, ({ qty }) => qty),
	};
	const itemFields = ({ line, qty }: Portion) => withBase(rowAmounts(line.price, qty));
	const document = issueDocument(
		state,
		{ kind: 'invoice', order, portions, fields, itemFields },
		sent,
	);
	sales.invoice.push(document);
	return String(document.id);
}

export const invoiceRoutes: Route[] = [
	routesFor('Magento_Sales::invoice')(
		'POST /V1/order/:orderId/invoice',
		{ ...creationReaders('invoice'), capture: optional(bool) },
		(sent, { state }) => invoice(state, sent),
	),
];
