import type { INodeProperties } from 'n8n-workflow';
import { isRecord } from '../../../../lib/collections';
import { InputError } from '../../../../lib/errors';
import { parseJsonValue, parseText } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { link } from '../../../../lib/oro/document';
import type { Draft } from '../../../../lib/oro/document';
import { readProductUnits } from '../../../../lib/oro/product-units';
import { checkSku } from '../../../../lib/oro/product/lookup';
import type { Item } from '../../../shared/actions/item';
import { amountOf, skuField, unitField } from '../by-sku';

const MEMBERS = ['sku', 'quantity', 'price', 'unit', 'comment'];

export const lineFields: INodeProperties[] = [
	{
		displayName: 'Specify Line Items',
		name: 'lineItemsType',
		type: 'options',
		noDataExpression: true,
		options: [
			{ name: 'Using Fields Below', value: 'fields' },
			{ name: 'Using JSON', value: 'json' },
		],
		default: 'fields',
	},
	{
		displayName: 'Line Items',
		name: 'lineItems',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Line Item',
		default: {},
		displayOptions: { show: { lineItemsType: ['fields'] } },
		options: [
			{
				displayName: 'Line Item',
				name: 'lines',
				values: [
					skuField,
					{ displayName: 'Quantity', name: 'quantity', type: 'string', default: '1' },
					{
						displayName: 'Price',
						name: 'price',
						type: 'string',
						default: '',
						required: true,
						description: 'For one unit',
					},
					unitField,
					{ displayName: 'Comment', name: 'comment', type: 'string', default: '' },
				],
			},
		],
	},
	{
		displayName: 'Line Items (JSON)',
		name: 'lineItemsJson',
		type: 'json',
		default: '[]',
		displayOptions: { show: { lineItemsType: ['json'] } },
		hint: 'For example: [{"sku": "TEE-RED", "quantity": 2, "price": 12.5, "unit": "item"}]',
	},
];

function rowsOf(item: Item): unknown[] {
	if (item.parameter('lineItemsType') !== 'json') return item.rows('lineItems.lines');
	return [parseJsonValue(item.parameter('lineItemsJson'), 'Line Items (JSON)')].flat();
}

function checked(row: unknown, label: string): Record<string, unknown> {
	const stray = isRecord(row) && Object.keys(row).find((name) => !MEMBERS.includes(name));
	if (isRecord(row) && !stray) return row;
	throw new InputError(
		stray ? `${label} has an unknown field "${stray}"` : `${label} is not an object`,
		`Give each line item these fields: ${MEMBERS.join(', ')}. The last two are optional.`,
	);
}

export async function addLines(order: Draft, item: Item, client: OroClient): Promise<Draft> {
	const lines = rowsOf(item).map((given, at) => {
		const row = checked(given, `Line item ${at + 1}`);
		const label = (name: string): string => `${name} of line item ${at + 1}`;
		const sku = checkSku(parseText(row.sku, label('SKU')));
		if (sku === '') throw new InputError(`'${label('SKU')}' is empty`, 'Fill it in.');
		const attributes = {
			quantity: amountOf(row.quantity, label('Quantity')),
			value: amountOf(row.price, label('Price')),
			currency: order.attributes?.currency,
			comment: parseText(row.comment, label('Comment')) || undefined,
		};
		return { sku, unit: parseText(row.unit, label('Unit')) || undefined, attributes };
	});
	if (lines.length === 0) throw new InputError('The order has no line item', 'Add at least one.');
	const unitOf = await readProductUnits(client, lines);
	const lineItems = lines.map((line): Draft => {
		const found = unitOf(line);
		if (found instanceof InputError) throw found;
		return {
			type: 'orderlineitems',
			attributes: line.attributes,
			links: {
				product: link('products', found.productId),
				productUnit: link('productunits', found.unit),
			},
		};
	});
	return { ...order, links: { ...order.links, lineItems } };
}
