import type { Attribute, Category, Family, Localized, Media } from './model';

/**
 * The catalog after mapping: the same things, under the names that they get in the store.
 * Each store has a place of its own for these names, if it has one at all.
 */
export const CORE_FIELDS = [
	'name',
	'description',
	'short_description',
	'price',
	'weight',
	'url_key',
	'meta_title',
	'meta_description',
] as const;

/** Its `code` is the store's name for it, in lower case. Never an image: those form the gallery. */
export interface Field extends Attribute {
	/** The PIM's attribute, for messages. Missing for a constant. */
	source?: string;
	/** The user named this target, so it may be one of the store's own that defaults never touch. */
	chosen: boolean;
	/** Written to a new product, and then left alone. */
	createOnly: boolean;
}

export type LinkType = 'related' | 'upSell' | 'crossSell';

export interface MappedStructure {
	locales: string[];
	currencies: string[];
	fields: Field[];
	/** Their `attributes` are the codes of their fields. */
	families: Family[];
	/** Undefined when categories are not synced. */
	categories?: Category[];
}

/** One product of the store: simple, a variant, or a configurable. */
export interface Listing {
	id: string;
	sku: string;
	enabled: boolean;
	family: string | null;
	/** Undefined when categories are not synced. */
	categories?: string[];
	/**
	 * Exactly the fields that are ours for this product. One with no value is cleared; any other is
	 * left alone. `name` is there unless the user took it out. `price` is there when prices are mapped,
	 * but never for a configurable, and neither are its axes.
	 */
	values: Record<string, Localized>;
	/** The main image first. Undefined when images are not synced. */
	images?: Media[];
	/** SKUs, for the link types that are mapped. Some may not be in the store. */
	links: Partial<Record<LinkType, string[]>>;
	/** Set for a variant: its configurable's SKU. */
	parent?: string;
	/** Set for a configurable. The axes are field codes. With no variant left it is never created. */
	model?: { axes: string[]; variants: Listing[] };
}

/** The store's products for these, each variant before its configurable. */
export function flatten(listings: Listing[]): Listing[] {
	return listings.flatMap((listing) => [...(listing.model?.variants ?? []), listing]);
}
