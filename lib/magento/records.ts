export interface CustomAttribute {
	attribute_code: string;
	value: string | string[] | number | null;
}

export interface ProductRecord {
	id: number;
	sku: string;
	name?: string;
	attribute_set_id: number;
	type_id: string;
	price?: number;
	weight?: number;
	status: number;
	visibility: number;
	custom_attributes?: CustomAttribute[];
}

export interface CategoryRecord {
	id: number;
	parent_id?: number;
	name?: string;
	path: string;
	custom_attributes?: CustomAttribute[];
}

export interface StoreGroupRecord {
	id: number;
	website_id: number;
	root_category_id: number;
	default_store_id: number;
}

export interface StoreConfigRecord {
	id: number;
	code: string;
	website_id: number;
	locale: string;
	base_currency_code: string;
	weight_unit: string;
}

export function customValue(
	record: { custom_attributes?: CustomAttribute[] },
	code: string,
): CustomAttribute['value'] {
	return (
		record.custom_attributes?.find(({ attribute_code }) => attribute_code === code)?.value ?? null
	);
}
