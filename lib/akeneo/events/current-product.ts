import { isRecord } from '../../collections';
import type { AkeneoClient } from '../client';
import { MODELS, PRODUCTS_BY_UUID, pathOf } from '../products/collections';
import type { Entity } from '../products/collections';
import type { PlatformEvent } from './platform-delivery';

const COLLECTIONS = { product: PRODUCTS_BY_UUID, product_model: MODELS };

/** Fills in the product or model that the event names. Only its id is taken from the event. */
export async function withCurrentProduct(
	client: AkeneoClient,
	event: PlatformEvent,
): Promise<PlatformEvent> {
	const { data, type } = event;
	if (!isRecord(data) || type.endsWith('.deleted')) return event;
	for (const [property, collection] of Object.entries(COLLECTIONS)) {
		const named = data[property];
		if (!isRecord(named)) continue;
		const current = await client.json<Entity>({
			path: pathOf(collection, String(named[collection.key])),
		});
		return { ...event, data: { ...data, [property]: { ...named, ...current } } };
	}
	return event;
}
