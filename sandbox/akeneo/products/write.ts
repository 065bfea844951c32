import { assertValid, badFormat, unknownProperty, wrongType } from '../core/errors';
import type { Violation } from '../core/errors';
import { fold, isSame } from '../core/json';
import type { JsonObject } from '../core/json';
import { readCodes, readText } from '../core/patch';
import type { Entity, Product, ProductModel } from '../core/records';
import { resolveCode, resolveCodes } from '../core/references';
import type { PimState } from '../core/state';
import { mergeAssociations, mergeQuantified } from './associations';
import type { ProductKey } from './associations';
import { allCategories, allValues, levelOf } from './hierarchy';
import { violationsOf } from './rules';
import { storeEntity } from './store';
import type { Writer } from './store';
import { mergeValues, withValue } from './values';

const READ_ONLY = ['_links', 'created', 'updated', 'metadata', 'quality_scores', 'completenesses'];
const SHARED = [
	...READ_ONLY,
	'family',
	'parent',
	'categories',
	'values',
	'associations',
	'quantified_associations',
];
const PROPERTIES = {
	product: [...SHARED, 'uuid', 'identifier', 'enabled', 'groups'],
	product_model: [...SHARED, 'code', 'family_variant'],
};
const HOSTED_PROPERTIES = ['add_categories', 'remove_categories'];

function blank(pim: PimState) {
	const now = pim.clock.stamp();
	return {
		family: null,
		parent: null,
		categories: [],
		values: {},
		associations: {},
		quantified_associations: {},
		created: now,
		updated: now,
	};
}

export const blankProduct = (pim: PimState, uuid: string): Product => ({
	kind: 'product',
	uuid,
	identifier: null,
	enabled: true,
	groups: [],
	...blank(pim),
});

export const blankModel = (pim: PimState, code: string): ProductModel => ({
	kind: 'product_model',
	code,
	family_variant: null,
	...blank(pim),
});

const immutable = (property: string, given: unknown) =>
	badFormat(`Property "${property}" cannot be modified, "${given}" given.`);

function setParent(pim: PimState, entity: Entity, given: string | null): void {
	const parent = given === null ? null : resolveCode(pim.productModels, 'parent', 'parent', given);
	if (parent === entity.parent) return;
	const [from, to] = [entity.parent, parent].map((code) => pim.productModels.get(code));
	if (entity.kind === 'product_model' && pim.productModels.get(entity.code) && !(from && to))
		throw immutable('parent', given ?? 'NULL');
	if (from && to && from.family_variant !== to.family_variant) {
		throw badFormat(
			`The new parent "${to.code}" must have the same family variant as the previous one.`,
		);
	}
	if (!to) {
		// A variant that loses its parent keeps what it inherited.
		Object.assign(entity, {
			values: allValues(pim, entity),
			categories: allCategories(pim, entity),
			parent,
		});
		return;
	}
	entity.parent = parent;
	entity.family ??= to.family;
	if (entity.kind === 'product_model') entity.family_variant ??= to.family_variant;
	const own = levelOf(pim, entity)?.attributes ?? [];
	entity.values = Object.fromEntries(
		Object.entries(entity.values).filter(([code]) => own.includes(code)),
	);
}

function setProductFields(pim: PimState, product: Product, patch: JsonObject): void {
	const { enabled, family, groups, uuid } = patch;
	if (uuid !== undefined && uuid !== null && fold(String(uuid)) !== product.uuid)
		throw immutable('uuid', uuid);
	if (enabled !== undefined && typeof enabled !== 'boolean')
		throw wrongType('enabled', 'a boolean', enabled);
	product.enabled = enabled ?? product.enabled;
	if (groups !== undefined)
		product.groups = resolveCodes(
			pim.groups,
			'groups',
			'group',
			readCodes('groups', groups),
		).sort();
	if (family === undefined) return;
	const code = readText('family', family);
	product.family = code && resolveCode(pim.families, 'family', 'family', code);
}

