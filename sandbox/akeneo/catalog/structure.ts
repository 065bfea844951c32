import { TYPE } from '../core/attribute-types';
import type { JsonObject } from '../core/json';
import type { Coded } from '../core/records';
import type { PimState } from '../core/state';
import { attributeGroups, attributeOptions, attributes } from '../structure/attributes';
import { categories } from '../structure/categories';
import { families, familyVariants } from '../structure/families';
import { SYSTEM, save } from '../structure/resource';
import type { Resource } from '../structure/resource';
import { associationTypes, channels } from '../structure/settings';
import { eachRow, prefixed, readBoolean, splitList } from './csv';
import type { Row } from './csv';

function patchOf<T extends Coded>({ fields }: Resource<T>, row: Row): JsonObject {
	const patch: JsonObject = { labels: prefixed(row, 'label-') };
	for (const [property, [type]] of Object.entries(fields)) {
		const cell = row[property];
		if (cell !== undefined)
			patch[property] =
				type === 'codes' ? splitList(cell) : type === 'boolean' ? readBoolean(cell) : cell;
	}
	return patch;
}

function variantSets(row: Row): JsonObject[] {
	return Object.entries(prefixed(row, 'variant-axes_')).map(([level, axes]) => ({
		level: Number(level),
		axes: splitList(axes),
		attributes: splitList(row[`variant-attributes_${level}`]),
	}));
}

/** The flat format writes `weight:GRAM,length:METER`. */
const conversionUnits = (row: Row): JsonObject =>
	Object.fromEntries(
		splitList(row.conversion_units).map((pair) => pair.split(':').map((part) => part.trim())),
	);

function loadLocalization(pim: PimState, directory: string): void {
	eachRow(directory, 'locales.csv', ({ code }) => pim.locales.set(code, { code }));
	eachRow(directory, 'currencies.csv', ({ code, activated }) =>
		pim.currencies.set(code, { code, enabled: activated === '1' }),
	);
	eachRow(directory, 'channels.csv', (row) => {
		for (const code of splitList(row.locales)) pim.locales.set(code, { code });
		for (const code of splitList(row.currencies)) pim.currencies.set(code, { code, enabled: true });
	});
}

/** Each row is saved as the API would save it, so a catalog that loads is one that Akeneo could hold. */
export function loadStructure(pim: PimState, directory: string): void {
	function load<T extends Coded>(
		name: string,
		resource: Resource<T>,
		extra?: (row: Row) => JsonObject,
	): void {
		eachRow(directory, name, (row) => {
			const patch = { ...patchOf(resource, row), ...extra?.(row) };
			// A catalog may leave out the lists of locales and attribute groups.
			for (const code of Object.keys(prefixed(row, 'label-'))) pim.locales.set(code, { code });
			if (typeof patch.group === 'string' && !pim.attributeGroups.get(patch.group)) {
				save(attributeGroups, { pim, author: SYSTEM, params: {} }, patch.group, {});
			}
			save(resource, { pim, author: SYSTEM, params: row }, row.code ?? '', patch);
		});
	}

	loadLocalization(pim, directory);
	load('categories.csv', categories);
	load('attribute_groups.csv', attributeGroups, () => ({ attributes: [] }));
	load('attributes.csv', attributes, (row) => ({
		group: row.group ?? 'other',
		...(row.type === TYPE.identifier && { unique: true }),
	}));
	if (pim.attributes.get(pim.identifierAttribute)?.type !== TYPE.identifier) {
		throw new Error(
			`The catalog in ${directory} has no identifier. Add an attribute of type ${TYPE.identifier} to attributes.csv.`,
		);
	}
	load('attribute_options.csv', attributeOptions);
	load('channels.csv', channels, (row) => ({
		category_tree: row.tree ?? null,
		conversion_units: conversionUnits(row),
	}));
	load('families.csv', families, (row) => ({
		attribute_requirements: Object.fromEntries(
			Object.entries(prefixed(row, 'requirements-')).map(([channel, cell]) => [
				channel,
				splitList(cell),
			]),
		),
	}));
	load('family_variants.csv', familyVariants, (row) => ({
		variant_attribute_sets: variantSets(row),
	}));
	load('association_types.csv', associationTypes);
	eachRow(directory, 'groups.csv', ({ code }) => pim.groups.set(code, { code }));
}
