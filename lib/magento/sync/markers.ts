import { sealOf } from '../../sync/marker';
import type { Owned } from '../../sync/ports';
import { customValue } from '../records';
import type { ProductRecord } from '../records';
import { skuKey } from '../sku';
import type { Context } from './context';
import { ENABLED } from './record-values';
import { ID_MARKER, SYNC_MARKER } from './structure';

export interface Marker {
	id: string;
	/** The SKU of the configurable that the product was last synced under. */
	parent?: string;
}

type Marked = Pick<ProductRecord, 'sku' | 'custom_attributes'>;

export function syncMarker(sku: string, { id, parent }: Marker): string {
	const seal = sealOf(id, skuKey(sku));
	return parent === undefined ? seal : `${seal} ${parent}`;
}

/** Undefined unless it is sealed for the product's SKU, which a copy made in the admin is not. */
export function markerOf(product: Marked): Marker | undefined {
	const id = customValue(product, ID_MARKER);
	const [seal, ...parent] = String(customValue(product, SYNC_MARKER)).split(' ');
	if (typeof id !== 'string' || seal !== syncMarker(product.sku, { id })) return undefined;
	return { id, parent: parent.join(' ') || undefined };
}

/** Pages by id, not by number, so that deleting between two pages skips nothing. */
export async function* listOwned({ client, structure }: Context): AsyncGenerator<Owned[]> {
	if (!structure.hasMarkers) return;
	for (let lastId = 0; ;) {
		const { items, total } = await client.search<Marked & Pick<ProductRecord, 'id' | 'status'>>({
			path: '/V1/products',
			fields: 'id,sku,status,custom_attributes',
			search: {
				groups: [
					[{ field: ID_MARKER, condition: 'notnull' }],
					[{ field: 'entity_id', condition: 'gt', value: lastId }],
				],
				sort: [{ field: 'entity_id', direction: 'ASC' }],
			},
		});
		yield items.flatMap((product) => {
			const id = markerOf(product)?.id;
			const enabled = String(product.status) === ENABLED;
			return id === undefined ? [] : { id, sku: product.sku, enabled };
		});
		if (items.length === 0 || items.length >= total) return;
		lastId = items[items.length - 1].id;
	}
}
