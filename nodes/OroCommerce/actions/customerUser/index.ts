import type { OroClient } from '../../../../lib/oro/client';
import type { Resource } from '../../../shared/actions/operation';
import { customerLocator, customerUserLocator } from '../../pickers';
import { day, required, text, toOne, toggle } from '../form';
import type { FormField } from '../form';
import { ID_FILTER } from '../listing';
import {
	createOperation,
	deleteOperation,
	getAllOperation,
	getOperation,
	updateOperation,
} from '../records';
import type { Kind } from '../records';
import { customerUserId, numericId } from '../references';

const kind: Kind = {
	type: 'customerusers',
	noun: 'customer user',
	plural: 'customer users',
	locator: customerUserLocator(),
	resolve: customerUserId,
	filters: { ...ID_FILTER, email: ['Email', 'text'], customer: ['Customer ID', 'list'] },
};

const form: FormField[] = [
	required(toOne(customerLocator(), 'customers', numericId)),
	required(text('Email', 'email', { placeholder: 'e.g. nathan@example.com' })),
	required(text('First Name', 'firstName')),
	required(text('Last Name', 'lastName')),
	text('Middle Name', 'middleName'),
	text('Name Prefix', 'namePrefix'),
	text('Name Suffix', 'nameSuffix'),
	day('Birthday', 'birthday'),
	toggle('Confirmed', 'confirmed', 'Whether the email address counts as confirmed'),
	toggle('Enabled', 'enabled', 'Whether the user may sign in. A new user starts disabled.'),
];

const password = text('Password', 'password', { typeOptions: { password: true } });

export const customerUser: Resource<OroClient> = {
	name: 'Customer User',
	value: 'customerUser',
	operations: [
		getAllOperation(kind),
		getOperation(kind),
		createOperation(kind, [...form, password], {
			subject: 'email',
			description: 'Create a new person who buys for a customer',
		}),
		updateOperation(kind, form),
		deleteOperation(kind),
	],
};
