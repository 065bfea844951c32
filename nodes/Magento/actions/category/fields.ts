import type { INodeProperties } from 'n8n-workflow';
import type { CategoryRecord } from '../../../../lib/magento/records';
import type { Item } from '../../../shared/actions/item';
import { categoryField } from '../../pickers';
import { isSimplified } from '../listing';
import { flattened } from '../record-fields';

export const categoryPath = (id: number): string => `/V1/categories/${id}`;

export const parentField: INodeProperties = {
	...categoryField,
	displayName: 'Parent Category',
	name: 'parent',
};

export const TEXT_FIELDS: INodeProperties[] = [
	{
		displayName: 'Description',
		name: 'description',
		type: 'string',
		typeOptions: { rows: 4 },
		default: '',
	},
	{ displayName: 'Meta Description', name: 'meta_description', type: 'string', default: '' },
	{ displayName: 'Meta Keywords', name: 'meta_keywords', type: 'string', default: '' },
	{ displayName: 'Meta Title', name: 'meta_title', type: 'string', default: '' },
];

export const CATEGORY_FIELDS: INodeProperties[] = [
	{ displayName: 'Active', name: 'is_active', type: 'boolean', default: true },
	{
		displayName: 'Anchor',
		name: 'is_anchor',
		type: 'boolean',
		default: true,
		description: 'Whether it also shows the products of its subcategories',
	},
	{ displayName: 'Include in Menu', name: 'include_in_menu', type: 'boolean', default: true },
	...TEXT_FIELDS,
	{ displayName: 'Position', name: 'position', type: 'number', default: 1 },
	{ displayName: 'URL Key', name: 'url_key', type: 'string', default: '' },
];

export function presentCategory(item: Item, category: CategoryRecord): object {
	if (!isSimplified(item)) return category;
	const columns = flattened(category);
	return { ...columns, is_anchor: Number(columns.is_anchor) === 1 };
}