function setModelFields(pim: PimState, model: ProductModel, patch: JsonObject): void {
	if (patch.code !== undefined && fold(String(patch.code)) !== fold(model.code))
		throw immutable('code', patch.code);
	const given = readText('family_variant', patch.family_variant ?? null);
	if (given === null) return;
	const code = resolveCode(pim.familyVariants, 'family_variant', 'family variant', given);
	if (model.family_variant && model.family_variant !== code)
		throw immutable('family_variant', given);
	model.family_variant = code;
	model.family = pim.familyVariants.get(code)?.family ?? null;
}

function setCategories(pim: PimState, entity: Entity, patch: JsonObject): void {
	const read = (property: string) =>
		patch[property] === undefined
			? undefined
			: resolveCodes(pim.categories, property, 'category', readCodes(property, patch[property]));
	const parent = pim.productModels.get(entity.parent);
	const dropped = [
		...(read('remove_categories') ?? []),
		...(parent ? allCategories(pim, parent) : []),
	];
	const given = read('categories');
	const added = read('add_categories');
	if (!given && !added && patch.remove_categories === undefined) return;
	entity.categories = [...new Set([...(given ?? entity.categories), ...(added ?? [])])]
		.filter((code) => !dropped.includes(code))
		.sort();
}

/** The identifier is the value of the identifier attribute; the property wins over the value. */
function setIdentifier(pim: PimState, product: Product, { identifier }: JsonObject): void {
	const code = pim.identifierAttribute;
	if (identifier !== undefined) {
		if (identifier !== null && typeof identifier !== 'string')
			throw wrongType('identifier', 'a string', identifier);
		product.values = withValue(product.values, code, {
			locale: null,
			scope: null,
			data: identifier || null,
		});
	}
	product.identifier = readText(code, product.values[code]?.[0].data ?? null);
}

/** The record as the patch leaves it, checked but not stored. */
export function patched(pim: PimState, base: Entity, patch: JsonObject, key: ProductKey): Entity {
	for (const property of Object.keys(patch)) {
		const isHosted = pim.edition === 'enterprise' && HOSTED_PROPERTIES.includes(property);
		if (!PROPERTIES[base.kind].includes(property) && !isHosted) throw unknownProperty(property);
	}
	const entity = { ...base };
	const errors: Violation[] = [];
	if (entity.kind === 'product') setProductFields(pim, entity, patch);
	else setModelFields(pim, entity, patch);
	if (patch.parent !== undefined) setParent(pim, entity, readText('parent', patch.parent));
	setCategories(pim, entity, patch);
	if (patch.values !== undefined)
		entity.values = mergeValues(
			pim,
			entity.values,
			patch.values,
			errors,
			levelOf(pim, entity)?.attributes,
		);
	if (patch.associations !== undefined)
		entity.associations = mergeAssociations(pim, key, entity, patch.associations);
	if (patch.quantified_associations !== undefined)
		entity.quantified_associations = mergeQuantified(
			pim,
			key,
			entity,
			patch.quantified_associations,
		);
	if (entity.kind === 'product') setIdentifier(pim, entity, patch);
	else if (!entity.family_variant)
		errors.push({
			property: 'family_variant',
			message: 'The product model family variant must not be empty.',
		});
	assertValid([...errors, ...violationsOf(pim, entity, stored(pim, base))]);
	return entity;
}

const stored = (pim: PimState, entity: Entity): Entity | undefined =>
	entity.kind === 'product'
		? pim.productsByUuid.get(entity.uuid)
		: pim.productModels.get(entity.code);

/** Applies a patch to a stored or blank record. A patch that changes nothing leaves `updated` alone. */
export function writeEntity(
	writer: Writer,
	base: Entity,
	patch: JsonObject,
	key: ProductKey = 'identifier',
): { status: number; entity: Entity } {
	const previous = stored(writer.pim, base);
	const entity = patched(writer.pim, base, patch, key);
	if (!isSame(entity, previous)) storeEntity(writer, entity, previous);
	// Akeneo's ProductController counts a simple product that gains a parent as created.
	const isCreated = !previous || (previous.parent === null && entity.parent !== null);
	return { status: isCreated ? 201 : 204, entity };
}
