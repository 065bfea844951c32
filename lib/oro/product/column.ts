import { InputError } from '../../errors';
import type { ScalarKind } from './attributes';
import type { ProductChange } from './change';
import type { HeldProduct } from './held';

/** One row of input, read. Variants are still SKUs, since they may be created in the same run. */
export interface ProductRow {
	sku: string;
	change: ProductChange;
	variantSkus?: string[];
}

/** One plain column of a product: how it is read from Oro's record, and written back. */
export interface Column {
	id: string;
	label: string;
	kind: ScalarKind | 'choice' | 'list';
	/** What must be read of the product. */
	fields: string[];
	read(product: HeldProduct): unknown;
	/** Missing on a read-only column. Null clears it. */
	write?(row: ProductRow, value: unknown, zone: string): void | Promise<void>;
	/** A product cannot be without it, so an empty cell never clears it. */
	essential?: boolean;
	choices?(): Promise<string[]>;
}

export function unknownColumns(names: string[]): InputError {
	return new InputError(
		`A product has no field ${names.map((name) => `"${name}"`).join(', ')}`,
		"Rename the column, create the attribute in Oro, or switch on 'Ignore Unknown Fields'. Prices, stock levels and images have operations of their own.",
	);
}
