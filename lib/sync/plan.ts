import type { Listing } from '../catalog/listing';
import { isApiError } from '../errors';
import type { ConnectorError } from '../errors';

export type FieldValue = string | number | boolean | string[] | null;

/** Values in the store's own form, by the store's name for them. Null is no value. */
export type Fields = Record<string, FieldValue>;

/** As a merchant reads it: labels, paths and SKUs, never ids, which a preview cannot know. */
export interface Change {
	field: string;
	/** The store view, localization or currency. Missing for the global value. */
	scope?: string;
	from: FieldValue;
	to: FieldValue;
}

export interface Warning {
	cause: string;
	remedy: string;
}

/** What one product needs. A store adds what it needs to carry that out. */
export interface Plan {
	listing: Listing;
	isNew: boolean;
	/** Empty when nothing is to be written. A rename is a change of the field `sku`. */
	changes: Change[];
	/** A value that loses something, or cannot be sent. It does not cost the product. */
	warnings: Warning[];
	failure?: ConnectorError;
	/** The configurable that the store still has this product under, if that is no longer its parent. */
	formerParent?: string;
	/** The id in the sealed marker of the store's product with this SKU, if that is not the listing's. */
	formerId?: string;
}

/** Only the wanted fields are compared: whatever else the store holds is not ours. */
export function changesBetween(held: Fields, wanted: Fields, scope?: string): Change[] {
	return Object.entries(wanted)
		.map(([field, to]) => ({ field, ...(scope && { scope }), from: held[field] ?? null, to }))
		.filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
}

/** The write may or may not have happened. The product is planned again before it is repeated. */
export function isDoubtful(error: unknown): error is ConnectorError {
	return isApiError(error, 'unavailable') && error.facts.mayHaveApplied === true;
}
