import type { INodeProperties } from 'n8n-workflow';
import { withRealOptions } from '../../../../lib/magento/attributes';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { Item } from '../../../shared/actions/item';
import { isSimplified } from '../listing';
import { valuesOf } from '../record-fields';

export const ATTRIBUTE_FIELDS: INodeProperties[] = [
	{ displayName: 'Comparable', name: 'is_comparable', type: 'boolean', default: false },
	{ displayName: 'Filterable', name: 'is_filterable', type: 'boolean', default: false },
	{ displayName: 'Position in Filters', name: 'position', type: 'number', default: 0 },
	{ displayName: 'Required', name: 'is_required', type: 'boolean', default: false },
	{
		displayName: 'Scope',
		name: 'scope',
		type: 'options',
		options: [
			{ name: 'Global', value: 'global' },
			{ name: 'Store View', value: 'store' },
			{ name: 'Website', value: 'website' },
		],
		default: 'global',
		description: 'Where its value can differ. An axis of a configurable product must be global.',
	},
	{ displayName: 'Searchable', name: 'is_searchable', type: 'boolean', default: false },
	{ displayName: 'Unique', name: 'is_unique', type: 'boolean', default: false },
	{
		displayName: 'Used in Product Listing',
		name: 'used_in_product_listing',
		type: 'boolean',
		default: false,
	},
	{
		displayName: 'Visible on Product Page',
		name: 'is_visible_on_front',
		type: 'boolean',
		default: false,
	},
];

/** Magento types these flags as text. */
const TEXT_FLAGS = [
	'is_comparable',
	'is_searchable',
	'is_unique',
	'used_in_product_listing',
	'is_visible_on_front',
];

export function attributeSettingsOf(item: Item): object {
	return Object.fromEntries(
		Object.entries(valuesOf(item.options('fields'), ATTRIBUTE_FIELDS)).map(([name, value]) => [
			name,
			TEXT_FLAGS.includes(name) ? String(Number(value)) : value,
		]),
	);
}

export function attributeCodeOf(item: Item, name = 'attribute', label = 'Attribute'): string {
	const code = item.text(name, label).toLowerCase();
	item.about({ attribute: code });
	return code;
}

export function presentAttribute(item: Item, attribute: AttributeRecord): object {
	if (!isSimplified(item)) return attribute;
	const held = new Map<string, unknown>(Object.entries(attribute));
	return {
		attribute_id: attribute.attribute_id,
		attribute_code: attribute.attribute_code,
		label: attribute.default_frontend_label ?? null,
		frontend_input: attribute.frontend_input ?? null,
		is_user_defined: attribute.is_user_defined,
		...Object.fromEntries(
			ATTRIBUTE_FIELDS.map(({ name, type }) => [
				name,
				type === 'boolean' ? Number(held.get(name)) > 0 : held.get(name),
			]),
		),
		options: withRealOptions(attribute).options.map(({ label }) => label),
	};
}
