import { noSuchEntity } from '../../rest/errors';
import { int, routesFor } from '../../rest/input';
import type { Route } from '../../rest/route';
import { searchTable } from '../tables';

export const DEFAULT_GROUP_ID = 1;

export const GROUPS = ['NOT LOGGED IN', 'General', 'Wholesale', 'Retailer'].map((code, id) => ({
	id,
	code,
	tax_class_id: 3,
	tax_class_name: 'Retail Customer',
}));

const route = routesFor('Magento_Customer::group');

export const groupRoutes: Route[] = [
	route('GET /V1/customerGroups/search', {}, (_, call) =>
		searchTable(call, GROUPS, Object.keys(GROUPS[0])),
	),
	route('GET /V1/customerGroups/default', {}, () => GROUPS[DEFAULT_GROUP_ID]),
	route('GET /V1/customerGroups/:id', { id: int }, ({ id }) => {
		if (!GROUPS[id]) throw noSuchEntity('id', id);
		return GROUPS[id];
	}),
];
