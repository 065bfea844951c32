import type { INodeProperties } from 'n8n-workflow';
import { ConnectorError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { filterOf } from '../../../../lib/magento/criteria';
import { findByNumber, salesListPath, salesPath } from '../../../../lib/magento/sales';
import type { SalesKind, SalesRecord } from '../../../../lib/magento/sales';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import { locator, picker } from '../../../shared/actions/locator';
import type { Picker } from '../../../shared/actions/locator';
import type { ItemOperation } from '../../../shared/actions/operation';
import { magentoClient } from '../../transport';
import { withScopeIds } from '../filter-values';
import { fieldMenu, listFields, pickerPage, searchRecords } from '../listing';
import type { Listed } from '../listing';
import { presentSale } from './present';

const TITLES = { order: 'Order', invoice: 'Invoice', shipment: 'Shipment' };

export function salesField(kind: SalesKind): INodeProperties {
	const field = locator({
		displayName: TITLES[kind],
		name: kind,
		search: `search${TITLES[kind]}s`,
		idName: 'ID',
		example: '42',
		description: "The ID is Magento's 'entity_id'. The number is what the customer sees.",
	});
	const byNumber = { displayName: 'By Number', name: 'number', placeholder: 'e.g. 000000042' };
	return { ...field, modes: [...(field.modes ?? []), { ...byNumber, type: 'string' }] };
}

export async function chosenSale<T extends SalesRecord>(
	item: Item,
	client: MagentoClient,
	kind: SalesKind,
): Promise<T> {
	const given = item.text(kind, TITLES[kind]);
	item.about({ [kind]: given });
	// Magento would read 000000042 as the id 42, which can be someone else's order.
	const isId = item.parameter(`${kind}.mode`) !== 'number' && /^[1-9]\d*$/.test(given);
	return isId ? client.json({ path: salesPath(kind, given) }) : findByNumber(client, kind, given);
}

const salesPicker = (kind: SalesKind): Picker =>
	picker(async (context, { text, cursor }) =>
		pickerPage<SalesRecord>(await magentoClient(context), {
			path: salesListPath(kind),
			filters: text ? [filterOf('increment_id', 'contains', text.replace(/^#(?=.)/, ''))] : [],
			cursor,
			entryOf: ({ entity_id, increment_id, created_at }) => ({
				name: `#${increment_id} (${created_at.slice(0, 10)})`,
				value: String(entity_id),
			}),
		}),
	);

export const salesPickers = {
	searchOrders: salesPicker('order'),
	searchInvoices: salesPicker('invoice'),
	searchShipments: salesPicker('shipment'),
};

export const listedSales = (
	item: Item,
	client: MagentoClient,
	kind: SalesKind,
): Listed<SalesRecord> => ({
	path: salesListPath(kind),
	key: 'entity_id',
	idOf: ({ entity_id }) => entity_id,
	resolve: async (condition) => withScopeIds(condition, client),
	present: (page) => page.map((one) => presentSale(item, one)),
});

/** Get, Get Many and Send Email. `searchable` adds labels by field name to the filter's menu. */
export function commonOperations(
	kind: SalesKind,
	searchable: Record<string, string>,
): Array<ItemOperation<MagentoClient>> {
	const menu = fieldMenu({
		increment_id: 'Number',
		entity_id: 'ID',
		created_at: 'Created At',
		updated_at: 'Updated At',
		store_id: 'Store View',
		...searchable,
	});
	return [
		{
			name: 'Get',
			value: 'get',
			action: `Get ${kind}`,
			description: `Retrieve one ${kind} by its ID or its number`,
			fields: [salesField(kind), simplifyField],
			execute: async (item, client) => presentSale(item, await chosenSale(item, client, kind)),
		},
		{
			name: 'Get Many',
			value: 'getAll',
			action: `Get many ${kind}s`,
			description: `Retrieve a list of ${kind}s`,
			fields: [...listFields(menu), simplifyField],
			execute: async (item, client) => searchRecords(item, client, listedSales(item, client, kind)),
		},
		{
			name: 'Send Email',
			value: 'sendEmail',
			action: `Send ${kind} email`,
			description: `Have Magento email the ${kind} to the customer`,
			fields: [salesField(kind)],
			async execute(item, client) {
				const { entity_id, increment_id } = await chosenSale(item, client, kind);
				const path = `${salesPath(kind, entity_id)}/emails`;
				if ((await client.json({ method: 'POST', path })) === true)
					return { entity_id, increment_id, sent: true };
				throw new ConnectorError(
					`Magento did not confirm the email for ${kind} ${increment_id}`,
					'Look under Stores > Configuration > Sales > Sales Emails: it may be switched off. With asynchronous sending it may still go out later, so check before you try again.',
				);
			},
		},
	];
}
