import { AttributeSets } from './attributes/attribute-sets';
import { Attributes } from './attributes/attributes';
import { BulkQueue } from './bulk/queue';
import { Categories } from './categories/categories';
import { sqlTime } from './eav/sql';
import { UrlRewrites } from './eav/url-rewrites';
import { SourceItems } from './inventory/source-items';
import type { StoredImage } from './media/image-files';
import { Products } from './products/products';
import { Stores } from './stores/store-views';
import type { StoreViewOption } from './stores/store-views';
import type { MagentoVersion } from './version';

export interface StateOptions {
	version?: MagentoVersion;
	/** Magento's `webapi/validation/input_limit_enabled`. On by default in 2.4.3 only. */
	inputLimits?: boolean;
	/** Multi-source inventory. On by default. */
	msi?: boolean;
	/** Replaces `default` and `fr`. The first is the default view. */
	storeViews?: StoreViewOption[];
}

/** Everything that one store holds. */
export class MagentoState {
	readonly version: MagentoVersion;
	inputLimits: boolean;
	readonly msi: boolean;
	/** How far the store's clock is ahead of this machine's. */
	clockOffsetMs = 0;

	readonly stores: Stores;
	readonly attributes = new Attributes();
	readonly attributeSets = new AttributeSets();
	readonly products = new Products();
	readonly categories = new Categories(this.timestamp());
	readonly urlRewrites = new UrlRewrites();
	/** By path under `media/catalog/product`. */
	readonly imageFiles = new Map<string, StoredImage>();
	readonly sourceItems = new SourceItems();
	readonly bulk = new BulkQueue();

	private readonly lastIds = new Map<string, number>();

	constructor({ version = '2.4.4', inputLimits, msi = true, storeViews }: StateOptions = {}) {
		this.version = version;
		this.inputLimits = inputLimits ?? version === '2.4.3';
		this.msi = msi;
		this.stores = new Stores(storeViews);
	}

	atLeast(version: string): boolean {
		return this.version.localeCompare(version, 'en', { numeric: true }) >= 0;
	}

	now(): number {
		return Date.now() + this.clockOffsetMs;
	}

	/** The time as Magento writes it: UTC, whole seconds, no zone. */
	timestamp(): string {
		return sqlTime(this.now());
	}

	/** An auto-increment column. `after` is the last id that a fresh installation has used. */
	nextId(table: string, after = 0): number {
		const id = (this.lastIds.get(table) ?? after) + 1;
		this.lastIds.set(table, id);
		return id;
	}
}
