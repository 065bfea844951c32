import { InputError } from '../errors';
import type { MagentoClient } from './client';

/** An order, an invoice or a shipment. */
export interface SalesRecord {
	entity_id: number;
	/** The number that the shopper sees. */
	increment_id: string;
	created_at: string;
	items?: object[];
}

export interface OrderLine {
	item_id: number;
	parent_item_id?: number;
	sku: string;
	is_qty_decimal?: number;
	qty_ordered: number;
	qty_invoiced?: number;
	qty_shipped?: number;
	qty_refunded?: number;
	qty_canceled?: number;
}

export interface OrderRecord extends SalesRecord {
	state: string;
	status?: string;
	items: OrderLine[];
	extension_attributes?: {
		shipping_assignments?: Array<{ shipping?: { address?: object; method?: string } }>;
	};
	payment?: { method?: string };
}

export type SalesKind = 'order' | 'invoice' | 'shipment';

/** Magento pads a number to this width, and a spreadsheet drops the zeros. */
const NUMBER_WIDTH = 9;

export const salesListPath = (kind: SalesKind): string => `/V1/${kind}s`;

export const salesPath = (kind: SalesKind, id: number | string): string =>
	`/V1/${kind === 'shipment' ? kind : `${kind}s`}/${id}`;

export async function findByNumber<T extends SalesRecord>(
	client: MagentoClient,
	kind: SalesKind,
	given: string,
): Promise<T> {
	const number = given.replace(/^#\s*/, '');
	const spellings = /^\d+$/.test(number) ? [number, number.padStart(NUMBER_WIDTH, '0')] : [number];
	const { items } = await client.search<T>({
		path: salesListPath(kind),
		search: {
			groups: [[...new Set(spellings)].map((value) => ({ field: 'increment_id', value }))],
		},
	});
	if (items.length === 1) return items[0];
	throw items.length === 0
		? new InputError(`No ${kind} has the number "${number}"`, 'Check it, or give the ID instead.')
		: new InputError(
				`Several ${kind}s have the number "${number}"`,
				`Give the ID of one: ${items.map(({ entity_id }) => entity_id).join(', ')}.`,
			);
}

/** As in Magento\Sales\Model\Order\Item, less the rounding noise of decimal quantities. */
export function openQuantity(line: OrderLine, kind: 'invoice' | 'shipment'): number {
	const { qty_invoiced = 0, qty_shipped = 0, qty_refunded = 0, qty_canceled = 0 } = line;
	const done = kind === 'invoice' ? qty_invoiced : Math.max(qty_shipped, qty_refunded);
	return Math.max(0, Number((line.qty_ordered - done - qty_canceled).toFixed(8)));
}
