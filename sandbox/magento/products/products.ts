import { collationKey } from '../eav/sql';
import { MagentoError } from '../rest/errors';
import type { Product } from './product';

class Index<Key> {
	private readonly ids = new Map<Key, Set<number>>();

	constructor(private readonly keysOf: (product: Product) => Key[]) {}

	add(product: Product): void {
		for (const key of this.keysOf(product))
			this.ids.set(key, (this.ids.get(key) ?? new Set<number>()).add(product.id));
	}

	remove(product: Product): void {
		for (const key of this.keysOf(product)) this.ids.get(key)?.delete(product.id);
	}

	get(key: Key): number[] {
		return [...(this.ids.get(key) ?? [])];
	}
}

export function noSuchProduct(): MagentoError {
	return new MagentoError(
		404,
		"The product that was requested doesn't exist. Verify the product and try again.",
	);
}

/** How the stock and link services say it. */
export function noProductWithSku(sku: string): MagentoError {
	return new MagentoError(404, 'The Product with the "%1" SKU doesn\'t exist.', [sku]);
}

export class Products {
	private readonly ordered: Product[] = [];
	private readonly ids = new Map<number, Product>();
	private readonly skus = new Map<string, Product>();
	private readonly categories = new Index((product) => product.categories.map(({ id }) => id));
	/** By attribute code, each made when a search first needs it. */
	private readonly texts = new Map<string, Index<string>>();

	/** In order of id. */
	get all(): readonly Product[] {
		return this.ordered;
	}

	byId(id: number): Product | undefined {
		return this.ids.get(id);
	}

	/** Those that still exist. */
	byIds(ids: Iterable<number>): Product[] {
		return [...ids].flatMap((id) => this.ids.get(id) ?? []);
	}

	bySku(sku: string): Product | undefined {
		return this.skus.get(collationKey(sku));
	}

	require(sku: string): Product {
		const product = this.bySku(sku);
		if (!product) throw noSuchProduct();
		return product;
	}

	inCategory(categoryId: number): Product[] {
		return this.byIds(this.categories.get(categoryId));
	}

	/** The products that have this text for an attribute, in any store. */
	withText(code: string, text: string): Product[] {
		let index = this.texts.get(code);
		if (!index) {
			index = new Index(({ values }) =>
				values.storesWith(code).map((storeId) => collationKey(values.get(code, storeId) ?? '')),
			);
			for (const product of this.ordered) index.add(product);
			this.texts.set(code, index);
		}
		return this.byIds(index.get(collationKey(text)));
	}

	/** The place in `all` of the first product with a higher id. */
	placeAfter(id: number): number {
		let [low, high] = [0, this.ordered.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (this.ordered[middle].id <= id) low = middle + 1;
			else high = middle;
		}
		return low;
	}

	/** Adds a product, or replaces the one with its id. */
	put(product: Product): void {
		const previous = this.ids.get(product.id);
		if (previous) this.unindex(previous);
		this.ordered.splice(this.placeAfter(product.id - 1), previous ? 1 : 0, product);
		this.ids.set(product.id, product);
		this.skus.set(collationKey(product.sku), product);
		for (const index of [this.categories, ...this.texts.values()]) index.add(product);
	}

	remove(product: Product): void {
		this.unindex(product);
		this.ordered.splice(this.placeAfter(product.id - 1), 1);
		this.ids.delete(product.id);
	}

	removeValues(code: string, setId?: number): void {
		this.texts.delete(code);
		for (const product of this.ordered)
			if (setId === undefined || product.setId === setId) product.values.removeEverywhere(code);
	}

	private unindex(product: Product): void {
		this.skus.delete(collationKey(product.sku));
		for (const index of [this.categories, ...this.texts.values()]) index.remove(product);
	}
}
