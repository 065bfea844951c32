import { parseNumber, parseText } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import type { Resource } from '../../../shared/actions/operation';
import {
	customerLocator,
	customerUserLocator,
	orderLocator,
	orderStatusLocator,
	shippingStatusLocator,
} from '../../pickers';
import { day, required, text, toOne } from '../form';
import type { FormField } from '../form';
import { ID_FILTER, TIME_FILTERS } from '../listing';
import { createOperation, getAllOperation, getOperation, updateOperation } from '../records';
import type { Kind } from '../records';
import { customerUserId, namedIn, numericId } from '../references';
import { address } from './address';
import { addLines, lineFields } from './lines';

export const kind: Kind = {
	type: 'orders',
	noun: 'order',
	plural: 'orders',
	locator: orderLocator({
		description: "Oro's ID. To find an order by its number, use 'Get Many'.",
	}),
	resolve: numericId,
	filters: {
		...ID_FILTER,
		...TIME_FILTERS,
		updatedAt: ['Updated At (From Oro 6.1)', 'time'],
		customer: ['Customer ID', 'list'],
		customerUser: ['Customer User ID', 'list'],
		identifier: ['Order Number', 'text'],
		internalStatus: ['Internal Status', 'list'],
		poNumber: ['PO Number', 'text'],
	},
	include: ['lineItems', 'billingAddress', 'shippingAddress'],
};

const customer = required(toOne(customerLocator(), 'customers', numericId));

const currency = required({
	...text('Currency', 'currency', { placeholder: 'e.g. USD' }),
	parse: (value, label) => parseText(value, label).toUpperCase(),
});

const form: FormField[] = [
	toOne(customerUserLocator(), 'customerusers', customerUserId),
	text('Order Number', 'identifier'),
	text('PO Number', 'poNumber'),
	text('Customer Notes', 'customerNotes'),
	day('Ship Until', 'shipUntil'),
	{
		...text('Shipping Cost', 'shippingCost'),
		target: 'overriddenShippingCostAmount',
		parse: parseNumber,
	},
	toOne(orderStatusLocator(), 'orderstatuses', namedIn('orderstatuses')),
	toOne(shippingStatusLocator(), 'ordershippingstatuses', namedIn('ordershippingstatuses')),
	address('Billing Address', 'billingAddress'),
	address('Shipping Address', 'shippingAddress'),
];

export const order: Resource<OroClient> = {
	name: 'Order',
	value: 'order',
	operations: [
		getAllOperation(kind),
		getOperation(kind),
		createOperation(kind, [customer, currency, ...form], {
			subject: 'customer',
			description: 'Create a new order with line items by SKU. Oro works out the totals.',
			fields: lineFields,
			complete: addLines,
		}),
		updateOperation(
			kind,
			[customer, ...form],
			"Change an order's details, but not its line items. Oro's API cannot set totals or the internal status.",
		),
	],
};
