import { standardMeasurementFamilies } from '../structure/units';
import type { Clock } from './clock';
import { Library } from './library';
import type * as records from './records';
import { Table, Tables } from './table';

export type Edition = 'community' | 'enterprise';

export interface Author {
	type: 'api' | 'ui' | 'system';
	username: string;
	/** The connection or app that made the call. */
	clientId?: string;
}

export type ChangeKind =
	| 'product'
	| 'product_model'
	| 'category'
	| 'family'
	| 'family_variant'
	| 'attribute'
	| 'attribute_option'
	| 'attribute_group'
	| 'association_type'
	| 'channel'
	| 'measurement_family'
	| 'media_file'
	| 'draft'
	| 'catalog'
	| `${'reference_entity' | 'asset_family'}${'' | '_attribute' | '_attribute_option'}`
	| 'reference_entity_record'
	| 'asset';

export interface Change {
	kind: ChangeKind;
	action: 'created' | 'updated' | 'deleted';
	/** As it is now held, or as it last was when deleted. */
	record: object;
	previous?: object;
	author: Author;
	time: number;
}

export class PimState {
	readonly locales = new Table<{ code: string }>();
	readonly currencies = new Table<{ code: string; enabled: boolean }>();
	readonly channels = new Table<records.Channel>();
	readonly categories = new Table<records.Category>();
	readonly attributeGroups = new Table<records.AttributeGroup>();
	readonly attributes = new Table<records.Attribute>();
	readonly options = new Tables<records.AttributeOption>();
	readonly families = new Table<records.Family>();
	readonly familyVariants = new Table<records.FamilyVariant>();
	readonly associationTypes = new Table<records.AssociationType>();
	readonly groups = new Table<{ code: string }>();
	readonly measurementFamilies = new Table<records.MeasurementFamily>();
	readonly mediaFiles = new Table<records.MediaFile>();
	readonly productModels = new Table<records.ProductModel>();
	/** By identifier, so without the products that have none. */
	readonly products = new Table<records.Product>();
	readonly productsByUuid = new Table<records.Product>();
	/** The direct children of each product model. */
	readonly children = new Tables<records.Entity>();
	/** For each unique attribute, the UUID of the product that holds each value. */
	readonly uniqueValues = new Tables<string>();
	/** What the search index still holds for records that were just written. */
	readonly staleIndex = new Map<records.Entity, { until: number; indexed?: records.Entity }>();
	readonly referenceEntities = new Library();
	readonly assetFamilies = new Library();
	readonly drafts = new Table<records.ProductDraft>();
	readonly catalogs = new Table<records.AppCatalog>();
	/** On Enterprise, connections and apps that do not own products write drafts. */
	apiOwnsProducts = true;
	identifierAttribute = 'sku';
	indexLagMs = 0;
	/** Replies give the time in UTC but with the local offset (pim-community-dev pull 13892). */
	mislabelsTimes = false;

	private readonly listeners = new Set<(change: Change) => void>();

	constructor(
		readonly edition: Edition,
		readonly clock: Clock,
	) {
		for (const family of standardMeasurementFamilies())
			this.measurementFamilies.set(family.code, family);
	}

	onChange(listener: (change: Change) => void): () => void {
		this.listeners.add(listener);
		return () => void this.listeners.delete(listener);
	}

	/** Every change is made here. Without `next`, the record is deleted. */
	commit<T extends object>(
		kind: ChangeKind,
		author: Author,
		{ table, key, next }: { table: Table<T>; key: string; next?: T },
	): void {
		const previous = table.get(key);
		const record = next ?? previous;
		if (!record) return;
		if (next) table.set(key, next);
		else table.delete(key);
		const action = !next ? 'deleted' : previous ? 'updated' : 'created';
		const time = this.clock.now();
		for (const listener of this.listeners)
			listener({ kind, action, record, previous, author, time });
	}

	/** A locale is active while a channel uses it. */
	isLocaleActive(code: string): boolean {
		return this.channels.all().some((channel) => channel.locales.includes(code));
	}
}
