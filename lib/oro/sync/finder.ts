import type { Listing } from '../../catalog/listing';
import { InputError } from '../../errors';
import type { Query } from '../../http/query';
import type { Owned } from '../../sync/ports';
import type { OroClient } from '../client';
import type { HeldProduct } from '../product/held';
import { IMAGES_QUERY } from '../product/images';
import { TEXT_FIELDS } from '../product/localized';
import { checkSku, findBySku, productQuery, skuKey } from '../product/lookup';
import { markedId, scanProducts } from './marker';
import type { Shop } from './structure';

/** With the SKUs of the filter, the request line stays below the usual limit of 8 kB. */
const FIELD_LIST_MAX_LENGTH = 3000;

const ALWAYS_READ = [
	'status',
	'productType',
	'variantFields',
	'variantLinks',
	'attributeFamily',
	'category',
	'primaryUnitPrecision',
	'unitPrecisions',
];

interface Index {
	skuById: Map<string, string>;
	skuByKey: Map<string, string>;
	owned: Owned[];
}

export type Found = Map<Listing, HeldProduct | InputError>;

function queryFor({ marker, targets }: Shop, withImages: boolean): Query {
	const fields = [...targets.byCode.values()].map((target) =>
		'text' in target ? TEXT_FIELDS[target.text].link : target.attribute.name,
	);
	const query = productQuery([
		...ALWAYS_READ,
		...fields,
		...(marker ? [marker] : []),
		...(withImages ? ['images'] : []),
	]);
	const list = String(query['fields[products]']);
	return {
		...(withImages && IMAGES_QUERY),
		'fields[products]': encodeURIComponent(list).length > FIELD_LIST_MAX_LENGTH ? undefined : list,
		include: withImages ? `${query.include},${IMAGES_QUERY.include}` : query.include,
	};
}

function refusalOf(sku: string): InputError | undefined {
	try {
		checkSku(sku);
		return undefined;
	} catch (error) {
		if (error instanceof InputError) return error;
		throw error;
	}
}

/** Finds the store's product for a listing: by its SKU, and else by its marker. */
export class Finder {
	private index?: Promise<Index>;
	/** In a preview: the products that an earlier page would have adopted or renamed, and for whom. */
	private readonly taken = new Map<string, string>();

	constructor(
		private readonly client: OroClient,
		private readonly shop: Shop,
		private readonly preview: boolean,
	) {}

	/** As they were when the store was scanned. */
	async owned(): Promise<Owned[]> {
		return (await this.scanned()).owned;
	}

	async find(listings: Listing[]): Promise<Found> {
		const found: Found = new Map();
		for (const listing of listings) {
			const refusal = refusalOf(listing.sku);
			if (refusal) found.set(listing, refusal);
		}
		const open = (): Listing[] => listings.filter((listing) => !found.has(listing));
		const query = queryFor(
			this.shop,
			listings.some(({ images }) => images),
		);
		const bySku = await findBySku(
			this.client,
			open().map(({ sku }) => sku),
			query,
		);
		for (const listing of open()) {
			const held = bySku.get(listing.sku);
			if (held && !this.isRenamedAway(held)) found.set(listing, held);
		}
		if (open().length > 0) await this.findElsewhere(open(), found, query);
		if (this.preview) this.remember(found);
		return found;
	}

	/** The scan only says where to look, since this run may have changed those products since. */
	private async findElsewhere(missing: Listing[], found: Found, query: Query): Promise<void> {
		const { skuById, skuByKey } = await this.scanned();
		const places = missing.flatMap(({ id, sku }) => [skuById.get(id), skuByKey.get(skuKey(sku))]);
		const skus = places.filter((sku) => sku !== undefined);
		const held = await findBySku(this.client, skus, query);
		const matched = new Set([...found.keys()].map(({ sku }) => sku));
		// One of ours that differs only in letter case counts as a match by SKU, and is respelled.
		for (const listing of missing) {
			const twin = held.get(skuByKey.get(skuKey(listing.sku)) ?? '');
			if (!twin || this.isRenamedAway(twin) || !markedId(twin.record, this.shop.marker)) continue;
			found.set(listing, twin);
			matched.add(twin.sku);
		}
		for (const listing of missing.filter((one) => !found.has(one))) {
			const former = held.get(skuById.get(listing.id) ?? '');
			const twin = held.get(skuByKey.get(skuKey(listing.sku)) ?? '');
			const isRename =
				former &&
				!matched.has(former.sku) &&
				!this.taken.has(former.id) &&
				markedId(former.record, this.shop.marker) === listing.id;
			if (twin && !this.isRenamedAway(twin))
				found.set(
					listing,
					new InputError(
						`Oro has the SKU "${twin.sku}", and allows no "${listing.sku}" beside it`,
						'Spell the SKU alike in Oro and in the PIM, or rename one of the two.',
					),
				);
			else if (isRename) found.set(listing, former);
		}
	}

	private isRenamedAway({ id, sku }: HeldProduct): boolean {
		return (this.taken.get(id) ?? sku) !== sku;
	}

	private remember(found: Found): void {
		for (const [{ id, sku }, held] of found) {
			if (held instanceof InputError) continue;
			const owner = markedId(held.record, this.shop.marker);
			if (held.sku !== sku || (owner ?? id) !== id) this.taken.set(held.id, sku);
		}
	}

	private async scanned(): Promise<Index> {
		return (this.index ??= this.scan());
	}

	private async scan(): Promise<Index> {
		const index: Index = { skuById: new Map(), skuByKey: new Map(), owned: [] };
		for await (const page of scanProducts(this.client, this.shop.marker))
			for (const { id, sku, enabled } of page) {
				index.skuByKey.set(skuKey(sku), sku);
				if (id === undefined) continue;
				index.skuById.set(id, sku);
				index.owned.push({ id, sku, enabled });
			}
		return index;
	}
}
