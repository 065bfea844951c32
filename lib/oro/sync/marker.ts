import { sealOf } from '../../sync/marker';
import type { Owned } from '../../sync/ports';
import type { OroClient } from '../client';
import { skuKey } from '../product/lookup';
import type { Resource } from '../records';
import { textIn } from '../structure-lists';

const SCAN_PAGE_SIZE = 500;

export const markerFor = (id: string, sku: string): string => `${id} ${sealOf(id, skuKey(sku))}`;

/** The PIM's id, if the product has a marker that is sealed for its SKU. */
export function markedId(record: Resource, marker?: string): string | undefined {
	if (!marker) return undefined;
	const text = textIn(record, marker);
	const id = text.slice(0, text.lastIndexOf(' '));
	return text === markerFor(id, textIn(record, 'sku')) ? id : undefined;
}

export type Scanned = Omit<Owned, 'id'> & { id?: string };

/** Every product in brief, since a text attribute cannot be filtered (seen on Oro 6.1.11). */
export async function* scanProducts(client: OroClient, marker?: string): AsyncGenerator<Scanned[]> {
	const fields = ['sku', 'status', ...(marker ? [marker] : [])];
	const query = { 'fields[products]': fields.join(','), 'page[size]': SCAN_PAGE_SIZE };
	for await (const { data } of client.pages('/products', query))
		yield data.map((record) => ({
			id: markedId(record, marker),
			sku: textIn(record, 'sku'),
			enabled: textIn(record, 'status') === 'enabled',
		}));
}
