import type { Category, Market, Product } from '../catalog/model';
import type { Fields, Plan } from './plan';
import type { Report } from './report';

export interface SourceCatalog {
	/** Parents come before their children. */
	categories: Category[];
	pages(): AsyncIterable<Product[]>;
}

export interface Source {
	open(market: Market): Promise<SourceCatalog>;
}

export interface HeldProduct {
	fields: Fields;
}

export interface Store<Held extends HeldProduct> {
	market: Market;
	/** Equal for SKUs that the store cannot tell apart. */
	skuKey(sku: string): string;
	prepare(categories: Category[], report: Report): Promise<void>;
	/** What the store holds of these products, by SKU key. */
	read(products: Product[]): Promise<Map<string, Held>>;
	/** The mapped fields exactly as the store would hold them. Throws an InputError if it cannot. */
	express(product: Product, held: Held | undefined, report: Report): Fields;
	write(plan: Plan<Held>): Promise<void>;
	/** Waits before a doubtful write is looked up. */
	pause(attempt: number): Promise<void>;
}
