import { anything, bool, int, listOf, object, scalar, text } from '../rest/input';
import type { Read } from '../rest/input';
import { phpFloat } from '../rest/php';

const storeLabel = { store_id: int, label: text };

export const optionInput = object('Eav/Api/Data/AttributeOptionInterface', {
	label: text,
	value: text,
	sort_order: int,
	is_default: bool,
	store_labels: listOf(object('Eav/Api/Data/AttributeOptionLabelInterface', storeLabel)),
});

/** A flag that the API types as a string. */
const flag = scalar('string', (value) => String(phpFloat(value)));

export const settingsInput = {
	is_wysiwyg_enabled: bool,
	is_html_allowed_on_front: bool,
	used_for_sort_by: bool,
	is_filterable: bool,
	is_filterable_in_search: bool,
	is_used_in_grid: bool,
	is_visible_in_grid: bool,
	is_filterable_in_grid: bool,
	position: int,
	is_searchable: flag,
	is_visible_in_advanced_search: flag,
	is_comparable: flag,
	is_used_for_promo_rules: flag,
	is_visible_on_front: flag,
	used_in_product_listing: flag,
	note: text,
	frontend_class: text,
};

export const attributeInput = object('Catalog/Api/Data/ProductAttributeInterface', {
	...settingsInput,
	attribute_id: int,
	attribute_code: text,
	frontend_input: text,
	entity_type_id: text,
	scope: text,
	apply_to: listOf(text),
	is_visible: bool,
	is_required: bool,
	is_unique: flag,
	is_user_defined: bool,
	options: listOf(optionInput),
	default_frontend_label: text,
	frontend_labels: listOf(object('Eav/Api/Data/AttributeFrontendLabelInterface', storeLabel)),
	backend_type: text,
	backend_model: text,
	source_model: text,
	default_value: text,
	validation_rules: anything,
	extension_attributes: anything,
	custom_attributes: anything,
});

export type OptionInput = Read<typeof optionInput>;
export type AttributeInput = Read<typeof attributeInput>;
