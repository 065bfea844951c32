import { collect, indexBy } from '../../lib/collections';
import { Choices } from '../../lib/input/choices';
import { readAttributes, readAttributeSets } from '../../lib/magento/attributes';
import { readCategoryPaths } from '../../lib/magento/category-paths';
import type { CategoryPath } from '../../lib/magento/category-paths';
import type { MagentoClient } from '../../lib/magento/client';
import { readStoreViews, readWebsites } from '../../lib/magento/store-views';
import { perClient } from '../shared/actions/cache';

/** By code, with the admin's labels. Like the others here, it is read once in a run. */
export const attributesOf = perClient(async (client: MagentoClient) =>
	indexBy(await readAttributes(client), ({ attribute_code }) => attribute_code),
);

export const attributeSetsOf = perClient(
	async (client: MagentoClient) =>
		new Choices(await readAttributeSets(client), (set) => ({
			code: String(set.attribute_set_id),
			labels: [set.attribute_set_name],
		})),
);

export const storeViewsOf = perClient(
	async (client: MagentoClient) =>
		new Choices(await readStoreViews(client), ({ id, code, name }) => ({
			code,
			labels: [name, String(id)],
		})),
);

export const websitesOf = perClient(
	async (client: MagentoClient) =>
		new Choices(await readWebsites(client), ({ id, code, name }) => ({
			code,
			labels: [name, String(id)],
		})),
);

/** By id, by name, or by the end of a path such as `Men/Shirts`. */
export function categoryChoices(paths: CategoryPath[]): Choices<CategoryPath> {
	return new Choices(paths, ({ id, names }) => ({
		code: String(id),
		labels: names.flatMap((_, start) =>
			['/', ' / ', ' > '].map((separator) => names.slice(start).join(separator)),
		),
	}));
}

export const categoriesOf = perClient(async (client: MagentoClient) =>
	categoryChoices(await readCategoryPaths(client)),
);

export const customerGroupsOf = perClient(async (client: MagentoClient) => {
	const pages = client.pages<{ id: number; code: string }>({
		path: '/V1/customerGroups/search',
		search: { sort: [{ field: 'code', direction: 'ASC' }] },
	});
	return new Choices(await collect(pages), ({ id, code }) => ({
		code: String(id),
		labels: [code],
	}));
});
