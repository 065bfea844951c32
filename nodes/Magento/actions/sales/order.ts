import { ConnectorError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { salesPath } from '../../../../lib/magento/sales';
import type { OrderRecord } from '../../../../lib/magento/sales';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { chosenSale, commonOperations, salesField } from './common';
import { isOn, notifyField, visibleField } from './flags';
import { presentSale } from './present';

function stateChange(
	name: string,
	description: string,
	remedy: string,
): ItemOperation<MagentoClient> {
	const value = name.toLowerCase();
	return {
		name,
		value,
		action: `${name} order`,
		description,
		fields: [salesField('order'), simplifyField],
		async execute(item, client) {
			const order = await chosenSale<OrderRecord>(item, client, 'order');
			const path = salesPath('order', order.entity_id);
			// Magento answers a refusal with 200 and false.
			if ((await client.json({ method: 'POST', path: `${path}/${value}` })) !== true) {
				const status = order.status ?? order.state;
				throw new ConnectorError(
					`Magento did not ${value} order ${order.increment_id}, whose status is "${status}"`,
					remedy,
				);
			}
			return presentSale(item, await client.json({ path }));
		},
	};
}

const addComment: ItemOperation<MagentoClient> = {
	name: 'Add Comment',
	value: 'addComment',
	action: 'Add comment to order',
	description: "Add a comment to an order's history, keeping its status unless one is given",
	fields: [
		salesField('order'),
		{
			displayName: 'Comment',
			name: 'comment',
			type: 'string',
			typeOptions: { rows: 3 },
			default: '',
			required: true,
		},
		notifyField,
		visibleField,
		{
			displayName: 'New Status',
			name: 'status',
			type: 'string',
			default: '',
			description:
				"The code of a status that belongs to the order's present state, from Stores > Order Status. Older versions of Magento do not check it.",
		},
		simplifyField,
	],
	async execute(item, client) {
		const order = await chosenSale<OrderRecord>(item, client, 'order');
		const statusHistory = {
			comment: item.text('comment', 'Comment'),
			parent_id: order.entity_id,
			is_customer_notified: Number(isOn(item, notifyField)),
			is_visible_on_front: Number(isOn(item, visibleField)),
			// A comment with no status wipes the order's (seen on 2.4.4).
			status: item.optionalText('status', 'New Status') ?? order.status,
		};
		const path = salesPath('order', order.entity_id);
		await client.json({ method: 'POST', path: `${path}/comments`, body: { statusHistory } });
		return presentSale(item, await client.json({ path }));
	},
};

export const order: Resource<MagentoClient> = {
	name: 'Order',
	value: 'order',
	operations: [
		...commonOperations('order', {
			status: 'Status',
			state: 'State',
			customer_email: 'Customer Email',
			customer_group_id: 'Customer Group',
			customer_id: 'Customer ID',
			customer_is_guest: 'Customer Is Guest',
			coupon_code: 'Coupon Code',
			grand_total: 'Grand Total',
		}),
		stateChange(
			'Cancel',
			'Cancel what is not yet invoiced of an order',
			'An order that is on hold, fully invoiced or already canceled cannot be canceled. Release the hold, or refund it with a credit memo.',
		),
		stateChange('Hold', 'Put an order on hold', 'Only an open order can be put on hold.'),
		stateChange('Unhold', 'Release an order from hold', 'Check that the order is on hold.'),
		addComment,
	],
};
