import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { Collection, structureCode } from '../../../../lib/akeneo/structure/collection';
import type { Layout } from '../../../../lib/akeneo/structure/layout';
import type { Item } from '../../../shared/actions/item';
import { LISTS, akeneoLocator, listNamed, pathOf } from '../../pickers';
import type { ListName } from '../../pickers';
import type { Filter } from './filters';

/** One resource of the catalog's structure, from which its operations are made. */
export interface Kind {
	name: ListName;
	plural: string;
	layout: Layout;
	filters?: Filter[];
	/** A sentence on the edition that it needs. */
	edition?: string;
	/** A sentence on what a write needs or does. */
	writing?: string;
}

export const nounOf = ({ name }: Kind): string => LISTS[name].displayName.toLowerCase();

export const sentences = (...parts: Array<string | undefined>): string => {
	const given = parts.filter(Boolean);
	return given.join('. ') + (given.length > 1 ? '.' : '');
};

export function ownerFields(
	{ name }: Kind,
	more: Parameters<typeof akeneoLocator>[1] = {},
): INodeProperties[] {
	const { owner } = listNamed(name);
	if (!owner) return [];
	return [
		akeneoLocator(owner === 'attribute' ? 'selectAttribute' : owner, { name: owner, ...more }),
	];
}

/** The record that the item's locator names. */
export function codeOf({ name }: Kind, item: Item): string {
	const code = item.text(name, LISTS[name].displayName);
	item.about({ code });
	return code;
}

export interface Place {
	collection: Collection;
	/** Such as `{ attribute: 'color' }`, for the output. */
	owner: Record<string, string>;
}

export function placeOf(
	{ name }: Kind,
	item: Item,
	client: AkeneoClient,
	ownerCode?: string,
): Place {
	const { owner } = listNamed(name);
	if (!owner) return { collection: new Collection(client, pathOf(name)), owner: {} };
	const code = ownerCode || item.text(owner, LISTS[owner].displayName);
	item.about({ [owner]: code });
	return {
		collection: new Collection(client, pathOf(name, structureCode(code))),
		owner: { [owner]: code },
	};
}
