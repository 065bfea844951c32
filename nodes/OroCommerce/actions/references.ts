import { InputError } from '../../../lib/errors';
import { Choices } from '../../../lib/input/choices';
import { parseText } from '../../../lib/input/values';
import type { OroClient } from '../../../lib/oro/client';
import { readPriceLists } from '../../../lib/oro/prices';
import type { PriceList } from '../../../lib/oro/prices';
import { readAll, readNamed } from '../../../lib/oro/structure-lists';
import type { Named } from '../../../lib/oro/structure-lists';
import { perClient } from '../../shared/actions/cache';

/** Oro answers 500 to a larger one, such as a barcode (seen on 6.1.11). */
const ID_MAX = 2 ** 31 - 1;

/** Turns what a user gave into the ID of a record. */
export type Resolver = (client: OroClient, value: unknown, label: string) => Promise<string>;

export const numericId: Resolver = async (_client, value, label) => {
	const text = parseText(value, label);
	if (/^\d+$/.test(text) && Number(text) <= ID_MAX) return text;
	throw new InputError(
		`'${label}' is not an ID of Oro: "${text}"`,
		"Choose from the list, or find the record's ID with 'Get Many'.",
	);
};

/** For a small list, which is read once. An ID is tried first, then codes and names. */
export function byName(read: (client: OroClient) => Promise<Named[]>): Resolver {
	const choicesOf = perClient(
		async (client: OroClient) =>
			new Choices(await read(client), ({ id, name, code }) => ({ code: id, labels: [code, name] })),
	);
	return async (client, value, label) => (await choicesOf(client)).get(value, label).id;
}

export const namedIn = (type: string, field?: string): Resolver =>
	byName(async (client) => readNamed(client, type, field));

export const customerUserId: Resolver = async (client, value, label) => {
	const email = parseText(value, label);
	if (!email.includes('@')) return numericId(client, value, label);
	const query = { 'filter[email]': email, 'fields[customerusers]': 'email' };
	const ids = await readAll(client, 'customerusers', query, ({ id }) => id);
	if (ids.length === 1) return ids[0];
	throw ids.length === 0
		? new InputError(
				`No customer user has the email "${email}"`,
				"Check the address and its letter case, which Oro's search minds.",
			)
		: new InputError(
				`Several customer users have the email "${email}"`,
				`Give one of these IDs: ${ids.join(', ')}.`,
			);
};

const priceLists = perClient(
	async (client: OroClient) =>
		new Choices(await readPriceLists(client), ({ id, name }) => ({ code: id, labels: [name] })),
);

export async function priceListOf(client: OroClient, value: unknown): Promise<PriceList> {
	return (await priceLists(client)).get(value, 'Price List');
}
