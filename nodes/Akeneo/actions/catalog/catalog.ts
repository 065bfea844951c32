import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { needingEdition } from '../../../../lib/akeneo/editions';
import { InputError } from '../../../../lib/errors';
import type { Request } from '../../../../lib/http/client';
import { percentEncode } from '../../../../lib/http/query';
import type { Item } from '../../../shared/actions/item';

export const CATALOGS = '/catalogs';

export interface Catalog {
	id: string;
	name: string;
	enabled: boolean;
}

export function uuidIn(item: Item, name: string, label: string): string {
	const uuid = item.text(name, label).toLowerCase();
	item.about({ [name]: uuid });
	if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(uuid)) return uuid;
	throw new InputError(`'${label}' is not a UUID: "${uuid}"`, 'Take it from the output of a list.');
}

export const catalogPath = (item: Item): string =>
	`${CATALOGS}/${percentEncode(uuidIn(item, 'catalog', 'Catalog'))}`;

export const callCatalogs = async (client: AkeneoClient, request: Request): Promise<Catalog> =>
	needingEdition(request.path, client.json<Catalog>(request));
