import type { Field, Listing } from '../../catalog/listing';
import type { Plan } from '../../sync/plan';
import type { Run } from '../../sync/ports';
import type { MagentoClient } from '../client';
import type { Product } from '../products';
import type { Prefetch } from './prefetch';
import type { Saver } from './saver';
import type { MagentoStructure, StructureSettings, View } from './structure';

export interface MagentoSettings extends StructureSettings {
	/** The bulk route calls no indexer, so with indexers on save the price index goes stale (seen on 2.4.4). */
	savePricesSingly?: boolean;
}

/** What stays the same through one run. */
export interface Context {
	client: MagentoClient;
	prefetch: Prefetch;
	run: Run;
	saver: Saver;
	settings: MagentoSettings;
	structure: MagentoStructure;
	fields: Map<string, Field>;
	/** The store views that can differ from the global values: those in another language of the PIM. */
	views: View[];
}

/** By attribute code, as Magento holds them. Null is no value, and in a view "use the global one". */
export type Values = Map<string, string | null>;

export interface ViewPlan {
	view: View;
	/** What the view should show, inherited or not, for the attributes that are translated. */
	wanted: Values;
	held?: Product;
}

export interface ProductPlan extends Plan {
	held?: Product;
	/** Magento's id, once the product exists. */
	id?: number;
	/** Every global value that is ours, changed or not. */
	wanted: Values;
	/** The values to save under `all`. */
	values: Values;
	/** Other members of the product to save, and of its `extension_attributes`. */
	members: Record<string, unknown>;
	extension: Record<string, unknown>;
	categoryIds?: string[];
	/** Set when the gallery changes. */
	images?: Listing['images'];
	/** Set when a configurable's variants or axes change. */
	variants?: { linked: ProductPlan[]; setsAxes: boolean };
	views: ViewPlan[];
}
