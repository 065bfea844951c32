import type { INodeProperties } from 'n8n-workflow';
import { isApiError } from '../../../lib/errors';
import type { Request } from '../../../lib/http/client';
import { recordPath } from '../../../lib/oro/bulk';
import type { OroClient } from '../../../lib/oro/client';
import { Included, build } from '../../../lib/oro/document';
import type { Draft } from '../../../lib/oro/document';
import type { Document } from '../../../lib/oro/records';
import type { Item } from '../../shared/actions/item';
import { simplifyField } from '../../shared/actions/listing';
import type { ItemOperation } from '../../shared/actions/operation';
import { createFields, createValues, fillDraft, updateFields } from './form';
import type { FormField } from './form';
import { listOro, listingFields } from './listing';
import type { Listing } from './listing';
import type { Resolver } from './references';
import { present, shapeOf, shapeOptions } from './shape';
import type { View } from './shape';

type Operation = ItemOperation<OroClient>;

/** A type of record whose operations all have the usual shape. */
export interface Kind extends Listing {
	noun: string;
	plural: string;
	locator: INodeProperties;
	resolve: Resolver;
	/** Where the storefront API names or shapes it otherwise. */
	storefront?: View;
}

function listingOf(kind: Kind, { side }: OroClient): Listing {
	return side === 'storefront'
		? { filters: kind.filters, ...(kind.storefront ?? { type: kind.type }) }
		: kind;
}

async function idOf({ locator, resolve }: Kind, item: Item, client: OroClient): Promise<string> {
	const given = item.text(locator.name, locator.displayName);
	item.about({ [locator.name]: given });
	return resolve(client, given, locator.displayName);
}

async function send(item: Item, client: OroClient, view: View, request: Request): Promise<object> {
	const shape = shapeOf(item, view);
	const reply = await client.json<Document | undefined>({ ...request, query: shape.query });
	if (!reply?.data) throw client.http.unexpected('its reply holds no record');
	return present(reply.data, new Included(reply.included), shape);
}

export const getOperation = (kind: Kind): Operation => ({
	name: 'Get',
	value: 'get',
	action: `Get ${kind.noun}`,
	description: `Retrieve one ${kind.noun}`,
	fields: [kind.locator, simplifyField, shapeOptions()],
	async execute(item, client) {
		const view = listingOf(kind, client);
		const path = recordPath(view.type, await idOf(kind, item, client));
		return send(item, client, view, { path });
	},
});

export const getAllOperation = (kind: Kind): Operation => ({
	name: 'Get Many',
	value: 'getAll',
	action: `Get many ${kind.plural}`,
	description: `Retrieve a list of ${kind.plural}`,
	fields: listingFields(kind),
	execute: async (item, client) => listOro(item, client, listingOf(kind, client)),
});

interface CreateSettings {
	description?: string;
	/** The required field that names the record in a failure. */
	subject: string;
	/** Fields that `complete` reads. */
	fields?: INodeProperties[];
	complete?(draft: Draft, item: Item, client: OroClient): Promise<Draft>;
}

export const createOperation = (
	kind: Kind,
	form: FormField[],
	{ description = `Create a new ${kind.noun}`, subject, fields, complete }: CreateSettings,
): Operation => ({
	name: 'Create',
	value: 'create',
	action: `Create ${kind.noun}`,
	description,
	fields: [...createFields(form, fields), simplifyField],
	async execute(item, client) {
		item.about({ [subject]: item.optionalText(subject) ?? '' });
		const draft = await fillDraft(client, kind.type, form, createValues(item, form));
		const body = build(complete ? await complete(draft, item, client) : draft);
		return send(item, client, kind, { method: 'POST', path: `/${kind.type}`, body });
	},
});

export const updateOperation = (
	kind: Kind,
	form: FormField[],
	description = `Change the given fields of one ${kind.noun}`,
): Operation => ({
	name: 'Update',
	value: 'update',
	action: `Update ${kind.noun}`,
	description,
	fields: [kind.locator, updateFields(form), simplifyField],
	async execute(item, client) {
		const id = await idOf(kind, item, client);
		const draft = await fillDraft(client, kind.type, form, item.options('updateFields'));
		const body = build({ ...draft, id });
		const path = recordPath(kind.type, id);
		if (!body.data.attributes && !body.data.relationships)
			return send(item, client, kind, { path });
		const safety = body.included ? 'once' : 'repeatable';
		return send(item, client, kind, { method: 'PATCH', path, body, safety });
	},
});

export const deleteOperation = (
	kind: Kind,
	description = `Delete one ${kind.noun} permanently`,
): Operation => ({
	name: 'Delete',
	value: 'delete',
	action: `Delete ${kind.noun}`,
	description,
	fields: [kind.locator],
	async execute(item, client) {
		const id = await idOf(kind, item, client);
		await client.request({ method: 'DELETE', path: recordPath(kind.type, id) }).catch(explainInUse);
		return { deleted: true, id };
	},
});

/** Oro answers 403 for a record that others depend on (seen on 6.1.11), whatever the user's rights. */
async function explainInUse(error: unknown): Promise<never> {
	if (!isApiError(error, 'permission') || !/Reason:/.test(error.facts.vendorMessage ?? ''))
		return Promise.reject(error);
	return Promise.reject(
		error.with({
			kind: 'rejected',
			message: `OroCommerce keeps the record: ${error.facts.vendorMessage}`,
			remedy:
				'Delete or move what depends on it first, such as the users and orders of a customer.',
		}),
	);
}
