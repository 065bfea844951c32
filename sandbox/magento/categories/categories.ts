import { ScopedValues } from '../eav/scoped-values';
import type { BackendType } from '../eav/values';
import { noSuchEntity } from '../rest/errors';

export interface Category {
	id: number;
	parentId: number;
	position: number;
	createdAt: string;
	updatedAt: string;
	/** The name and the two flags are here too. */
	values: ScopedValues;
	childIds: Set<number>;
}

export const TOP_CATEGORY_ID = 1;
export const ROOT_CATEGORY_ID = 2;

/** In the order in which a category lists them. All but `is_anchor` can differ per view. */
export const CATEGORY_ATTRIBUTES = new Map<string, BackendType>([
	['name', 'varchar'],
	['is_active', 'int'],
	['include_in_menu', 'int'],
	['description', 'text'],
	['image', 'varchar'],
	['meta_title', 'varchar'],
	['meta_keywords', 'text'],
	['meta_description', 'text'],
	['display_mode', 'varchar'],
	['landing_page', 'int'],
	['is_anchor', 'int'],
	['path', 'static'],
	['custom_design', 'varchar'],
	['custom_design_from', 'datetime'],
	['custom_design_to', 'datetime'],
	['page_layout', 'varchar'],
	['children_count', 'static'],
	['default_sort_by', 'varchar'],
	['custom_use_parent_settings', 'int'],
	['custom_apply_to_products', 'int'],
	['filter_price_range', 'decimal'],
	['url_key', 'varchar'],
	['url_path', 'static'],
]);

export const TOP_LEVEL_CODES = ['name', 'is_active', 'include_in_menu'] as const;

export function newCategory(id: number, parentId: number, position: number, now: string): Category {
	const values = new ScopedValues();
	values.set('include_in_menu', 0, '1');
	return { id, parentId, position, createdAt: now, updatedAt: now, values, childIds: new Set() };
}

export class Categories {
	readonly byId = new Map<number, Category>();

	constructor(now: string) {
		const top = newCategory(TOP_CATEGORY_ID, 0, 0, now);
		top.values.set('name', 0, 'Root Catalog');
		const root = newCategory(ROOT_CATEGORY_ID, TOP_CATEGORY_ID, 1, now);
		root.values.set('name', 0, 'Default Category');
		root.values.set('is_active', 0, '1');
		root.values.set('display_mode', 0, 'PRODUCTS');
		this.put(top);
		this.put(root);
	}

	require(id: number): Category {
		const category = this.byId.get(id);
		if (!category) throw noSuchEntity('id', id);
		return category;
	}

	/** Adds a category, or replaces the one with its id, under the parent that it names. */
	put(category: Category): void {
		const previous = this.byId.get(category.id);
		if (previous) this.byId.get(previous.parentId)?.childIds.delete(category.id);
		this.byId.set(category.id, category);
		this.byId.get(category.parentId)?.childIds.add(category.id);
	}

	remove({ id, parentId }: Category): void {
		this.byId.get(parentId)?.childIds.delete(id);
		this.byId.delete(id);
	}

	/** In order of position. */
	children({ childIds }: Category): Category[] {
		return [...childIds]
			.map((id) => this.require(id))
			.sort((a, b) => a.position - b.position || a.id - b.id);
	}

	/** The category and all below it, parents first. */
	subtree(category: Category): Category[] {
		const found = [category];
		for (const { childIds } of found) for (const id of childIds) found.push(this.require(id));
		return found;
	}

	/** From the top down to the category itself. */
	lineage(category: Category): Category[] {
		const parent = this.byId.get(category.parentId);
		return parent ? [...this.lineage(parent), category] : [category];
	}
}
