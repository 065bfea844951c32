/** Empty labels can arrive as a list (pim-community-dev pull 19335). */
export type Labels = Record<string, string | null> | [];

export interface ValueRecord {
	locale: string | null;
	scope: string | null;
	data: unknown;
}

export interface ChannelRecord {
	code: string;
	labels: Labels;
	locales: string[];
	currencies: string[];
	category_tree: string;
}

export interface CategoryRecord {
	code: string;
	parent: string | null;
	labels: Labels;
}

export interface FamilyRecord {
	code: string;
	labels: Labels;
	attributes: string[];
	attribute_as_label: string | null;
	attribute_as_image: string | null;
}

export interface UnitRecord {
	code: string;
	symbol?: string;
	convert_from_standard: Array<{ operator: 'mul' | 'div' | 'add' | 'sub'; value: string }>;
}

export interface MeasurementFamilyRecord {
	code: string;
	units: Record<string, UnitRecord>;
}
