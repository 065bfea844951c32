import { badFormat, fail, unknownProperty, unknownReference, wrongType } from '../core/errors';
import { isObject, unique } from '../core/json';
import type { Json } from '../core/json';
import { readCodes, readMap } from '../core/patch';
import type { Association, Entity, QuantifiedAssociation } from '../core/records';
import { resolveCode, resolveCodes } from '../core/references';
import type { PimState } from '../core/state';
import { lineage } from './hierarchy';

/** How a route names products. */
export type ProductKey = 'identifier' | 'uuid';

export const NO_LINKS: Association = { products: [], product_models: [], groups: [] };

function productUuid(pim: PimState, key: ProductKey, name: string): string {
	const product = (key === 'uuid' ? pim.productsByUuid : pim.products).get(name);
	return (
		product?.uuid ??
		fail(
			badFormat(
				`Property "associations" expects a valid product ${key}. The product does not exist, "${name}" given.`,
			),
		)
	);
}

function typeCode(pim: PimState, property: string, code: string, isQuantified: boolean): string {
	const type = pim.associationTypes.get(code);
	if (type?.is_quantified !== isQuantified)
		throw unknownReference(property, 'association type', code);
	return type.code;
}

export function mergeAssociations(
	pim: PimState,
	key: ProductKey,
	entity: Entity,
	patch: Json,
): Entity['associations'] {
	const property = 'associations';
	const merged = { ...entity.associations };
	for (const [code, lists] of Object.entries(readMap(property, patch))) {
		const type = typeCode(pim, property, code, false);
		const links = { ...NO_LINKS, ...merged[type] };
		for (const [list, given] of Object.entries(readMap(property, lists))) {
			const names = readCodes(property, given);
			if (list === 'products')
				links.products = unique(names.map((name) => productUuid(pim, key, name)));
			else if (list === 'product_models')
				links.product_models = resolveCodes(pim.productModels, property, 'product model', names);
			else if (list === 'groups') links.groups = resolveCodes(pim.groups, property, 'group', names);
			else throw unknownProperty(list);
		}
		if (Object.values(links).some((names) => names.length > 0)) merged[type] = links;
		else delete merged[type];
	}
	return merged;
}

export function mergeQuantified(
	pim: PimState,
	key: ProductKey,
	entity: Entity,
	patch: Json,
): Entity['quantified_associations'] {
	const property = 'quantified_associations';
	const merged = { ...entity.quantified_associations };
	for (const [code, lists] of Object.entries(readMap(property, patch))) {
		const type = typeCode(pim, property, code, true);
		const links: QuantifiedAssociation = {
			...(merged[type] ?? { products: [], product_models: [] }),
		};
		for (const [list, given] of Object.entries(readMap(property, lists))) {
			if (list !== 'products' && list !== 'product_models') throw unknownProperty(list);
			if (!Array.isArray(given) || !given.every(isObject))
				throw wrongType(property, 'an array of arrays', given);
			links[list] = given.map(({ quantity, ...names }) => {
				if (typeof quantity !== 'number' || !Number.isInteger(quantity) || quantity < 1)
					throw wrongType('quantity', 'a positive integer', quantity);
				const id =
					list === 'products'
						? productUuid(pim, key, String(names[key]))
						: resolveCode(pim.productModels, property, 'product model', String(names.identifier));
				return { id, quantity };
			});
		}
		merged[type] = links;
	}
	return merged;
}

/** Every plain type is listed, with inherited links and without those to deleted records. */
export function presentAssociations(pim: PimState, key: ProductKey, entity: Entity): object {
	const line = lineage(pim, entity);
	const types = pim.associationTypes.all().filter((type) => !type.is_quantified);
	return Object.fromEntries(
		types.map(({ code }) => {
			const linked = (list: keyof Association) =>
				unique(line.flatMap((holder) => holder.associations[code]?.[list] ?? []));
			const products = linked('products').flatMap((uuid) => pim.productsByUuid.get(uuid) ?? []);
			const models = linked('product_models').filter((model) => pim.productModels.get(model));
			return [
				code,
				{
					products: products.map((product) => product[key]),
					product_models: models,
					groups: linked('groups'),
				},
			];
		}),
	);
}

export function presentQuantified(pim: PimState, key: ProductKey, entity: Entity): object {
	const entries = lineage(pim, entity)
		.reverse()
		.flatMap((holder) => Object.entries(holder.quantified_associations));
	return Object.fromEntries(
		entries.map(([type, links]) => {
			const products = links.products.flatMap(({ id, quantity }) => {
				const product = pim.productsByUuid.get(id);
				return product ? [{ [key]: product[key], quantity }] : [];
			});
			const models = links.product_models.filter(({ id }) => pim.productModels.get(id));
			return [
				type,
				{
					products,
					product_models: models.map(({ id, quantity }) => ({ identifier: id, quantity })),
				},
			];
		}),
	);
}
