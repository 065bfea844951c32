import type { INodeProperties } from 'n8n-workflow';
import { locator } from '../../../shared/actions/locator';
import { mapperField } from '../../../shared/actions/mapper';
import type { Item } from '../../../shared/actions/item';
import { attributeSetField } from '../../pickers';

export const productField = locator({
	displayName: 'Product',
	name: 'product',
	search: 'searchProducts',
	idName: 'SKU',
	example: 'SHIRT-1',
});

/** The SKU in the `productField`, which any failure of the item then names. */
export function skuOf(item: Item): string {
	const sku = item.text('product', 'Product');
	item.about({ sku });
	return sku;
}

export const mappingFields: INodeProperties[] = [
	{
		...attributeSetField,
		required: false,
		default: { mode: 'id', value: 'Default' },
		description:
			"Decides which fields are offered below. A new product gets this set, unless it has a field 'attribute_set'.",
	},
	{
		...mapperField('getProductFields', ['attributeSet.value']),
		description:
			'Fields are named by attribute code. Options go by label or ID, categories by name, path or ID, and lists may be separated by commas.',
	},
];

/** Where the product may exist, the set that is shown looks as if it would replace the product's. */
export const updateMappingFields: INodeProperties[] = mappingFields.map((field) =>
	field.name === attributeSetField.name
		? { ...field, hint: 'A product that exists keeps its own set' }
		: field,
);
