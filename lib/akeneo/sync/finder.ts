import { collect, inParallel } from '../../collections';
import { isApiError } from '../../errors';
import { PAGE_SIZE } from '../client';
import type { AkeneoClient } from '../client';
import { MODELS, PRODUCTS, PRODUCTS_BY_UUID, pathOf } from '../products/collections';
import type { Collection, Entity, Search } from '../products/collections';
import { fold } from './codes';
import { skuOf } from './ids';
import type { Reference } from './ids';
import { PARALLEL_READS } from './structure';
import type { PimStructure } from './structure';

/** Half of the 8 kB that nginx and Apache allow a request line. */
const LIST_MAX_BYTES = 4000;
/** Two encoded quotes and a comma. */
const SEPARATOR_BYTES = 9;

/**
 * Which values a list carries. `channel` also keeps to the channel's tree unless the search names
 * categories, so it is only for searches that do.
 */
export type Detail = 'channel' | 'locales' | 'none';

/** Lists that fit an `IN` condition and a URL. */
export function* batchesOf(names: Iterable<string>): Generator<string[]> {
	let batch: string[] = [];
	let bytes = 0;
	for (const name of names) {
		const size = 3 * Buffer.byteLength(name.replace(/[\w-]/g, '')) + name.length + SEPARATOR_BYTES;
		if (batch.length === PAGE_SIZE || (batch.length > 0 && bytes + size > LIST_MAX_BYTES)) {
			yield batch;
			[batch, bytes] = [[], 0];
		}
		batch.push(name);
		bytes += size;
	}
	if (batch.length > 0) yield batch;
}

/** A version that lacks a filter answers 422 or 404, depending on the route. */
export async function unlessUnsupported<T>(search: Promise<T>): Promise<T | undefined> {
	try {
		return await search;
	} catch (error) {
		if (isApiError(error, 'rejected', 'notFound')) return undefined;
		throw error;
	}
}

/** Reads products and models by search or by name. */
export class Finder {
	constructor(
		private readonly client: AkeneoClient,
		private readonly pim: PimStructure,
	) {}

	pages({ path }: Collection, search: Search, detail: Detail): AsyncGenerator<Entity[]> {
		const { channel, locales } = this.pim.selection;
		return this.client.pages<Entity>(path, {
			pagination_type: 'search_after',
			limit: PAGE_SIZE,
			...(Object.keys(search).length > 0 && { search: JSON.stringify(search) }),
			...(detail === 'none' ? { attributes: this.pim.identifier } : { locales: locales.join() }),
			...(detail === 'channel' && { scope: channel.code }),
		});
	}

	async all(collection: Collection, search: Search, detail: Detail): Promise<Entity[]> {
		return collect(this.pages(collection, search, detail));
	}

	async accepts({ path }: Collection, search: Search): Promise<boolean> {
		const query = { limit: 1, attributes: this.pim.identifier, search: JSON.stringify(search) };
		return (await unlessUnsupported(this.client.page(path, query))) !== undefined;
	}

	/** By folded name. The index lags and old versions lack the filter, so absence proves nothing. */
	async search(
		collection: Collection,
		names: string[],
		detail: Detail,
	): Promise<Map<string, Entity>> {
		const isUuid = collection === PRODUCTS_BY_UUID;
		const byName = collection === MODELS ? 'identifier' : this.pim.identifier;
		const found = new Map<string, Entity>();
		for (const value of batchesOf(names)) {
			const search = { [isUuid ? 'uuid' : byName]: [{ operator: 'IN', value }] };
			// Only /products gives associations as SKUs.
			const records = await unlessUnsupported(
				this.all(isUuid ? PRODUCTS : collection, search, detail),
			);
			if (!records) break;
			for (const record of records)
				found.set(fold(isUuid ? (record.uuid ?? '') : skuOf(record)), record);
		}
		return found;
	}

	/** From the database. Undefined only when Akeneo itself says that there is no such record. */
	async get({ collection, name }: Reference): Promise<Entity | undefined> {
		const path = pathOf(collection, name);
		let record: Entity | null;
		try {
			record = await this.client.json<Entity | null>({ path });
		} catch (error) {
			if (!isApiError(error, 'notFound')) throw error;
			if (/does not exist/i.test(error.facts.vendorMessage ?? '')) return undefined;
			throw this.client.http.unexpected(`it does not say whether "${name}" exists`);
		}
		if (!record?.[collection.key])
			throw this.client.http.unexpected(`it did not describe the ${collection.noun} "${name}"`);
		if (collection !== PRODUCTS_BY_UUID) return record;
		const sku = record.values[this.pim.identifier]?.[0]?.data;
		if (typeof sku !== 'string') return record;
		// Only /products gives associations as SKUs.
		const named = await this.get({ collection: PRODUCTS, name: sku });
		if (named?.uuid === record.uuid) return named;
		throw this.client.http.unexpected(`the product "${sku}" changed while it was read`);
	}

	/** By folded name: all of these that exist. */
	async find(
		collection: Collection,
		names: string[],
		detail: Detail,
	): Promise<Map<string, Entity>> {
		const found = await this.search(collection, names, detail);
		const missing = names.filter((name) => !found.has(fold(name)));
		await inParallel(missing, PARALLEL_READS, async (name) => {
			const record = await this.get({ collection, name });
			if (record) found.set(fold(name), record);
		});
		return found;
	}
}
