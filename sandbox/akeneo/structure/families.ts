import { AXIS_TYPES, TYPE } from '../core/attribute-types';
import { fail, notFound, wrongType } from '../core/errors';
import { isObject, isSame, unique } from '../core/json';
import { readCodes } from '../core/patch';
import type { Family, FamilyVariant } from '../core/records';
import { resolveCode, resolveCodes } from '../core/references';
import type { PimState } from '../core/state';
import { among, equalsBoolean, updatedAfter } from '../http/search';
import { CODED_FIELDS } from './resource';
import type { Context, Draft, Resource } from './resource';

const SETS = 'variant_attribute_sets';

export const familiesInUse = (pim: PimState): Set<string | null> =>
	new Set(pim.productsByUuid.all().map((product) => product.family));

function settleRequirements({ pim, record, reject }: Draft<Family>): void {
	const property = 'attribute_requirements';
	resolveCodes(pim.channels, property, 'channel', Object.keys(record.attribute_requirements));
	const byChannel = [...pim.channels.after()].map(({ code }) => {
		const given = resolveCodes(
			pim.attributes,
			property,
			'attribute',
			record.attribute_requirements[code] ?? [],
		);
		for (const attribute of given.filter((required) => !record.attributes.includes(required))) {
			reject(
				property,
				`The attribute "${attribute}" cannot be an attribute required for the channel "${code}" as it does not belong to this family`,
			);
		}
		return [code, unique([pim.identifierAttribute, ...given]).sort()];
	});
	record.attribute_requirements = Object.fromEntries(byChannel);
}

function checkRole(
	{ pim, record, reject }: Draft<Family>,
	property: 'attribute_as_label' | 'attribute_as_image',
	types: string[],
): void {
	const given = record[property];
	if (given === null) return;
	const code = (record[property] = resolveCode(pim.attributes, property, 'attribute', given));
	if (!record.attributes.includes(code))
		reject(property, `Property "${property}" must belong to the family`);
	if (!types.includes(pim.attributes.get(code)?.type ?? '')) {
		reject(
			property,
			`Property "${property}" only supports "${types.join('", "')}" attribute types for the family`,
		);
	}
}

export const families: Resource<Family> = {
	path: '/families',
	kind: 'family',
	subject: 'families',
	noun: 'Family',
	fields: {
		...CODED_FIELDS,
		attributes: ['codes', []],
		attribute_as_label: ['text'],
		attribute_as_image: ['text'],
		attribute_requirements: ['codesMap', {}],
	},
	table: ({ pim }) => pim.families,
	filters: (pim) => ({
		code: { IN: among((family) => family.code) },
		updated: { '>': updatedAfter },
		has_products: {
			'=': (condition) => {
				const used = familiesInUse(pim);
				return equalsBoolean((family: Family) => used.has(family.code))(condition);
			},
		},
	}),
	settle(draft) {
		const { pim, record } = draft;
		record.attributes = resolveCodes(pim.attributes, 'attributes', 'attribute', [
			pim.identifierAttribute,
			...record.attributes,
		]).sort();
		record.attribute_as_label ??= pim.identifierAttribute;
		checkRole(draft, 'attribute_as_label', [TYPE.text, TYPE.identifier]);
		checkRole(draft, 'attribute_as_image', [TYPE.image, TYPE.assets]);
		settleRequirements(draft);
	},
};

const familyOf = ({ pim, params }: Context): Family =>
	pim.families.get(params.family) ?? fail(notFound('Family', params.family));

function readSets(pim: PimState, given: unknown[]): FamilyVariant[typeof SETS] {
	const sets = given.map((set) => {
		if (!isObject(set) || typeof set.level !== 'number')
			throw wrongType(SETS, 'an array of objects', set);
		const codes = (name: string) =>
			resolveCodes(pim.attributes, name, 'attribute', readCodes(name, set[name] ?? []));
		return {
			level: set.level,
			axes: codes('axes'),
			attributes: unique([...codes('attributes'), ...codes('axes')]),
		};
	});
	return sets.sort((a, b) => a.level - b.level);
}

function checkAxes({ pim, record, previous, reject }: Draft<FamilyVariant>): void {
	for (const [index, { level, axes }] of record[SETS].entries()) {
		if (level !== index + 1)
			reject(SETS, `There is no variant attribute set for level "${index + 1}"`);
		if (axes.length === 0)
			reject(
				SETS,
				`There should be at least one attribute defined as an axis for the attribute set for level "${level}"`,
			);
		if (axes.length > 5) reject(SETS, 'A variant attribute set cannot have more than 5 attributes');
		if (previous && !isSame(axes, previous[SETS][index]?.axes))
			reject(SETS, `Variant axes cannot be modified for the level "${level}"`);
		for (const axis of axes.flatMap((code) => pim.attributes.get(code) ?? [])) {
			if (!AXIS_TYPES.includes(axis.type))
				reject(
					SETS,
					`Variant axes "${axis.code}" must be a boolean, a simple select, a simple reference data or a metric`,
				);
			if (axis.localizable || axis.scopable)
				reject(
					SETS,
					`Variant axes "${axis.code}" cannot be localizable, not scopable and not locale specific`,
				);
		}
	}
}

export const familyVariants: Resource<FamilyVariant> = {
	path: '/families/:family/variants',
	kind: 'family_variant',
	subject: 'family variants',
	noun: 'Family variant',
	fields: { ...CODED_FIELDS, [SETS]: ['list', []] },
	immutable: ['family'],
	table(context) {
		familyOf(context);
		return context.pim.familyVariants;
	},
	list: (context) =>
		[...context.pim.familyVariants.after()].filter(
			({ family }) => family === familyOf(context).code,
		),
	settle(draft) {
		const { pim, record, reject } = draft;
		const family = familyOf(draft);
		record.family = family.code;
		const sets = (record[SETS] = readSets(pim, record[SETS]));
		if (sets.length === 0)
			return reject(SETS, 'There should be at least one level defined in the family variant');
		if (sets.length > 2) reject(SETS, 'Family variant cannot have more than 2 level');
		// Unique attributes can only sit on the products, so Akeneo adds them to the last level.
		const last = sets[sets.length - 1];
		const uniques = family.attributes.filter((code) => pim.attributes.get(code)?.unique);
		last.attributes = unique([...last.attributes, ...uniques]);
		const placed = sets.flatMap((set) => set.attributes);
		if (unique(placed).length < placed.length)
			reject(SETS, 'Attributes must be unique in the family variant');
		for (const code of placed.filter((attribute) => !family.attributes.includes(attribute))) {
			reject(
				SETS,
				`"${code}" attribute cannot be added to "${record.code}" family variant, as it is not an attribute of the "${family.code}" family`,
			);
		}
		checkAxes(draft);
	},
	extras: () => ({ family: undefined }),
};
