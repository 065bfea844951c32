import { unique } from '../core/json';
import type { Entity, Product, Value, Values } from '../core/records';
import { libraryOf } from '../core/references';
import type { PimState } from '../core/state';

/** The record and its ancestors, the record first. */
export function lineage(pim: PimState, entity: Entity): Entity[] {
	const parent = pim.productModels.get(entity.parent);
	return parent ? [entity, ...lineage(pim, parent)] : [entity];
}

export function descendants(pim: PimState, modelCode: string): Entity[] {
	return pim.children
		.of(modelCode)
		.all()
		.flatMap((child) =>
			child.kind === 'product' ? [child] : [child, ...descendants(pim, child.code)],
		);
}

export const variantsOf = (pim: PimState, modelCode: string): Product[] =>
	descendants(pim, modelCode).filter((entity) => entity.kind === 'product');

export function allValues(pim: PimState, entity: Entity): Values {
	return lineage(pim, entity).reduceRight<Values>(
		(values, holder) => ({ ...values, ...holder.values }),
		{},
	);
}

export function allCategories(pim: PimState, entity: Entity): string[] {
	if (entity.parent === null) return entity.categories;
	return unique(lineage(pim, entity).flatMap((holder) => holder.categories)).sort();
}

export function findValue(
	pim: PimState,
	entity: Entity,
	attribute: string,
	{ locale, scope }: Omit<Value, 'data'>,
): Value | undefined {
	const holder = lineage(pim, entity).find(({ values }) => Object.hasOwn(values, attribute));
	return holder?.values[attribute].find(
		(value) => value.locale === locale && value.scope === scope,
	);
}

/** The attributes and axes that the record's own level holds. A simple product has no level. */
export function levelOf(
	pim: PimState,
	entity: Entity,
): { attributes: string[]; axes: string[] } | undefined {
	const line = lineage(pim, entity);
	const root = line[line.length - 1];
	const variant =
		root.kind === 'product_model' ? pim.familyVariants.get(root.family_variant) : undefined;
	if (!variant) return undefined;
	const sets = variant.variant_attribute_sets;
	if (line.length > 1) return entity.kind === 'product' ? sets[sets.length - 1] : sets[0];
	const inFamily = pim.families.get(variant.family)?.attributes ?? [];
	return {
		attributes: inFamily.filter((code) => !sets.some((set) => set.attributes.includes(code))),
		axes: [],
	};
}

/** Searches go by the latest date of a record and its ancestors, while a reply shows its own. */
export const lastChange = (pim: PimState, entity: Entity): number =>
	Math.max(...lineage(pim, entity).map((holder) => holder.updated));

/** The latest change to a reference entity record or an asset that the record links to. */
export function lastLinkedChange(pim: PimState, entity: Entity): number {
	const times = Object.entries(allValues(pim, entity)).flatMap(([code, values]) => {
		const attribute = pim.attributes.get(code);
		const items =
			attribute && libraryOf(pim, attribute)?.items.of(attribute.reference_data_name ?? '');
		return items
			? values.flatMap(({ data }) =>
					[data].flat().map((item) => items.get(String(item))?.updated ?? 0),
				)
			: [];
	});
	return Math.max(0, ...times);
}
