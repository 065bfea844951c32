import type { Listing, MappedStructure } from '../catalog/listing';
import type { Media, Product, Structure } from '../catalog/model';
import type { Plan } from './plan';
import type { Report } from './report';

/** Which part of the selection to read. With neither member, all of it. */
export interface Scope {
	/** By the source's clock. It may give more than has changed, never less. */
	changedSince?: Date;
	/** SKUs, ids or model codes. A variant or sub-model brings its whole root model. */
	keys?: string[];
}

export interface MediaFile {
	content: Buffer;
	mimeType: string;
}

export interface SourceCatalog {
	structure: Structure;
	/** By the source's clock, no later than the first read. */
	openedAt: Date;
	/** Products without a parent and root models, each once, about 100 store products a page. */
	pages(scope: Scope): AsyncIterable<Product[]>;
	download(media: Media): Promise<MediaFile>;
	/** The present SKU of each of these ids that still exists, in the selection or not. */
	locate(ids: string[]): Promise<Map<string, string>>;
}

export interface Source {
	/** Reads the structure, and throws an InputError for a setting that the source does not know. */
	open(): Promise<SourceCatalog>;
}

export interface Run {
	/** Nothing may be written, yet plans must be those that a real run would then carry out. */
	preview: boolean;
	report: Report;
	download(media: Media): Promise<MediaFile>;
}

/** A product that carries our marker, sealed for the SKU that it has. */
export interface Owned {
	id: string;
	sku: string;
	enabled: boolean;
}

export interface Store<StorePlan extends Plan = Plan> {
	/** Checks the settings before its first write, then matches or creates the structure. */
	open(structure: MappedStructure, run: Run): Promise<OpenStore<StorePlan>>;
}

export interface OpenStore<StorePlan extends Plan = Plan> {
	/** Changes when the store can take something that it could not before, such as a new attribute. */
	signature: string;
	/** Equal for SKUs that the store cannot tell apart. */
	skuKey(sku: string): string;
	/** These will be planned next. The store may start to read them while it writes the page before. */
	prefetch?(listings: Listing[]): void;
	/**
	 * Reads what the store holds (by SKU, else by marker) and compares. One plan for each of
	 * `flatten(listings)`, but none for a configurable that has no variants and is not in the store.
	 * It writes nothing, and may be called again for the same listings.
	 */
	plan(listings: Listing[]): Promise<StorePlan[]>;
	/**
	 * Gets all of a page's plans, and carries out those with changes and no failure, variants first.
	 * It sets `failure` where `failsAlone` or `isDoubtful`, and throws anything else.
	 */
	write(plans: StorePlan[]): Promise<void>;
	/** For what had to wait for all products, such as links. It reports through `report.amend`. */
	finish?(): Promise<void>;
	/** Missing when the store has no marker. */
	marked?: {
		list(): AsyncIterable<Owned[]>;
		remove(product: Owned, how: 'disable' | 'delete'): Promise<void>;
	};
	/** Waits before a doubtful write is looked up. */
	pause(attempt: number): Promise<void>;
}
