import type { MagentoClient } from '../../../../lib/magento/client';
import type { CategoryRecord, CustomAttribute } from '../../../../lib/magento/records';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { categoryField, storeViewField, storeViewOf } from '../../pickers';
import {
	checkKept,
	clearField,
	clearedOf,
	customAttributesField,
	customAttributesOf,
	recordFields,
	requireChanges,
	valuesOf,
} from '../record-fields';
import type { Values } from '../record-fields';
import { CATEGORY_FIELDS, TEXT_FIELDS, categoryPath, parentField, presentCategory } from './fields';
import { categoryIdOf, finderOf, otherCategoryIdOf } from './finder';

function bodyOf(values: Values, custom: CustomAttribute[]): object {
	const { parent_id, name, is_active, include_in_menu, position, ...attributes } = values;
	const known = Object.entries(attributes).map(([code, value]) => ({
		attribute_code: code,
		value: typeof value === 'boolean' ? Number(value) : value,
	}));
	const own = { parent_id, name, is_active, include_in_menu, position };
	return { category: { ...own, custom_attributes: [...known, ...custom] } };
}

export const create: ItemOperation<MagentoClient> = {
	name: 'Create',
	value: 'create',
	action: 'Create category',
	description: 'Create a category with its global values, active and in the menu by default',
	fields: [
		{ displayName: 'Name', name: 'name', type: 'string', default: '', required: true },
		{ ...parentField, required: false, description: "Leave it empty for the shop's root category" },
		recordFields(CATEGORY_FIELDS),
		customAttributesField,
		simplifyField,
	],
	async execute(item, client) {
		const name = item.text('name', 'Name');
		item.about({ category: name });
		const finder = await finderOf(client);
		const values = {
			parent_id:
				(await otherCategoryIdOf(item, client, parentField)) ?? (await finder.onlyRootId()),
			name,
			is_active: true,
			include_in_menu: true,
			...valuesOf(item.options('fields'), CATEGORY_FIELDS),
		};
		const custom = customAttributesOf(item);
		const body = bodyOf(values, custom);
		const saved = await client.json<CategoryRecord>({
			method: 'POST',
			path: '/V1/categories',
			body,
		});
		finder.add(saved);
		checkKept(custom, saved);
		return presentCategory(item, saved);
	},
};

export const update: ItemOperation<MagentoClient> = {
	name: 'Update',
	value: 'update',
	action: 'Update category',
	description: "Change a category's global values, or those of one store view",
	fields: [
		categoryField,
		{
			displayName: 'Name',
			name: 'name',
			type: 'string',
			default: '',
			description: 'Leave it empty to keep the name',
		},
		recordFields(CATEGORY_FIELDS),
		customAttributesField,
		clearField(TEXT_FIELDS),
		storeViewField,
		simplifyField,
	],
	async execute(item, client) {
		const id = await categoryIdOf(item, client);
		const name = item.optionalText('name', 'Name');
		const values = {
			...clearedOf(item, TEXT_FIELDS, null),
			...valuesOf(item.options('fields'), CATEGORY_FIELDS),
			...(name !== undefined && { name }),
		};
		const custom = customAttributesOf(item);
		requireChanges(values, custom);
		const storeView = storeViewOf(item);
		const request = { path: categoryPath(id), storeView, body: bodyOf(values, custom) };
		const saved = await client.json<CategoryRecord>({ method: 'PUT', ...request });
		if (name !== undefined && storeView === 'all') (await finderOf(client)).forget();
		checkKept(custom, saved);
		return presentCategory(item, saved);
	},
};
