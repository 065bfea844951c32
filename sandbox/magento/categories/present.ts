import { formatUrlKey } from '../eav/url-rewrites';
import type { Json } from '../rest/route';
import type { MagentoState } from '../state';
import { CATEGORY_ATTRIBUTES, TOP_LEVEL_CODES } from './categories';
import type { Categories, Category } from './categories';

export function idPath(category: Category, categories: Categories): string {
	return categories
		.lineage(category)
		.map(({ id }) => id)
		.join('/');
}

export function levelOf(category: Category, categories: Categories): number {
	return categories.lineage(category).length - 1;
}

/** The path of a lineage. The top and a store's root are no part of it. */
export function urlPath(lineage: Category[], storeId: number): string {
	return lineage
		.slice(2)
		.map(({ values }) => formatUrlKey(values.get('url_key', storeId) ?? ''))
		.join('/');
}

export function attributeValue(
	category: Category,
	code: string,
	storeId: number,
	categories: Categories,
): string | undefined {
	if (code === 'path') return idPath(category, categories);
	if (code === 'children_count') return String(categories.subtree(category).length - 1);
	if (code === 'url_path') return urlPath(categories.lineage(category), storeId) || undefined;
	return category.values.get(code, storeId);
}

function flag({ values }: Category, code: string, storeId: number): boolean | undefined {
	const value = values.get(code, storeId);
	return value === undefined ? undefined : value !== '0';
}

function summary(category: Category, storeId: number, categories: Categories): Json {
	return {
		id: category.id,
		parent_id: category.parentId,
		name: category.values.get('name', storeId),
		is_active: flag(category, 'is_active', storeId),
		position: category.position,
		level: levelOf(category, categories),
	};
}

const CUSTOM_CODES = [...CATEGORY_ATTRIBUTES.keys()].slice(TOP_LEVEL_CODES.length);

export function presentCategory(category: Category, storeId: number, state: MagentoState): Json {
	const { categories } = state;
	return {
		...summary(category, storeId, categories),
		children: categories
			.children(category)
			.filter((child) => flag(child, 'is_active', storeId))
			.map(({ id }) => id)
			.join(),
		created_at: category.createdAt,
		updated_at: category.updatedAt,
		path: idPath(category, categories),
		include_in_menu: flag(category, 'include_in_menu', storeId),
		custom_attributes: CUSTOM_CODES.map((code) => ({
			attribute_code: code,
			value: attributeValue(category, code, storeId, categories),
		})).filter(({ value }) => value !== undefined),
	};
}

/** An anchor category also holds the products of those below it. Positions are by product id. */
export function productPositions(category: Category, state: MagentoState): Map<number, number> {
	const isAnchor = category.values.get('is_anchor') === '1';
	const positions = new Map<number, number>();
	for (const { id } of isAnchor ? state.categories.subtree(category) : [category])
		for (const product of state.products.inCategory(id))
			if (!positions.has(product.id))
				positions.set(product.id, product.categories.find((one) => one.id === id)?.position ?? 0);
	return positions;
}

export function presentTree(
	category: Category,
	depth: number,
	storeId: number,
	state: MagentoState,
): Json {
	const children = depth > 0 ? state.categories.children(category) : [];
	return {
		...summary(category, storeId, state.categories),
		is_active: flag(category, 'is_active', storeId) ?? null,
		product_count: productPositions(category, state).size,
		children_data: children.map((child) => presentTree(child, depth - 1, storeId, state)),
	};
}
