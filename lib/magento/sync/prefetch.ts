import { flatten } from '../../catalog/listing';
import type { Listing } from '../../catalog/listing';
import type { MagentoClient } from '../client';
import type { Product } from '../products';
import { findProducts, skuKey } from '../sku';
import type { ProductPlan } from './context';

interface Batch {
	keys: Set<string>;
	found: Promise<Map<string, Product>>;
}

/** The page that is being written, and the one after it. */
const BATCHES_MAX = 2;

/** Looks products up by SKU, and can start on a page while the one before it is still written. */
export class Prefetch {
	private batches: Batch[] = [];

	constructor(private readonly client: MagentoClient) {}

	start(listings: Listing[]): void {
		const all = flatten(listings);
		const found = this.read(all);
		// A failure is raised where the batch is taken, if it ever is.
		found.catch(() => undefined);
		this.batches = [
			...this.batches,
			{ keys: new Set(all.map(({ sku }) => skuKey(sku))), found },
		].slice(-BATCHES_MAX);
	}

	/** By SKU key. A batch serves once, so planning again after a lost reply reads the store again. */
	async take(products: Listing[]): Promise<Map<string, Product>> {
		const batch = this.batches.find(({ keys }) =>
			products.every(({ sku }) => keys.has(skuKey(sku))),
		);
		this.batches = this.batches.filter((other) => other !== batch);
		return batch?.found ?? this.read(products);
	}

	/** Drops what these writes may have outdated. A rename also shows in other products' links. */
	forget(written: ProductPlan[]): void {
		const isRenamed = written.some(({ members }) => 'sku' in members);
		this.batches = this.batches.filter(
			({ keys }) => !isRenamed && !written.some(({ listing }) => keys.has(skuKey(listing.sku))),
		);
	}

	private async read(products: Listing[]): Promise<Map<string, Product>> {
		return findProducts<Product>(
			this.client,
			products.map(({ sku }) => sku.trim()),
		);
	}
}
