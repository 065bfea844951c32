import { cellOf, invalidAttributeName } from '../eav/values';
import { MagentoError } from '../rest/errors';
import { int, optional, pathOverride, routesFor } from '../rest/input';
import type { Route, RouteCall } from '../rest/route';
import { search } from '../search/search';
import type { Column } from '../search/search';
import type { MagentoState } from '../state';
import { CATEGORY_ATTRIBUTES, ROOT_CATEGORY_ID, TOP_CATEGORY_ID } from './categories';
import type { Category } from './categories';
import { attributeValue, levelOf, presentCategory, presentTree } from './present';
import { categoryInput, moveCategory, saveCategory } from './save';

const route = routesFor('Magento_Catalog::categories');

function columnOf(field: string, { state, store }: RouteCall): Column<Category> | undefined {
	const columns = new Map<string, Column<Category>>([
		['entity_id', ({ id }) => id],
		['parent_id', ({ parentId }) => parentId],
		['position', ({ position }) => position],
		['level', (category) => levelOf(category, state.categories)],
		['created_at', ({ createdAt }) => createdAt],
		['updated_at', ({ updatedAt }) => updatedAt],
	]);
	const type = field === 'children_count' ? 'int' : CATEGORY_ATTRIBUTES.get(field);
	if (!type) return columns.get(field);
	return (category) => cellOf(type, attributeValue(category, field, store.id, state.categories));
}

function deleteCategory(category: Category, state: MagentoState): true {
	if (category.id <= ROOT_CATEGORY_ID)
		throw new MagentoError(400, 'Cannot delete category with id %1', [category.id]);
	for (const doomed of state.categories.subtree(category)) {
		for (const product of state.products.inCategory(doomed.id)) {
			const categories = product.categories.filter(({ id }) => id !== doomed.id);
			state.products.put({ ...product, categories });
		}
		state.urlRewrites.release(`category ${doomed.id}`);
		state.categories.remove(doomed);
	}
	return true;
}

export const categoryRoutes: Route[] = [
	route(
		'GET /V1/categories',
		{ rootCategoryId: optional(int), depth: optional(int) },
		({ rootCategoryId, depth = Infinity }, { state, store }) => {
			const id = rootCategoryId ?? (store.id === 0 ? TOP_CATEGORY_ID : ROOT_CATEGORY_ID);
			return presentTree(state.categories.require(id), depth, store.id, state);
		},
	),
	route('GET /V1/categories/list', {}, (_, call) =>
		search(call, {
			rows: [...call.state.categories.byId.values()],
			column: (field) => columnOf(field, call),
			unknownField: invalidAttributeName,
			present: (category) => presentCategory(category, call.store.id, call.state),
		}),
	),
	route(
		'GET /V1/categories/:categoryId',
		{ categoryId: int, storeId: optional(int) },
		({ categoryId, storeId }, { state, store }) =>
			presentCategory(state.categories.require(categoryId), storeId ?? store.id, state),
	),
	route('POST /V1/categories', { category: categoryInput }, ({ category }, call) =>
		presentCategory(saveCategory(category, call), call.store.id, call.state),
	),
	route('PUT /V1/categories/:id', { category: categoryInput }, ({ category }, call) => {
		const inPath = pathOverride(call, 'id');
		const id = inPath === undefined ? category.id : int.read(inPath, call);
		return presentCategory(saveCategory({ ...category, id }, call), call.store.id, call.state);
	}),
	route(
		'PUT /V1/categories/:categoryId/move',
		{ categoryId: int, parentId: int, afterId: optional(int) },
		({ categoryId, parentId, afterId }, { state }) => {
			const { categories } = state;
			moveCategory(categories.require(categoryId), categories.require(parentId), afterId, state);
			return true;
		},
	),
	route('DELETE /V1/categories/:categoryId', { categoryId: int }, ({ categoryId }, { state }) =>
		deleteCategory(state.categories.require(categoryId), state),
	),
];
