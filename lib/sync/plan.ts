import type { Product } from '../catalog/model';

export type FieldValue = string | number | boolean | string[] | null;

/** Values in the store's own form, by the store's name for them. Null is no value. */
export type Fields = Record<string, FieldValue>;

export interface Change {
	field: string;
	from: FieldValue;
	to: FieldValue;
}

export interface Plan<Held> {
	product: Product;
	/** Undefined when the product is new to the store. */
	held: Held | undefined;
	changes: Change[];
}

/** Only the wanted fields are compared: whatever else the store holds is not ours. */
export function changesBetween(held: Fields, wanted: Fields): Change[] {
	return Object.entries(wanted)
		.map(([field, to]) => ({ field, from: held[field] ?? null, to }))
		.filter(({ from, to }) => JSON.stringify(from) !== JSON.stringify(to));
}
