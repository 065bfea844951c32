import type { Identifier } from '../records';
import type { ScalarKind } from './attributes';
import { TEXT_FIELDS } from './localized';
import type { TextField, Texts } from './localized';
import type { Scalar } from './values';

/** Inventory settings, which a product either sets or takes from its category. */
export const SWITCHES = new Map<string, ScalarKind>([
	['manageInventory', 'boolean'],
	['highlightLowInventory', 'boolean'],
	['backOrder', 'boolean'],
	['decrementQuantity', 'boolean'],
	['isUpcoming', 'boolean'],
	['inventoryThreshold', 'float'],
	['lowInventoryThreshold', 'float'],
	['minimumQuantityToOrder', 'float'],
	['maximumQuantityToOrder', 'float'],
]);

export interface Unit {
	id: string;
	/** The decimal places of a quantity, for a product that gains the unit. */
	precision: number;
}

/** What a product is to hold, in Oro's own form. Whatever is not named stays as it is. */
export interface ProductChange {
	attributes: Map<string, Scalar | string[]>;
	links: Map<string, Identifier | Identifier[] | null>;
	texts: Map<TextField, Texts>;
	/** Null takes the category's setting. */
	switches: Map<string, Scalar>;
	/** The primary unit. The product keeps the units that it has. */
	unit?: Unit;
	/** The IDs of all its variants. Others are unlinked. */
	variantIds?: string[];
}

export function emptyChange(): ProductChange {
	return { attributes: new Map(), links: new Map(), texts: new Map(), switches: new Map() };
}

/** The fields of the held product that `productDocument` compares this change with. */
export function fieldsOf(change: ProductChange): string[] {
	return [
		...change.attributes.keys(),
		...change.links.keys(),
		...change.switches.keys(),
		...[...change.texts.keys()].map((field) => TEXT_FIELDS[field].link),
		...(change.unit ? ['primaryUnitPrecision', 'unitPrecisions'] : []),
		...(change.variantIds ? ['variantLinks'] : []),
	];
}
