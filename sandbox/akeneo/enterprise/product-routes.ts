import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { ApiError, unprocessable } from '../core/errors';
import { readText } from '../core/patch';
import type { ProductDraft } from '../core/records';
import { bodyObject, written } from '../http/route';
import type { Call, Route } from '../http/route';
import { draftKey, withDraft, writesDrafts } from '../products/drafts';
import { listEntities } from '../products/list';
import type { Collection } from '../products/list';
import { presentEntity } from '../products/present';
import { BY_IDENTIFIER, BY_UUID, MODELS, findEntity, nounOf } from '../products/routes';
import { families, familiesInUse } from '../structure/families';
import { find } from '../structure/resource';

function readDraft(call: Call, collection: Collection): StandInReply {
	const { pim, params } = call;
	const entity = findEntity(call, collection);
	const draft = pim.drafts.get(draftKey(entity));
	if (!draft)
		throw new ApiError(
			404,
			`There is no draft created for the ${nounOf(entity).toLowerCase()} "${params.key}".`,
		);
	return json(200, presentEntity(call, withDraft(pim, entity, draft), collection.productKey));
}

function propose(call: Call, collection: Collection): StandInReply {
	const { pim, author, params } = call;
	const entity = findEntity(call, collection);
	bodyObject(call);
	if (!writesDrafts(call)) {
		throw new ApiError(
			403,
			`You have ownership on the ${nounOf(entity).toLowerCase()} "${params.key}", you cannot send a draft for approval.`,
		);
	}
	const key = draftKey(entity);
	const draft = pim.drafts.get(key);
	if (!draft) throw unprocessable('You should create a draft before submitting it for approval.');
	if (draft.status !== 'draft_in_progress')
		throw unprocessable('You already submit your draft for approval.');
	pim.commit<ProductDraft>('draft', author, {
		table: pim.drafts,
		key,
		next: { ...draft, status: 'proposal_waiting_for_approval' },
	});
	return written(call, 201, call.path.replace(/proposal$/, 'draft'));
}

/** The filters are in the body and the paging in the query, so links carry only the paging. */
function search(call: Call): StandInReply {
	const query = new URLSearchParams(call.query);
	for (const [name, value] of Object.entries(bodyObject(call)))
		query.set(name, readText(name, value) ?? '');
	return listEntities({ ...call, query, linkQuery: call.query }, BY_UUID);
}

function deleteFamily(call: Call): StandInReply {
	const { pim, author } = call;
	const { code } = find(families, call);
	if (pim.familyVariants.all().some(({ family }) => family === code)) {
		throw unprocessable(`Can not remove family "${code}" because it is linked to family variants.`);
	}
	if (familiesInUse(pim).has(code))
		throw unprocessable(`Family "${code}" could not be removed as it still has products.`);
	pim.commit('family', author, { table: pim.families, key: code });
	return { status: 204 };
}

export const enterpriseProductRoutes: Route[] = [
	{
		method: 'POST',
		path: '/products-uuid/search',
		subject: 'products',
		action: 'list',
		handle: search,
	},
	{
		method: 'DELETE',
		path: '/families/:code',
		subject: 'families',
		action: 'create or update',
		handle: deleteFamily,
	},
	...[BY_IDENTIFIER, BY_UUID, MODELS].flatMap((collection): Route[] => [
		{
			method: 'GET',
			path: `${collection.path}/*key/draft`,
			subject: 'products',
			handle: (call) => readDraft(call, collection),
		},
		{
			method: 'POST',
			path: `${collection.path}/*key/proposal`,
			subject: 'products',
			handle: (call) => propose(call, collection),
		},
	]),
];
