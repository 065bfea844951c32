import type { Json } from '../rest/route';
import { hasOptionTable } from './attribute';
import type { Attribute } from './attribute';
import { PRODUCT_ENTITY_TYPE_ID } from './attribute-sets';

const DEFAULT_SETTINGS = {
	is_wysiwyg_enabled: false,
	is_html_allowed_on_front: false,
	used_for_sort_by: false,
	is_filterable: false,
	is_filterable_in_search: false,
	is_used_in_grid: false,
	is_visible_in_grid: false,
	is_filterable_in_grid: false,
	position: 0,
	is_searchable: '0',
	is_visible_in_advanced_search: '0',
	is_comparable: '0',
	is_used_for_promo_rules: '0',
	is_visible_on_front: '0',
	used_in_product_listing: '0',
};

export function presentOptions(attribute: Attribute, storeId: number): Json[] {
	if (!hasOptionTable(attribute)) return attribute.fixedOptions ?? [];
	const options = [...attribute.options.values()]
		.sort((a, b) => a.sortOrder - b.sortOrder)
		.map(({ id, labels }) => ({ label: labels.get(storeId) ?? labels.get(0), value: String(id) }));
	return [{ label: ' ', value: '' }, ...options];
}

function models(attribute: Attribute): Json {
	const eav = 'Magento\\Eav\\Model\\Entity\\Attribute';
	const backends: Record<string, string> = {
		multiselect: `${eav}\\Backend\\ArrayBackend`,
		date: `${eav}\\Backend\\Datetime`,
		datetime: `${eav}\\Backend\\Datetime`,
		price: 'Magento\\Catalog\\Model\\Product\\Attribute\\Backend\\Price',
	};
	const source = hasOptionTable(attribute) ? 'Table' : attribute.input === 'boolean' && 'Boolean';
	return {
		backend_model: backends[attribute.input ?? ''],
		source_model: source ? `${eav}\\Source\\${source}` : undefined,
	};
}

/** The short form, in which a set lists its attributes. */
export function presentEavAttribute(attribute: Attribute, storeId: number): Json {
	return {
		attribute_id: attribute.id,
		attribute_code: attribute.code,
		frontend_input: attribute.input,
		entity_type_id: String(PRODUCT_ENTITY_TYPE_ID),
		is_required: attribute.required,
		options: presentOptions(attribute, storeId),
		is_user_defined: attribute.userDefined,
		default_frontend_label: attribute.label,
		frontend_labels: attribute.storeLabels,
		backend_type: attribute.backend,
		...models(attribute),
		default_value: attribute.defaultValue,
		is_unique: attribute.unique ? '1' : '0',
		validation_rules: [],
	};
}

export function presentAttribute(attribute: Attribute, storeId: number): Json {
	return {
		extension_attributes: { is_pagebuilder_enabled: false },
		...DEFAULT_SETTINGS,
		...attribute.settings,
		apply_to: attribute.applyTo,
		is_visible: attribute.visible,
		scope: attribute.scope,
		...presentEavAttribute(attribute, storeId),
	};
}
