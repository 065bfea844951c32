export type OroAttributeType =
	| 'string'
	| 'text'
	| 'integer'
	| 'decimal'
	| 'float'
	| 'boolean'
	| 'date'
	| 'select'
	| 'multiselect';

export interface OroAttribute {
	name: string;
	type: OroAttributeType;
	/** Decimal places that a `decimal` accepts. None, as in Oro's form, unless given. */
	scale?: number;
	/** Labels of a select's options. Oro derives each option's id from its label. */
	options?: string[];
}

/** What an administrator creates in the back office, because the API cannot. */
export interface OroStructure {
	families?: Array<{ code: string; label: string }>;
	attributes?: OroAttribute[];
	/** Paths of titles below the root category. */
	categories?: string[][];
	/** Locale codes such as `de_DE`. */
	localizations?: string[];
}
