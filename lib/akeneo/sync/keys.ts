import { groupBy, inParallel } from '../../collections';
import { MODELS, PRODUCTS } from '../products/collections';
import type { Collection, Entity } from '../products/collections';
import { fold } from './codes';
import type { Finder } from './finder';
import { parseId } from './ids';
import type { Reference } from './ids';
import { PARALLEL_READS } from './structure';

export interface Named {
	products: Entity[];
	models: Entity[];
}

/** A SKU may look like an id, so a key is tried as all that it can be. */
function readingsOf(key: string): Reference[] {
	const id = parseId(key);
	const names = [PRODUCTS, MODELS].map((collection) => ({ collection, name: key }));
	return id ? [id, ...names] : names;
}

/** The records that these SKUs, ids and model codes name. A key that names nothing is left out. */
export async function findNamed(finder: Finder, keys: string[]): Promise<Named> {
	const named: Named = { products: [], models: [] };
	const add = (collection: Collection, record: Entity): void =>
		void (collection === MODELS ? named.models : named.products).push(record);

	const readings = keys.map(readingsOf);
	const seen = new Set<Reference>();
	for (const [collection, all] of groupBy(readings.flat(), (reading) => reading.collection)) {
		const names = all.map(({ name }) => name);
		const found = await finder.search(collection, names, 'locales');
		for (const reading of all) {
			const record = found.get(fold(reading.name));
			if (!record) continue;
			seen.add(reading);
			add(collection, record);
		}
	}

	// An event can arrive before the index knows its product.
	const missing = readings.filter((ofKey) => !ofKey.some((reading) => seen.has(reading)));
	await inParallel(missing, PARALLEL_READS, async (ofKey) => {
		for (const reading of ofKey) {
			const record = await finder.get(reading);
			if (record) return add(reading.collection, record);
		}
	});
	return named;
}
