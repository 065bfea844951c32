import { randomUUID } from 'node:crypto';
import { json } from '../../kit/server';
import { ApiError, assertValid, unknownProperty, unprocessable } from '../core/errors';
import { fold } from '../core/json';
import type { JsonObject } from '../core/json';
import { readText } from '../core/patch';
import type { Entity } from '../core/records';
import { bulkLines } from '../http/bulk';
import { COLLECTION_TYPE, bodyObject, encodeCode, written } from '../http/route';
import type { Call, Route } from '../http/route';
import { assertSameCode } from '../structure/resource';
import { writeDraft, writesDrafts } from './drafts';
import { keyOf, listEntities } from './list';
import type { Collection } from './list';
import { presentEntity } from './present';
import { removeEntity } from './store';
import { blankModel, blankProduct, writeEntity } from './write';

export const BY_IDENTIFIER: Collection = {
	path: '/products',
	kind: 'product',
	keyName: 'identifier',
	productKey: 'identifier',
	table: (pim) => pim.products,
};
export const BY_UUID: Collection = {
	path: '/products-uuid',
	kind: 'product',
	keyName: 'uuid',
	productKey: 'uuid',
	table: (pim) => pim.productsByUuid,
};
export const MODELS: Collection = {
	path: '/product-models',
	kind: 'product_model',
	keyName: 'code',
	productKey: 'identifier',
	table: (pim) => pim.productModels,
};

export const nounOf = ({ kind }: Pick<Entity, 'kind'>): string =>
	kind === 'product' ? 'Product' : 'Product model';

export function findEntity({ pim, params }: Call, collection: Collection): Entity {
	const entity = collection.table(pim).get(params.key);
	if (entity) return entity;
	throw new ApiError(
		404,
		`${nounOf(collection)} "${params.key}" does not exist or you do not have permission to access it.`,
	);
}

function newEntity({ pim }: Call, collection: Collection, key: string, patch: JsonObject): Entity {
	if (collection.kind === 'product_model') return blankModel(pim, key);
	const uuid = fold(String(patch.uuid ?? randomUUID()));
	if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(uuid))
		throw unprocessable(`The "${uuid}" uuid is not valid.`);
	if (pim.productsByUuid.get(uuid))
		assertValid([
			{ property: 'uuid', message: `The ${uuid} uuid is already used for another product.` },
		]);
	return blankProduct(pim, uuid);
}

function upsert(
	call: Call,
	collection: Collection,
	key: string,
	body: JsonObject,
): { status: number; entity: Entity } {
	const { keyName, productKey } = collection;
	if (keyName === 'uuid' && 'identifier' in body) throw unknownProperty('identifier');
	const existing = collection.table(call.pim).get(key);
	if (existing && writesDrafts(call)) {
		writeDraft(call, existing, body, productKey);
		return { status: 204, entity: existing };
	}
	if (existing) return writeEntity(call, existing, body, productKey);
	assertSameCode(keyName, key, body);
	const patch = { ...body, [keyName]: key };
	return writeEntity(call, newEntity(call, collection, key, patch), patch, productKey);
}

function reply(call: Call, collection: Collection, { status, entity }: ReturnType<typeof upsert>) {
	return written(call, status, `${collection.path}/${encodeCode(keyOf(collection, entity))}`);
}

function create(call: Call, collection: Collection) {
	const { keyName } = collection;
	const body = bodyObject(call);
	const key = readText(keyName, body[keyName] ?? null) ?? (keyName === 'uuid' ? randomUUID() : '');
	const noun = nounOf(collection).toLowerCase();
	if (key === '')
		assertValid([{ property: keyName, message: `The ${noun} ${keyName} must not be empty.` }]);
	if (collection.table(call.pim).get(key))
		assertValid([
			{ property: keyName, message: `The ${key} ${keyName} is already used for another ${noun}.` },
		]);
	return reply(
		call,
		collection,
		upsert(call, collection, key, { ...body, [keyName]: body[keyName] ?? key }),
	);
}

function collectionRoutes(collection: Collection): Route[] {
	const all = { path: collection.path, subject: 'products' } as const;
	const one = {
		...all,
		path: `${collection.path}/${collection.keyName === 'uuid' ? ':' : '*'}key`,
	};
	return [
		{ ...all, method: 'GET', handle: (call) => listEntities(call, collection) },
		{ ...all, method: 'POST', handle: (call) => create(call, collection) },
		{
			...all,
			method: 'PATCH',
			mediaType: COLLECTION_TYPE,
			handle: (call) =>
				bulkLines(
					call,
					collection.keyName,
					(key, patch) => upsert(call, collection, key, patch).status,
				),
		},
		{
			...one,
			method: 'GET',
			handle: (call) =>
				json(200, presentEntity(call, findEntity(call, collection), collection.productKey)),
		},
		{
			...one,
			method: 'PATCH',
			handle: (call) =>
				reply(call, collection, upsert(call, collection, call.params.key, bodyObject(call))),
		},
		{
			...one,
			method: 'DELETE',
			handle(call) {
				removeEntity(call, findEntity(call, collection));
				return { status: 204 };
			},
		},
	];
}

export const productRoutes: Route[] = [BY_IDENTIFIER, BY_UUID, MODELS].flatMap(collectionRoutes);
