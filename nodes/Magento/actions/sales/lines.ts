import type { INodeProperties } from 'n8n-workflow';
import { isRecord } from '../../../../lib/collections';
import { InputError } from '../../../../lib/errors';
import { parseJsonValue, parseNumber, parseText } from '../../../../lib/input/values';
import { openQuantity } from '../../../../lib/magento/sales';
import type { OrderLine, OrderRecord } from '../../../../lib/magento/sales';
import { skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';

export const lineFields: INodeProperties[] = [
	{
		displayName: 'Items to Include',
		name: 'include',
		type: 'options',
		noDataExpression: true,
		options: [
			{ name: 'All That Are Left', value: 'all' },
			{ name: 'Listed Below', value: 'listed' },
			{ name: 'From a JSON List', value: 'json' },
		],
		default: 'all',
	},
	{
		displayName: 'Items',
		name: 'items',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Item',
		default: {},
		displayOptions: { show: { include: ['listed'] } },
		options: [
			{
				displayName: 'Item',
				name: 'item',
				values: [
					{ displayName: 'SKU', name: 'sku', type: 'string', default: '' },
					{ displayName: 'Quantity', name: 'qty', type: 'number', default: 1 },
					{
						displayName: 'Order Item ID',
						name: 'item_id',
						type: 'string',
						default: '',
						description: 'Needed only where the order has the SKU on several lines',
					},
				],
			},
		],
	},
	{
		displayName: 'Items (JSON)',
		name: 'itemsJson',
		type: 'json',
		default: '[]',
		displayOptions: { show: { include: ['json'] } },
		hint: 'For example: [{"sku": "MB-01", "qty": 2}]',
	},
];

function rowsOf(item: Item): Array<Record<string, unknown>> {
	if (item.parameter('include') === 'listed') return item.rows('items.item');
	const rows = parseJsonValue(item.parameter('itemsJson'), 'Items (JSON)');
	if (Array.isArray(rows) && rows.every(isRecord)) return rows;
	throw new InputError(
		"'Items (JSON)' is not a list of objects",
		'Write it like [{"sku": "MB-01", "qty": 2}].',
	);
}

function lineOf(row: Record<string, unknown>, { items: lines }: OrderRecord): OrderLine {
	const id = parseText(row.item_id ?? row.order_item_id, 'Order Item ID');
	const sku = parseText(row.sku, 'SKU');
	const named = lines.filter((line) =>
		id ? String(line.item_id) === id : skuKey(line.sku) === skuKey(sku),
	);
	// A configurable product has two lines with one SKU, and the parent's counts.
	const parents = named.filter(({ parent_item_id }) => !parent_item_id);
	const matches = parents.length > 0 ? parents : named;
	if (matches.length === 1) return matches[0];
	const listed = (some: OrderLine[]): string =>
		some.map((line) => `${line.sku} (ID ${line.item_id})`).join(', ');
	throw matches.length === 0
		? new InputError(`The order has no item "${id || sku}"`, `It has: ${listed(lines)}.`)
		: new InputError(
				`The order has "${sku}" on several lines`,
				`Give the 'Order Item ID' of one: ${listed(matches)}.`,
			);
}

/**
 * Undefined stands for all that is left. Magento passes over an unknown line, cuts a quantity down
 * and takes an empty list for everything, each without a word, so those are refused here.
 */
export function linesOf(
	item: Item,
	order: OrderRecord,
	kind: 'invoice' | 'shipment',
): Array<{ order_item_id: number; qty: number }> | undefined {
	if (item.parameter('include') === 'all') return undefined;
	const asked = new Map<OrderLine, number>();
	for (const row of rowsOf(item)) {
		const line = lineOf(row, order);
		const qty = parseNumber(row.qty, 'Quantity');
		if (qty < 0 || (!Number.isInteger(qty) && !line.is_qty_decimal))
			throw new InputError(`"${line.sku}" cannot have the quantity ${qty}`, 'Give a whole number.');
		if (qty > 0) asked.set(line, Number(((asked.get(line) ?? 0) + qty).toFixed(8)));
	}
	if (asked.size === 0)
		throw new InputError('No item has a quantity', "Add one, or choose 'All That Are Left'.");
	return [...asked].map(([line, qty]) => {
		const open = openQuantity(line, kind);
		if (qty <= open) return { order_item_id: line.item_id, qty };
		throw new InputError(
			`The ${kind} asks for ${qty} of "${line.sku}", but the order has ${open} left`,
			`Lower the quantity, or check for an earlier ${kind}.`,
		);
	});
}
