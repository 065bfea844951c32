import { unique } from '../core/json';
import { idOf } from '../core/records';
import type { Entity } from '../core/records';
import type { Author, PimState } from '../core/state';
import { NO_LINKS } from './associations';

export interface Writer {
	pim: PimState;
	author: Author;
}

export function uniqueValuesOf(
	pim: PimState,
	entity: Entity,
): Array<[attribute: string, value: string]> {
	return Object.entries(entity.values).flatMap<[string, string]>(([code, [{ data }]]) =>
		pim.attributes.get(code)?.unique ? [[code, String(data)]] : [],
	);
}

function unindex(pim: PimState, entity: Entity): void {
	if (entity.parent) pim.children.of(entity.parent).delete(idOf(entity));
	for (const [attribute, value] of uniqueValuesOf(pim, entity))
		pim.uniqueValues.of(attribute).delete(value);
	if (entity.kind === 'product' && entity.identifier) pim.products.delete(entity.identifier);
	pim.staleIndex.delete(entity);
}

function index(pim: PimState, entity: Entity): void {
	if (entity.parent) pim.children.of(entity.parent).set(idOf(entity), entity);
	for (const [attribute, value] of uniqueValuesOf(pim, entity))
		pim.uniqueValues.of(attribute).set(value, idOf(entity));
	if (entity.kind === 'product' && entity.identifier) pim.products.set(entity.identifier, entity);
}

/** The record as searches see it, which for a while after a write is as it was before. */
export function asIndexed(pim: PimState, entity: Entity): Entity | undefined {
	const stale = pim.staleIndex.get(entity);
	return stale && stale.until > pim.clock.now() ? stale.indexed : entity;
}

function put({ pim, author }: Writer, entity: Entity, previous?: Entity): void {
	const next = { ...entity, updated: pim.clock.stamp() };
	if (pim.indexLagMs > 0) {
		pim.staleIndex.set(next, {
			until: pim.clock.now() + pim.indexLagMs,
			indexed: previous && asIndexed(pim, previous),
		});
	}
	if (previous) unindex(pim, previous);
	index(pim, next);
	if (next.kind === 'product')
		pim.commit('product', author, { table: pim.productsByUuid, key: next.uuid, next });
	else pim.commit('product_model', author, { table: pim.productModels, key: next.code, next });
}

/** A two-way association is also written on, or taken off, the record at its other end. */
function mirrorAssociations(writer: Writer, entity: Entity, previous?: Entity): void {
	const { pim } = writer;
	const ownList = entity.kind === 'product' ? 'products' : 'product_models';
	for (const { code } of pim.associationTypes.all().filter((type) => type.is_two_way)) {
		for (const list of ['products', 'product_models'] as const) {
			const [before, after] = [previous, entity].map(
				(version) => version?.associations[code]?.[list] ?? [],
			);
			for (const id of [...before, ...after].filter(
				(other) => before.includes(other) !== after.includes(other),
			)) {
				const other = (list === 'products' ? pim.productsByUuid : pim.productModels).get(id);
				if (!other) continue;
				const links = other.associations[code] ?? NO_LINKS;
				const rest = links[ownList].filter((linked) => linked !== idOf(entity));
				const ids = after.includes(id) ? unique([...rest, idOf(entity)]) : rest;
				put(
					writer,
					{
						...other,
						associations: { ...other.associations, [code]: { ...links, [ownList]: ids } },
					},
					other,
				);
			}
		}
	}
}

export function storeEntity(writer: Writer, entity: Entity, previous?: Entity): void {
	put(writer, entity, previous);
	mirrorAssociations(writer, entity, previous);
}

/** Deleting a product model deletes everything below it. */
export function removeEntity(writer: Writer, entity: Entity): void {
	const { pim, author } = writer;
	if (entity.kind === 'product_model')
		for (const child of pim.children.of(entity.code).all()) removeEntity(writer, child);
	unindex(pim, entity);
	if (entity.kind === 'product')
		pim.commit('product', author, { table: pim.productsByUuid, key: entity.uuid });
	else pim.commit('product_model', author, { table: pim.productModels, key: entity.code });
}
