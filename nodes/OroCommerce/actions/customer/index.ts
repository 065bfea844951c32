import type { OroClient } from '../../../../lib/oro/client';
import type { Resource } from '../../../shared/actions/operation';
import { customerGroupLocator, customerLocator } from '../../pickers';
import { required, text, toOne } from '../form';
import { ID_FILTER, TIME_FILTERS } from '../listing';
import {
	createOperation,
	deleteOperation,
	getAllOperation,
	getOperation,
	updateOperation,
} from '../records';
import type { Kind } from '../records';
import { namedIn, numericId } from '../references';

const kind: Kind = {
	type: 'customers',
	noun: 'customer',
	plural: 'customers',
	locator: customerLocator(),
	resolve: numericId,
	filters: {
		...ID_FILTER,
		...TIME_FILTERS,
		name: ['Name', 'text'],
		group: ['Group ID', 'list'],
		parent: ['Parent Customer ID', 'list'],
	},
};

const form = [
	required(text('Name', 'name', { description: 'Of the company. It need not be unique.' })),
	toOne(customerGroupLocator(), 'customergroups', namedIn('customergroups')),
	toOne(
		customerLocator({ displayName: 'Parent Customer', name: 'parent' }),
		'customers',
		numericId,
	),
];

export const customer: Resource<OroClient> = {
	name: 'Customer',
	value: 'customer',
	operations: [
		getAllOperation(kind),
		getOperation(kind),
		createOperation(kind, form, {
			subject: 'name',
			description: 'Create a new company. Its people are customer users.',
		}),
		updateOperation(kind, form),
		deleteOperation(kind, 'Delete one customer that has no users and no orders'),
	],
};
