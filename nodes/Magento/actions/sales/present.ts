import type { OrderRecord, SalesRecord } from '../../../../lib/magento/sales';
import type { Item } from '../../../shared/actions/item';
import { isSimplified } from '../listing';

const words = (text: string): string[] => text.trim().split(/\s+/);

const COLUMNS = words(`
	entity_id increment_id order_id state status created_at updated_at store_id customer_id
	customer_email customer_firstname customer_lastname customer_group_id order_currency_code subtotal
	discount_amount shipping_amount tax_amount grand_total total_paid total_refunded total_due
	total_qty total_qty_ordered coupon_code shipping_description email_sent billing_address`);

const LISTS = {
	items: words(`
		item_id order_item_id parent_item_id sku name qty qty_ordered qty_invoiced qty_shipped
		qty_refunded qty_canceled price discount_amount tax_amount row_total`),
	tracks: words('track_number carrier_code title'),
	comments: words('comment created_at is_customer_notified is_visible_on_front'),
	status_histories: words('comment status created_at is_customer_notified is_visible_on_front'),
};

function pick(record: object, names: string[]): object {
	const values = new Map(Object.entries(record));
	return Object.fromEntries(
		names.filter((name) => values.has(name)).map((name) => [name, values.get(name)]),
	);
}

/** Simplify drops the copies in the base currency, and lifts out the payment and shipping. */
export function presentSale(
	item: Item,
	record: SalesRecord & Partial<Omit<OrderRecord, 'items'>>,
): object {
	if (!isSimplified(item)) return record;
	const values = new Map<string, unknown>(Object.entries(record));
	const lists = Object.entries(LISTS).flatMap(([name, columns]) => {
		const members = values.get(name);
		return Array.isArray(members) ? [[name, members.map((one) => pick(one, columns))]] : [];
	});
	const shipping = record.extension_attributes?.shipping_assignments?.[0]?.shipping;
	return {
		...pick(record, COLUMNS),
		...(shipping?.address && {
			shipping_address: shipping.address,
			shipping_method: shipping.method,
		}),
		...(record.payment && { payment_method: record.payment.method }),
		...Object.fromEntries(lists),
	};
}
