import type { INodeProperties } from 'n8n-workflow';
import type { OroClient } from '../../../../lib/oro/client';
import { defaultText, readCategoryTree, textIn } from '../../../../lib/oro/structure-lists';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { categoryLocator } from '../../pickers';
import { ID_FILTER } from '../listing';
import { getAllOperation, getOperation } from '../records';
import type { Kind } from '../records';
import { numericId } from '../references';

export const kind: Kind = {
	type: 'categories',
	noun: 'category',
	plural: 'categories',
	locator: categoryLocator(),
	resolve: numericId,
	// They cannot be filtered or sorted by time (seen on Oro 6.1.11).
	filters: { ...ID_FILTER, parentCategory: ['Parent Category ID', 'list'] },
	include: ['titles', 'titles.localization'],
	storefront: { type: 'mastercatalogcategories' },
	simplify(flat, record, included) {
		if (flat.titles === undefined) return flat;
		const rows = included.all(record, 'titles');
		const translated = rows.flatMap((row) => {
			const code = textIn(included.one(row, 'localization'), 'formattingCode');
			return code && !row.attributes?.fallback ? [[code, textIn(row, 'string')]] : [];
		});
		return { title: defaultText(rows), ...flat, titles: Object.fromEntries(translated) };
	},
};

const getTree: ItemOperation<OroClient> = {
	name: 'Get Tree',
	value: 'getTree',
	action: 'Get category tree',
	description: 'Retrieve every category with its parent and its path of titles',
	fields: [],
	execute: async (_item, client) =>
		(await readCategoryTree(client)).map(({ id, parentId = null, path }) => ({
			id,
			title: path.at(-1),
			parentCategory: parentId,
			path: path.join(' / '),
			level: path.length - 1,
		})),
};

const readOnlyNotice: INodeProperties = {
	displayName:
		"Oro's API cannot create, change or delete categories. Do that in the back office, under Products > Master Catalog. To put a product in a category, update the product.",
	name: 'readOnlyNotice',
	type: 'notice',
	default: '',
};

export const category: Resource<OroClient> = {
	name: 'Category',
	value: 'category',
	operations: [getAllOperation(kind), getOperation(kind), getTree].map((operation) => ({
		...operation,
		fields: [readOnlyNotice, ...operation.fields],
	})),
};
