import type { MagentoClient } from '../../../../lib/magento/client';
import type { CategoryRecord } from '../../../../lib/magento/records';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { categoriesOf } from '../../lookups';
import { categoryField, storeViewField, storeViewOf } from '../../pickers';
import { withFlags, withIds } from '../filter-values';
import { fieldMenu, listFields, searchRecords } from '../listing';
import type { Listed } from '../listing';
import { categoryPath, presentCategory } from './fields';
import { categoryIdOf } from './finder';
import { productOperations } from './products.operations';
import { create, update } from './save.operations';
import { getTree, move, remove } from './tree.operations';

const SEARCHABLE = fieldMenu({
	is_active: 'Active',
	created_at: 'Created At',
	entity_id: 'ID',
	include_in_menu: 'Include in Menu',
	level: 'Level',
	name: 'Name',
	parent_id: 'Parent Category',
	position: 'Position',
	updated_at: 'Updated At',
	url_key: 'URL Key',
});

export const listedCategories = (item: Item, client: MagentoClient): Listed<CategoryRecord> => ({
	path: '/V1/categories/list',
	storeView: storeViewOf(item),
	key: 'entity_id',
	idOf: ({ id }) => id,
	resolve: async (condition) =>
		condition.field === 'parent_id'
			? withIds(condition, async () => categoriesOf(client))
			: withFlags(condition),
	present: (page) => page.map((one) => presentCategory(item, one)),
});

export const category: Resource<MagentoClient> = {
	name: 'Category',
	value: 'category',
	operations: [
		{
			name: 'Get',
			value: 'get',
			action: 'Get category',
			description: 'Retrieve a category by its ID, its name or its path',
			fields: [categoryField, storeViewField, simplifyField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const path = categoryPath(await categoryIdOf(item, client));
				return presentCategory(item, await client.json({ path, storeView: storeViewOf(item) }));
			},
		},
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many categories',
			description: 'Retrieve a flat list of categories',
			fields: [...listFields(SEARCHABLE), storeViewField, simplifyField],
			execute: async (item, client) => searchRecords(item, client, listedCategories(item, client)),
		},
		getTree,
		create,
		update,
		move,
		remove,
		...productOperations,
	],
};
