import type { Json, JsonObject } from './json';

export type Labels = Record<string, string>;

export interface Coded {
	code: string;
	labels: Labels;
	/** Milliseconds since 1970. */
	updated: number;
}

export interface Attribute extends Coded {
	type: string;
	group: string | null;
	unique: boolean;
	localizable: boolean;
	scopable: boolean;
	available_locales: string[];
	allowed_extensions: string[];
	metric_family: string | null;
	default_metric_unit: string | null;
	reference_data_name: string | null;
	max_characters: number | null;
	number_min: string | null;
	number_max: string | null;
	decimals_allowed: boolean | null;
	negative_allowed: boolean | null;
	table_configuration: Json;
	sort_order: number;
}

export interface AttributeOption extends Coded {
	attribute: string;
	sort_order: number;
}

export interface AttributeGroup extends Coded {
	sort_order: number;
	attributes: string[];
}

export interface Family extends Coded {
	attributes: string[];
	attribute_as_label: string | null;
	attribute_as_image: string | null;
	attribute_requirements: Record<string, string[]>;
}

export interface FamilyVariant extends Coded {
	family: string;
	variant_attribute_sets: Array<{ level: number; axes: string[]; attributes: string[] }>;
}

export interface Category extends Coded {
	parent: string | null;
}

export interface Channel extends Coded {
	currencies: string[];
	locales: string[];
	category_tree: string | null;
	conversion_units: Record<string, string>;
}

export interface AssociationType extends Coded {
	is_quantified: boolean;
	is_two_way: boolean;
}

export interface Unit {
	code: string;
	labels: Labels;
	/** Despite its name, this converts to the standard unit. */
	convert_from_standard: Array<{ operator: string; value: string }>;
	symbol: string;
}

export interface MeasurementFamily {
	code: string;
	labels: Labels;
	standard_unit_code: string;
	units: Record<string, Unit>;
}

export interface MediaFile {
	code: string;
	original_filename: string;
	mime_type: string;
	size: number;
	extension: string;
	content: Buffer;
}

export type Value = {
	locale: string | null;
	scope: string | null;
	data: Json;
};

export type Values = Record<string, Value[]>;

/** Products are held by UUID, so that a link survives a rename. */
export type Association = Record<'products' | 'product_models' | 'groups', string[]>;
export type QuantifiedAssociation = Record<
	'products' | 'product_models',
	Array<{ id: string; quantity: number }>
>;

/** Values, categories and associations are the record's own, without what it inherits. */
interface Enriched {
	family: string | null;
	parent: string | null;
	categories: string[];
	values: Values;
	associations: Record<string, Association>;
	quantified_associations: Record<string, QuantifiedAssociation>;
	created: number;
	updated: number;
}

export interface Product extends Enriched {
	kind: 'product';
	uuid: string;
	identifier: string | null;
	enabled: boolean;
	groups: string[];
}

export interface ProductModel extends Enriched {
	kind: 'product_model';
	code: string;
	family_variant: string | null;
}

export interface ProductDraft {
	/** The `values` of each patch, oldest first. */
	changes: Json[];
	status: 'draft_in_progress' | 'proposal_waiting_for_approval';
}

export interface AppCatalog {
	id: string;
	name: string;
	enabled: boolean;
	/** The client id of the app that made it. */
	owner?: string;
	search: JsonObject;
}

export type Entity = Product | ProductModel;

export const idOf = (entity: Entity): string =>
	entity.kind === 'product' ? entity.uuid : entity.code;

/** What people call it: the SKU, or the model's code. */
export const nameOf = (entity: Entity): string =>
	(entity.kind === 'product' && entity.identifier) || idOf(entity);
