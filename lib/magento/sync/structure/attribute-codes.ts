import { shortHash } from '../../../text';

const CODE_MAX_LENGTH = 60;
const PREFIX = 'akeneo_';

const withParts = (stems: string[], parts: string[]): string[] =>
	stems.flatMap((stem) => parts.map((part) => `${stem}_${part}`));

/**
 * Magento refuses the name of any getter of its product model (Catalog/Model/Product/
 * ReservedAttributeList.php). It takes a few, such as `type_id`, that then break a product's save.
 */
const RESERVED = new Set([
	...withParts(
		['related', 'up_sell', 'cross_sell'],
		['products', 'product_ids', 'product_collection', 'link_collection'],
	),
	...withParts(['attribute'], ['default_value', 'set_id', 'text']),
	...withParts(['category'], ['collection', 'id', 'ids']),
	...withParts(['custom'], ['attribute', 'attributes', 'design_date', 'option', 'options']),
	...withParts(['data'], ['by_key', 'by_path', 'using_method']),
	...withParts(['id'], ['by_sku', 'field_name']),
	...withParts(['media'], ['attribute_values', 'attributes', 'config']),
	...withParts(['media_gallery'], ['entries', 'images']),
	...withParts(['option'], ['by_id', 'instance']),
	...withParts(['price'], ['info', 'model']),
	...withParts(['product'], ['entities_info', 'links', 'options_collection', 'type', 'url']),
	...withParts(['resource'], ['collection', 'name']),
	...withParts(['store', 'website'], ['id', 'ids']),
	...withParts(['type'], ['id', 'instance']),
	...withParts(['url'], ['in_store', 'model']),
	...withParts(['visible'], ['in_catalog_statuses', 'in_site_visibilities', 'statuses']),
	...withParts(['calculated_final', 'final', 'formated', 'formatted'], ['price']),
	...`attributes available_in_categories cache_id_tags cache_tags category collection created_in data
	default_attribute_set_id entity_id event_prefix exists_store_value_flag extension_attributes id
	identities is_salable is_virtual link_instance locked_attributes options orig_data position
	preconfigured_values qty resource row_id stock_data store stored_data tier_prices updated_in
	website_store_ids`.split(/\s+/),
]);

/** The admin's product form keeps `container_` for itself (Eav/Model/Validator/Attribute/Code.php). */
const WELL_FORMED = /^(?!container_)[a-z][a-z0-9_]*$/;

export function canCreate(code: string): boolean {
	return WELL_FORMED.test(code) && code.length <= CODE_MAX_LENGTH && !RESERVED.has(code);
}

/** For a field that cannot have its own code. A hash keeps it apart from any that is taken. */
export function spareCode(code: string, taken: Set<string>): string {
	const prefixed = PREFIX + code;
	if (canCreate(prefixed) && !taken.has(prefixed)) return prefixed;
	const hash = `_${shortHash(code, 6)}`;
	return prefixed.replace(/[^a-z0-9_]/g, '_').slice(0, CODE_MAX_LENGTH - hash.length) + hash;
}
