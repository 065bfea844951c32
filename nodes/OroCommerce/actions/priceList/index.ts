import { parseList } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import type { Resource } from '../../../shared/actions/operation';
import { priceListLocator } from '../../pickers';
import { required, text, toggle } from '../form';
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
import { priceListOf } from '../references';

const kind: Kind = {
	type: 'pricelists',
	noun: 'price list',
	plural: 'price lists',
	locator: priceListLocator(),
	resolve: async (client, value) => (await priceListOf(client, value)).id,
	filters: ID_FILTER,
};

const form: FormField[] = [
	required(text('Name', 'name')),
	required({
		...text('Currencies', 'currencies', {
			placeholder: 'e.g. USD, EUR',
			description: 'All currencies of the list, as codes separated by commas',
		}),
		target: 'priceListCurrencies',
		parse: (value, label) => parseList(value, label).map((code) => code.toUpperCase()),
	}),
	toggle('Active', 'active', 'Whether Oro uses the prices of the list'),
];

export const priceList: Resource<OroClient> = {
	name: 'Price List',
	value: 'priceList',
	operations: [
		getAllOperation(kind),
		getOperation(kind),
		createOperation(kind, form, {
			subject: 'name',
			description:
				'Create a new price list, which buyers see once it is assigned in the back office',
		}),
		updateOperation(kind, form),
		deleteOperation(kind, 'Delete one price list with all its prices'),
	],
};
