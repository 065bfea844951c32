/** By locale, such as `fr_FR`. A locale without a label is absent. */
export type Labels = Record<string, string | undefined>;

export type AttributeType =
	| 'text'
	| 'longText'
	| 'integer'
	| 'decimal'
	| 'boolean'
	| 'date'
	| 'select'
	| 'multiselect'
	| 'price'
	| 'measurement'
	| 'image'
	| 'file';

export interface Option {
	code: string;
	labels: Labels;
	sortOrder: number;
}

export interface Attribute {
	code: string;
	type: AttributeType;
	labels: Labels;
	localizable: boolean;
	/** Some family varies by it. A measurement that is an axis comes as a select. */
	isAxis: boolean;
	/** A value may name an option that is not listed, such as `32 in`. Its code is then its label. */
	options: Option[];
}

export interface Family {
	code: string;
	labels: Labels;
	attributes: string[];
	labelAttribute?: string;
	imageAttribute?: string;
}

export interface Category {
	code: string;
	/** Null at the top, directly below the tree's root. */
	parent: string | null;
	labels: Labels;
}

export interface Structure {
	locales: string[];
	currencies: string[];
	attributes: Attribute[];
	/** Those of the selection. */
	families: Family[];
	/** Parents come before their children. */
	categories: Category[];
}

export interface Measurement {
	amount: number;
	/** The unit's symbol, such as `cm`. */
	unit: string;
	/** Set for a weight. */
	kilograms?: number;
}

/** Amounts by currency code. */
export interface Prices {
	amounts: Record<string, number | undefined>;
}

export interface Media {
	/** The PIM's key, which changes when the file does. */
	key: string;
	fileName: string;
}

/** Text, `YYYY-MM-DD` and a select's code are strings; a multi select is a list of codes. */
export type Value = string | number | boolean | string[] | Measurement | Prices | Media;

/** The key of a value that is the same in every language. */
export const ANY_LOCALE = '*';

/** By locale, or under `ANY_LOCALE`. A missing value is absent, never zero or empty text. */
export type Localized = Record<string, Value | undefined>;

export interface Product {
	/** The PIM's lasting id, which survives a change of SKU where the PIM has such ids. */
	id: string;
	/** A model's is its code. */
	sku: string;
	/** Always true for a model. */
	enabled: boolean;
	family: string | null;
	/** Only those of the structure. */
	categories: string[];
	/** By attribute code. A variant's include what it inherits; a model has only its own. */
	values: Record<string, Localized | undefined>;
	/** SKUs by association type. A model stands as its root's code. */
	associations: Record<string, string[] | undefined>;
	/** Set for a root model: the axes of all its levels, and all its selected variants, maybe none. */
	model?: { axes: string[]; variants: Product[] };
}
