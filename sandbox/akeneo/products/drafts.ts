import { ApiError } from '../core/errors';
import { isSame } from '../core/json';
import type { JsonObject } from '../core/json';
import { idOf, nameOf } from '../core/records';
import type { Entity, ProductDraft } from '../core/records';
import type { PimState } from '../core/state';
import type { ProductKey } from './associations';
import type { Writer } from './store';
import { patched, writeEntity } from './write';

export const draftKey = (entity: Entity): string => `${entity.kind}/${idOf(entity)}`;

/** A user who may edit a product but does not own it changes only a draft of it. */
export const writesDrafts = ({ pim, author }: Writer): boolean =>
	!pim.apiOwnsProducts && author.type === 'api';

export function withDraft(pim: PimState, entity: Entity, draft: ProductDraft): Entity {
	return draft.changes.reduce(
		(result, values) => patched(pim, result, { values }, 'identifier'),
		entity,
	);
}

export function writeDraft(
	{ pim, author }: Writer,
	entity: Entity,
	patch: JsonObject,
	key: ProductKey,
): void {
	const next = patched(pim, entity, patch, key);
	if (!isSame({ ...next, values: null }, { ...entity, values: null })) {
		throw new ApiError(
			403,
			`You can only change the values of "${nameOf(entity)}", as you do not have ownership on it.`,
		);
	}
	if (patch.values === undefined) return;
	const changes = [...(pim.drafts.get(draftKey(entity))?.changes ?? []), patch.values];
	pim.commit<ProductDraft>('draft', author, {
		table: pim.drafts,
		key: draftKey(entity),
		next: { changes, status: 'draft_in_progress' },
	});
}

/** Applies the proposal on a product, by identifier or UUID, or on a product model. */
export function approveProposal(writer: Writer, name: string): void {
	const { pim, author } = writer;
	const entity =
		pim.products.get(name) ?? pim.productsByUuid.get(name) ?? pim.productModels.get(name);
	const draft = entity && pim.drafts.get(draftKey(entity));
	if (!entity || draft?.status !== 'proposal_waiting_for_approval')
		throw new Error(`No proposal is waiting on "${name}".`);
	pim.commit('draft', author, { table: pim.drafts, key: draftKey(entity) });
	writeEntity(writer, withDraft(pim, entity, draft), {});
}
