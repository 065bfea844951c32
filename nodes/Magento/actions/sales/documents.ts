import type { INodeProperties } from 'n8n-workflow';
import { ApiError } from '../../../../lib/errors';
import { isBlank, parseText } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { salesPath } from '../../../../lib/magento/sales';
import type { OrderRecord, SalesRecord } from '../../../../lib/magento/sales';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { chosenSale, commonOperations, salesField } from './common';
import { isOn, notifyField, visibleField } from './flags';
import { lineFields, linesOf } from './lines';
import { presentSale } from './present';

const CARRIERS = ['dhl', 'fedex', 'ups', 'usps'];

const captureField: INodeProperties = {
	displayName: 'Capture Payment',
	name: 'capture',
	type: 'boolean',
	default: false,
	description:
		'Whether to take the money through the payment provider. If it is off, Magento marks the invoice as paid without doing so.',
};

const shippingFields: INodeProperties[] = [
	{
		displayName: 'Tracking',
		name: 'tracks',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Tracking Number',
		default: {},
		description: 'A row with no number is left out',
		options: [
			{
				displayName: 'Track',
				name: 'track',
				values: [
					{ displayName: 'Number', name: 'number', type: 'string', default: '' },
					{
						displayName: 'Carrier',
						name: 'carrier',
						type: 'string',
						default: '',
						placeholder: 'e.g. UPS',
						description: 'The name that the customer sees',
					},
					{
						displayName: 'Carrier Code',
						name: 'carrierCode',
						type: 'string',
						default: '',
						description: 'Needed only for the carrier of an extension',
					},
				],
			},
		],
	},
	{
		displayName: 'Source Code',
		name: 'sourceCode',
		type: 'string',
		default: '',
		description: 'The inventory source to ship from. Needed only where a stock has several.',
	},
];

function shippingOf(item: Item): object {
	const rows = item.rows('tracks.track').filter(({ number }) => !isBlank(number));
	const tracks = rows.map((row) => {
		const title = parseText(row.carrier, 'Carrier');
		const known = CARRIERS.find((code) => code === title.toLowerCase());
		const code = parseText(row.carrierCode, 'Carrier Code') || (known ?? 'custom');
		return {
			track_number: parseText(row.number, 'Number'),
			title: title || code,
			carrier_code: code,
		};
	});
	const source_code = item.optionalText('sourceCode', 'Source Code');
	return { tracks, ...(source_code && { arguments: { extension_attributes: { source_code } } }) };
}

function create(
	kind: 'invoice' | 'shipment',
	fields: INodeProperties[],
	argumentsOf: (item: Item) => object,
): ItemOperation<MagentoClient> {
	return {
		name: 'Create',
		value: 'create',
		action: `Create ${kind}`,
		description: `Create the ${kind} for an order, or for some of its items`,
		fields: [
			salesField('order'),
			...lineFields,
			...fields,
			notifyField,
			{
				displayName: 'Comment',
				name: 'comment',
				type: 'string',
				default: '',
				description: "With 'Notify Customer' on, it is part of the email",
			},
			visibleField,
			simplifyField,
		],
		async execute(item, client) {
			const order = await chosenSale<OrderRecord>(item, client, 'order');
			const comment = item.optionalText('comment', 'Comment');
			const body = {
				items: linesOf(item, order, kind),
				notify: isOn(item, notifyField),
				...(comment && {
					appendComment: true,
					comment: { comment, is_visible_on_front: Number(isOn(item, visibleField)) },
				}),
				...argumentsOf(item),
			};
			const path = `/V1/order/${order.entity_id}/${kind === 'invoice' ? kind : 'ship'}`;
			const id = Number(await client.json({ method: 'POST', path, body }));
			// It exists now. To fail over reading it would invite a second one.
			return client.json<SalesRecord>({ path: salesPath(kind, id) }).then(
				(created) => presentSale(item, created),
				(error: unknown) =>
					error instanceof ApiError
						? {
								entity_id: id,
								order_id: order.entity_id,
								warning: `Created, but not read back. ${error.message}`,
							}
						: Promise.reject(error),
			);
		},
	};
}

export const invoice: Resource<MagentoClient> = {
	name: 'Invoice',
	value: 'invoice',
	operations: [
		...commonOperations('invoice', { order_id: 'Order ID', grand_total: 'Grand Total' }),
		create('invoice', [captureField], (item) => ({ capture: isOn(item, captureField) })),
	],
};

export const shipment: Resource<MagentoClient> = {
	name: 'Shipment',
	value: 'shipment',
	operations: [
		...commonOperations('shipment', { order_id: 'Order ID', customer_id: 'Customer ID' }),
		create('shipment', shippingFields, shippingOf),
	],
};
