/** What a store wants its catalog in. */
export interface Market {
	locale: string;
	currency: string;
	weightUnit: 'KILOGRAM' | 'POUND';
}

export interface Category {
	code: string;
	/** Null at the top, directly below the tree's root. */
	parent: string | null;
	name: string;
}

/** A missing value is null, never zero or empty text. */
export interface Product {
	sku: string;
	enabled: boolean;
	name: string | null;
	description: string | null;
	price: number | null;
	weight: number | null;
	categories: string[];
}
