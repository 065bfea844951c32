import type { Violation } from '../core/errors';
import { fold, isObject, isSame } from '../core/json';
import { idOf, nameOf } from '../core/records';
import type { Entity } from '../core/records';
import type { PimState } from '../core/state';
import { levelOf, lineage } from './hierarchy';
import { uniqueValuesOf } from './store';

function* nameViolations(entity: Entity): Generator<Violation> {
	const [property, name] =
		entity.kind === 'product' ? ['identifier', entity.identifier] : ['code', entity.code];
	if (name === null) return;
	if (/[,;\r\n]|^\s|\s$/.test(name)) {
		yield {
			property,
			message: 'This field should not contain any comma or semicolon or leading/trailing space',
		};
	}
	if (name.length > 255)
		yield { property, message: 'This value is too long. It should have 255 characters or less.' };
}

function* uniquenessViolations(pim: PimState, entity: Entity): Generator<Violation> {
	for (const [attribute, value] of uniqueValuesOf(pim, entity)) {
		const holder = pim.uniqueValues.of(attribute).get(value);
		if (holder === undefined || holder === idOf(entity)) continue;
		if (attribute === pim.identifierAttribute) {
			yield {
				property: 'identifier',
				message: `The ${value} identifier is already used for another product.`,
			};
		} else {
			const message = `The ${attribute} attribute can not have the same value more than once. The ${value} value is already set on another product.`;
			yield { property: 'values', message, attribute, locale: null, scope: null };
		}
	}
}

function* parentViolations(pim: PimState, entity: Entity): Generator<Violation> {
	const [, parent, ...above] = lineage(pim, entity);
	if (parent?.kind !== 'product_model') return;
	const levels = pim.familyVariants.get(parent.family_variant)?.variant_attribute_sets.length;
	if (entity.kind === 'product') {
		if (above.length + 1 !== levels) {
			yield {
				property: 'parent',
				message: `The variant product "${nameOf(entity)}" cannot have product model "${parent.code}" as parent, (this product model can only have other product models as children)`,
			};
		}
		if (entity.family !== parent.family)
			yield {
				property: 'family',
				message: 'The variant product family must be the same than its parent',
			};
	} else if (above.length > 0 || levels !== 2) {
		yield {
			property: 'parent',
			message: `The product model "${entity.code}" cannot have the product model "${parent.code}" as parent`,
		};
	} else if (entity.family_variant !== parent.family_variant) {
		yield {
			property: 'parent',
			message: `The parent is not a product model of the family variant "${entity.family_variant}" but belongs to the family variant "${parent.family_variant}".`,
		};
	}
}

function axisLabel(entity: Entity, axis: string): string {
	const data = entity.values[axis]?.[0].data;
	return isObject(data) ? `${data.amount} ${data.unit}` : `[${data}]`;
}

function* axisViolations(pim: PimState, entity: Entity, previous?: Entity): Generator<Violation> {
	if (entity.parent === null) return;
	const axes = levelOf(pim, entity)?.axes ?? [];
	const property = 'attribute';
	const empty = axes.filter((axis) => !entity.values[axis]);
	for (const axis of empty)
		yield {
			property,
			message: `Attribute "${axis}" cannot be empty, as it is defined as an axis for this entity`,
		};
	if (empty.length > 0) return;
	for (const axis of previous?.parent ? axes : []) {
		if (previous?.values[axis] && !isSame(previous.values[axis], entity.values[axis])) {
			yield {
				property,
				message: `Variant axis "${axis}" cannot be modified, "${axisLabel(entity, axis)}" given`,
			};
		}
	}
	const combination = (sibling: Entity) => axes.map((axis) => axisLabel(sibling, axis)).join(',');
	const own = combination(entity);
	const twin = pim.children
		.of(entity.parent)
		.all()
		.find((sibling) => idOf(sibling) !== idOf(entity) && fold(combination(sibling)) === fold(own));
	if (twin) {
		const noun = entity.kind === 'product' ? 'variant product' : 'product model';
		yield {
			property,
			message: `Cannot set value "${own}" for the attribute axis "${axes.join(',')}" on ${noun} "${nameOf(entity)}", as the ${noun} "${nameOf(twin)}" already has this value`,
		};
	}
}

export function violationsOf(pim: PimState, entity: Entity, previous?: Entity): Violation[] {
	const misplaced = [...parentViolations(pim, entity)];
	return [
		...nameViolations(entity),
		...uniquenessViolations(pim, entity),
		...(misplaced.length > 0 ? misplaced : axisViolations(pim, entity, previous)),
	];
}
