import type { Included } from '../document';
import type { Resource } from '../records';

export interface VariantLink {
	id: string;
	productId: string;
	sku: string;
}

/** A product as the store holds it, with the related records that were asked for. */
export interface HeldProduct {
	id: string;
	sku: string;
	record: Resource;
	related: Included;
	/** Empty unless `variantLinks` was among the fields read. */
	variants: VariantLink[];
}
