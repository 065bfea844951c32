import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { isBlank, parseBoolean, parseInteger } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { CategoryRecord } from '../../../../lib/magento/records';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { categoryField, storeViewField, storeViewOf } from '../../pickers';
import { categoryPath, parentField, presentCategory } from './fields';
import { categoryIdOf, finderOf, otherCategoryIdOf } from './finder';

const topField: INodeProperties = {
	...categoryField,
	required: false,
	description: "Leave it empty for the store view's root category, or all of them under 'all'",
};

const afterField: INodeProperties = {
	...categoryField,
	displayName: 'Place After',
	name: 'after',
	required: false,
	description: 'A subcategory of the new parent. Leave it empty for the last place.',
};

export const getTree: ItemOperation<MagentoClient> = {
	name: 'Get Tree',
	value: 'getTree',
	action: 'Get category tree',
	description: "Retrieve a category with its subcategories nested in 'children_data'",
	fields: [
		topField,
		{
			displayName: 'Depth',
			name: 'depth',
			type: 'number',
			typeOptions: { minValue: 0 },
			default: 0,
			description: 'How many levels of subcategories to include. 0 means all.',
		},
		storeViewField,
	],
	async execute(item, client) {
		const depth = item.parameter('depth');
		const query = {
			rootCategoryId: await otherCategoryIdOf(item, client, topField),
			depth: (!isBlank(depth) && parseInteger(depth, 'Depth')) || undefined,
		};
		return client.json<object>({ path: '/V1/categories', query, storeView: storeViewOf(item) });
	},
};

export const move: ItemOperation<MagentoClient> = {
	name: 'Move',
	value: 'move',
	action: 'Move category',
	description: 'Move a category with its subcategories to another parent or place',
	fields: [categoryField, parentField, afterField, simplifyField],
	async execute(item, client) {
		const path = categoryPath(await categoryIdOf(item, client));
		const finder = await finderOf(client);
		const parentId = await finder.idOf(item.text('parent', 'Parent Category'), 'Parent Category');
		const afterId = await otherCategoryIdOf(item, client, afterField);
		const sibling = afterId && (await client.json<CategoryRecord>({ path: categoryPath(afterId) }));
		if (sibling && sibling.parent_id !== parentId) {
			throw new InputError(
				"'Place After' is not a subcategory of 'Parent Category'",
				'Choose one that is, or leave it empty.',
			);
		}
		await client.json({ method: 'PUT', path: `${path}/move`, body: { parentId, afterId } });
		finder.forget();
		return presentCategory(item, await client.json({ path }));
	},
};

export const remove: ItemOperation<MagentoClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete category',
	description: 'Delete a category. Its products stay in the catalog.',
	fields: [
		categoryField,
		{
			displayName: 'Delete Subcategories',
			name: 'withSubcategories',
			type: 'boolean',
			default: false,
			description: 'Whether to delete its subcategories too, instead of refusing if it has any',
		},
	],
	async execute(item, client) {
		const id = await categoryIdOf(item, client);
		const { name } = await client.json<CategoryRecord>({ path: categoryPath(id) });
		if (!parseBoolean(item.parameter('withSubcategories') ?? false, 'Delete Subcategories')) {
			// The category's own `children` leaves out the inactive ones (seen on 2.4.4).
			const { total } = await client.search({
				path: '/V1/categories/list',
				search: { groups: [[{ field: 'parent_id', value: id }]], pageSize: 1 },
			});
			if (total > 0) {
				throw new InputError(
					`The category "${name}" has subcategories`,
					"Move them first, or switch on 'Delete Subcategories'.",
				);
			}
		}
		await client.json({ method: 'DELETE', path: categoryPath(id) });
		(await finderOf(client)).forget();
		return { deleted: true, id, name };
	},
};
