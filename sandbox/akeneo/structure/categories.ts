import { unprocessable } from '../core/errors';
import type { Category } from '../core/records';
import { resolveCode } from '../core/references';
import type { PimState } from '../core/state';
import { flag } from '../http/route';
import { among, equalsBoolean, textValue, updatedAfter } from '../http/search';
import { CODED_FIELDS } from './resource';
import type { Resource } from './resource';

/** Everything below the given categories, parents first. `null` stands above the roots. */
export function categoriesBelow(pim: PimState, tops: Array<string | null>): Category[] {
	const children = new Map<string | null, Category[]>();
	for (const category of pim.categories.all()) {
		if (!children.get(category.parent)?.push(category)) children.set(category.parent, [category]);
	}
	const below = (code: string | null): Category[] =>
		(children.get(code) ?? []).flatMap((child) => [child, ...below(child.code)]);
	return tops.flatMap(below);
}

export function existingCategory(pim: PimState, code: string): string {
	const category = pim.categories.get(code);
	if (!category) throw unprocessable(`Category "${code}" does not exist.`);
	return category.code;
}

export const categories: Resource<Category> = {
	path: '/categories',
	kind: 'category',
	subject: 'categories',
	noun: 'Category',
	fields: { ...CODED_FIELDS, parent: ['text'], updated: ['ignored'] },
	table: ({ pim }) => pim.categories,
	list: ({ pim }) => categoriesBelow(pim, [null]),
	filters: (pim) => ({
		code: { IN: among((category) => category.code) },
		is_root: { '=': equalsBoolean((category) => category.parent === null) },
		updated: { '>': updatedAfter },
		parent: {
			// Akeneo returns all descendants, not only the children.
			'=': (condition) => {
				const below = new Set(categoriesBelow(pim, [existingCategory(pim, textValue(condition))]));
				return (category) => below.has(category);
			},
		},
	}),
	settle({ pim, record, reject }) {
		if (record.parent === null) return;
		record.parent = resolveCode(pim.categories, 'parent', 'category', record.parent);
		for (
			let above = pim.categories.get(record.parent);
			above;
			above = pim.categories.get(above.parent)
		) {
			if (above.code === record.code) reject('parent', 'Cannot set child as parent to node');
		}
	},
	extras(call, record) {
		const { pim } = call;
		const position = () =>
			pim.categories
				.all()
				.filter(({ parent }) => parent === record.parent)
				.indexOf(record) + 1;
		return {
			updated: pim.clock.iso(record.updated),
			// An empty map comes out as a list (pim-community-dev pull 19335).
			labels: Object.keys(record.labels).length > 0 ? record.labels : [],
			position: flag(call, 'with_position') ? position() : undefined,
			values: flag(call, 'with_enriched_attributes') ? {} : undefined,
		};
	},
};
