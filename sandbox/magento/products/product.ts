import type { ScopedValues } from '../eav/scoped-values';
import type { Json } from '../rest/route';

export interface ImageDetails {
	label: string | null;
	position: number;
	disabled: boolean;
}

export interface GalleryEntry {
	id: number;
	file: string;
	/** By store id. A view without an entry shows that of store 0. */
	details: Record<number, ImageDetails>;
}

export interface ProductLink {
	type: string;
	productId: number;
	position: number;
}

export interface TierPrice {
	groupId: number;
	websiteId: number;
	quantity: number;
	/** A price, or a percentage if `isDiscount`. */
	value: number;
	isDiscount: boolean;
}

/** An attribute in which the children of a configurable product differ. */
export interface Axis {
	id: number;
	attributeId: number;
	label: string;
	position: number;
}

export interface Stock {
	qty: number | null;
	isInStock: boolean;
	/** The stock item's other fields, where they differ from the defaults. */
	settings: Json;
}

/** A save changes a copy and replaces its members, so a refused save leaves no trace. */
export interface Product {
	id: number;
	sku: string;
	setId: number;
	typeId: string;
	createdAt: string;
	updatedAt: string;
	/** Name, price, status, visibility and weight are here too. */
	values: ScopedValues;
	websiteIds: number[];
	/** These three lists may name what has since been deleted; ids are never used again. */
	categories: { id: number; position: number }[];
	links: ProductLink[];
	childIds: number[];
	axes: Axis[];
	gallery: GalleryEntry[];
	tierPrices: TierPrice[];
	stock: Stock;
}

export function copyOf(product: Product): Product {
	return { ...product, values: product.values.clone() };
}
