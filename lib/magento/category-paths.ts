import { collect, indexBy } from '../collections';
import type { MagentoClient } from './client';
import type { CategoryRecord } from './records';

/** The invisible parent of the stores' root categories. */
export const TOP_CATEGORY_ID = 1;

export interface CategoryPath {
	id: number;
	/** From the store's root category down to the category itself. */
	names: string[];
}

export async function readCategoryPaths(client: MagentoClient): Promise<CategoryPath[]> {
	const categories = await collect(
		client.pages<CategoryRecord>({
			path: '/V1/categories/list',
			search: { sort: [{ field: 'entity_id', direction: 'ASC' }] },
			fields: 'id,name,path',
		}),
	);
	const byId = indexBy(categories, ({ id }) => String(id));
	return categories
		.filter(({ id }) => id !== TOP_CATEGORY_ID)
		.map(({ id, path }) => ({
			id,
			names: path
				.split('/')
				.slice(1)
				.map((step) => byId.get(step)?.name ?? step),
		}));
}
