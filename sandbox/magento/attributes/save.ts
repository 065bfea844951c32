import { asVarchar } from '../eav/sql';
import type { BackendType } from '../eav/values';
import { invalidField, MagentoError, requiredField } from '../rest/errors';
import type { MagentoState } from '../state';
import { hasOptionTable, newAttribute, YES_NO } from './attribute';
import type { Attribute } from './attribute';
import { LAST_BUILT_IN_ID } from './built-in';
import { settingsInput } from './input';
import type { AttributeInput, OptionInput } from './input';

export const INPUT_TYPES = new Map<string, { label: string; backend: BackendType }>([
	['text', { label: 'Text Field', backend: 'varchar' }],
	['textarea', { label: 'Text Area', backend: 'text' }],
	['texteditor', { label: 'Text Editor', backend: 'static' }],
	['pagebuilder', { label: 'Page Builder', backend: 'static' }],
	['date', { label: 'Date', backend: 'datetime' }],
	['datetime', { label: 'Date and Time', backend: 'datetime' }],
	['boolean', { label: 'Yes/No', backend: 'int' }],
	['multiselect', { label: 'Multiple Select', backend: 'text' }],
	['select', { label: 'Dropdown', backend: 'int' }],
	['price', { label: 'Price', backend: 'decimal' }],
	['media_image', { label: 'Media Image', backend: 'varchar' }],
	['swatch_visual', { label: 'Visual Swatch', backend: 'int' }],
	['swatch_text', { label: 'Text Swatch', backend: 'int' }],
	['weee', { label: 'Fixed Product Tax', backend: 'static' }],
]);

/** Magento reserves the name of each getter of its product model, bar a few such as `type_id`. */
const RESERVED_CODES = new Set(
	`position store_id attribute_set_id id_by_sku category category_id category_ids
	category_collection website_ids store_ids attributes qty price_model price_info tier_prices
	formated_price formatted_price final_price calculated_final_price related_products
	related_product_ids related_product_collection related_link_collection up_sell_products
	up_sell_product_ids up_sell_product_collection up_sell_link_collection cross_sell_products
	cross_sell_product_ids cross_sell_product_collection cross_sell_link_collection product_links
	media_attributes media_attribute_values media_gallery_images media_config media_gallery_entries
	visible_in_catalog_statuses visible_statuses visible_in_site_visibilities is_salable
	attribute_text custom_design_date product_url url_in_store url_model type_instance link_instance
	option_instance option_by_id options product_options_collection custom_options custom_option
	default_attribute_set_id preconfigured_values product_entities_info identities cache_tags
	extension_attributes custom_attributes custom_attribute store locked_attributes resource
	resource_collection resource_name collection website_store_ids attribute_default_value
	exists_store_value_flag id id_field_name entity_id data data_by_key data_by_path
	data_using_method orig_data stored_data event_prefix is_virtual available_in_categories
	cache_id_tags`.split(/\s+/),
);

function checkNewCode(code: string, state: MagentoState): void {
	if (code.length > 60)
		throw new MagentoError(
			400,
			'An attribute code must not be less than 1 and more than 60 characters.',
		);
	if (!/^[a-z][a-z0-9_]*$/.test(code)) throw invalidField('attribute_code', code);
	if (code.startsWith('container_'))
		throw new MagentoError(
			400,
			'"container_" prefix is reserved by the system and cannot be used in attribute code names.',
		);
	if (RESERVED_CODES.has(code))
		throw new MagentoError(
			400,
			"The attribute code '%1' is reserved by system. Please try another attribute code",
			[code],
		);
	if (state.attributes.byCode.has(code))
		throw new MagentoError(400, '%1 already exists.', ['Attribute with the same code']);
}

function create(sent: AttributeInput, label: string | undefined, state: MagentoState): Attribute {
	if (!label) throw requiredField('frontend_label');
	const code = sent.attribute_code || label.toLowerCase().replace(/[^a-z0-9_]/g, '_');
	const input = sent.frontend_input ?? '';
	const type = INPUT_TYPES.get(input);
	if (!type) throw invalidField('frontend_input', sent.frontend_input ?? null);
	checkNewCode(code, state);
	return newAttribute({
		id: state.nextId('attribute', LAST_BUILT_IN_ID),
		code,
		input: input.startsWith('swatch_') ? 'select' : input,
		backend: type.backend,
		userDefined: true,
		fixedOptions: input === 'boolean' ? YES_NO : undefined,
	});
}

/** Writes an option whole: the labels that are not sent are lost. Returns its id. */
export function writeOption(
	attribute: Attribute,
	sent: OptionInput,
	state: MagentoState,
	id = state.nextId('attribute_option', 3),
): number {
	const labels = new Map([[0, asVarchar(sent.label ?? '')]]);
	for (const { store_id: storeId, label } of sent.store_labels ?? [])
		if (label && state.stores.byId(storeId ?? 0)) labels.set(storeId ?? 0, asVarchar(label));
	attribute.options.set(id, { id, sortOrder: sent.sort_order ?? 0, labels });
	if (sent.is_default) attribute.defaultValue = String(id);
	return id;
}

export function saveAttribute(sent: AttributeInput, state: MagentoState): Attribute {
	const labels = (sent.frontend_labels ?? []).map(({ store_id, label }) => ({
		store_id: store_id ?? 0,
		label: asVarchar(label ?? ''),
	}));
	const label = sent.default_frontend_label || labels.find((one) => one.store_id === 0)?.label;
	const attribute = sent.attribute_id
		? state.attributes.require(sent.attribute_code ?? sent.attribute_id)
		: create(sent, label, state);

	if (label) attribute.label = asVarchar(label);
	if (labels.length > 0) attribute.storeLabels = labels.filter((one) => one.store_id && one.label);
	if (sent.scope === 'global' || sent.scope === 'website' || sent.scope === 'store')
		attribute.scope = sent.scope;
	attribute.required = sent.is_required ?? attribute.required;
	attribute.visible = sent.is_visible ?? attribute.visible;
	attribute.applyTo = sent.apply_to ?? attribute.applyTo;
	attribute.defaultValue = sent.default_value ?? attribute.defaultValue;
	if (sent.is_unique) attribute.unique = sent.is_unique !== '0';
	for (const [name, value] of Object.entries(sent))
		if (name in settingsInput && value !== null) attribute.settings[name] = value;

	for (const option of hasOptionTable(attribute) ? (sent.options ?? []) : []) {
		attribute.defaultValue ??= '';
		if (!option.label?.trim()) continue;
		writeOption(attribute, option, state, attribute.options.get(Number(option.value))?.id);
	}
	state.attributes.add(attribute);
	return attribute;
}
