import type { INodeProperties } from 'n8n-workflow';
import { PAGE_SIZE } from '../../lib/oro/client';
import type { OroClient } from '../../lib/oro/client';
import { linkedId } from '../../lib/oro/document';
import type { Document, Resource } from '../../lib/oro/records';
import {
	readAll,
	readCategoryTree,
	readFamilies,
	readLocalizations,
	readNamed,
	textIn,
} from '../../lib/oro/structure-lists';
import type { Named } from '../../lib/oro/structure-lists';
import { readOpenTopics, withWebhooks } from '../../lib/oro/webhooks';
import { locator, picker } from '../shared/actions/locator';
import type { LocatorSettings, Picker } from '../shared/actions/locator';
import { oroClient } from './transport';

const PAGES_PER_SEARCH = 10;

export function namedPicker(read: (client: OroClient) => Promise<Named[]>): Picker {
	return picker(async (context) =>
		(await read(await oroClient(context))).map(({ id, name, code }) => ({
			name,
			value: code || id,
		})),
	);
}

/** Oro has no "contains" filter, so a long list is searched here, newest first and in stretches. */
function recordPicker(type: string, fields: string[]): Picker {
	return picker(async (context, { text, cursor }) => {
		const client = await oroClient(context);
		const results: Array<{ name: string; value: string }> = [];
		let before = cursor;
		for (let page = 0; page < PAGES_PER_SEARCH && results.length === 0; page++) {
			const { data } = await client.json<Document<Resource[]>>({
				path: `/${type}`,
				query: {
					[`fields[${type}]`]: fields.join(','),
					'filter[id][lt]': before,
					'page[size]': PAGE_SIZE,
					sort: '-id',
				},
			});
			for (const record of data) {
				const parts = fields.map((field) => textIn(record, field)).filter(Boolean);
				const name = parts.join(' ') || record.id;
				if (record.id === text || name.toLowerCase().includes(text.toLowerCase()))
					results.push({ name, value: record.id });
			}
			before = data.length < PAGE_SIZE ? undefined : data.at(-1)?.id;
			if (before === undefined) break;
		}
		return { results, paginationToken: before };
	});
}

export const pickers = {
	searchCategories: namedPicker(async (client) =>
		(await readCategoryTree(client)).map(({ id, path }) => ({ id, name: path.join(' / ') })),
	),
	searchCustomerGroups: namedPicker(async (client) => readNamed(client, 'customergroups')),
	searchCustomers: recordPicker('customers', ['name']),
	searchCustomerUsers: recordPicker('customerusers', ['firstName', 'lastName', 'email']),
	searchFamilies: namedPicker(readFamilies),
	searchLocalizations: namedPicker(readLocalizations),
	searchOrders: recordPicker('orders', ['identifier', 'poNumber']),
	searchPriceLists: namedPicker(async (client) => readNamed(client, 'pricelists')),
	searchOrderStatuses: namedPicker(async (client) => readNamed(client, 'orderstatuses')),
	searchShippingStatuses: namedPicker(async (client) => readNamed(client, 'ordershippingstatuses')),
	searchTopics: namedPicker(async (client) =>
		(await readOpenTopics(client)).map(({ id, label }) => ({ id, name: label })),
	),
	searchWebhooks: namedPicker(async (client) =>
		withWebhooks(
			client,
			readAll(client, 'webhooks', {}, (record) => ({
				id: record.id,
				name: `${linkedId(record, 'topic')} to ${textIn(record, 'notificationUrl')}`,
			})),
		),
	),
	searchUnits: namedPicker(async (client) => readNamed(client, 'productunits', 'label')),
};

function locatorOf(
	displayName: string,
	name: string,
	search: keyof typeof pickers,
	idName: string,
	example: string,
): (more?: Partial<LocatorSettings>) => INodeProperties {
	return (more) => locator({ displayName, name, search, idName, example, ...more });
}

export const categoryLocator = locatorOf('Category', 'category', 'searchCategories', 'ID', '12');
export const customerLocator = locatorOf('Customer', 'customer', 'searchCustomers', 'ID', '12');
export const orderLocator = locatorOf('Order', 'order', 'searchOrders', 'ID', '12');
export const unitLocator = locatorOf('Unit', 'unit', 'searchUnits', 'Code', 'item');
export const familyLocator = locatorOf(
	'Family',
	'family',
	'searchFamilies',
	'Code',
	'default_family',
);
export const localizationLocator = locatorOf(
	'Localization',
	'localization',
	'searchLocalizations',
	'Code',
	'fr_FR',
);
export const priceListLocator = locatorOf(
	'Price List',
	'priceList',
	'searchPriceLists',
	'ID or Name',
	'Default Price List',
);
export const customerGroupLocator = locatorOf(
	'Group',
	'group',
	'searchCustomerGroups',
	'ID or Name',
	'Wholesale',
);
export const customerUserLocator = locatorOf(
	'Customer User',
	'customerUser',
	'searchCustomerUsers',
	'ID or Email',
	'nathan@example.com',
);
export const orderStatusLocator = locatorOf(
	'Status',
	'status',
	'searchOrderStatuses',
	'Name',
	'Paid',
);
export const shippingStatusLocator = locatorOf(
	'Shipping Status',
	'shippingStatus',
	'searchShippingStatuses',
	'Name',
	'Shipped',
);
export const topicLocator = locatorOf('Topic', 'topic', 'searchTopics', 'ID', 'order.created');
export const webhookLocator = locatorOf('Webhook', 'webhook', 'searchWebhooks', 'ID', '0b0c5f1e-…');
