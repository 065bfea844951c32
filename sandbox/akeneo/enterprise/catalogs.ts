import { randomUUID } from 'node:crypto';
import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { parseIso } from '../core/clock';
import { ApiError, assertValid, unprocessable } from '../core/errors';
import { applyPatch } from '../core/patch';
import type { Fields } from '../core/patch';
import type { AppCatalog, Entity } from '../core/records';
import { cursorPage, paginate, where } from '../http/paging';
import { bodyObject, link } from '../http/route';
import type { Call, Route } from '../http/route';
import { parseSearch } from '../http/search';
import type { Predicate } from '../http/search';
import { matcher } from '../products/list';
import { presentEntity } from '../products/present';
import { BLANK } from '../structure/resource';

const CATALOGS_MAX = 200;

const APP_FIELDS: Fields = { name: ['text'], id: ['ignored'], enabled: ['ignored'] };
/** Only a PIM user can enable a catalog or choose its products, here with a `search` object. */
const USER_FIELDS: Fields = { ...APP_FIELDS, enabled: ['boolean'], search: ['map'] };

const present = ({ id, name, enabled }: AppCatalog) => ({ id, name, enabled });

const visible = ({ pim, author }: Call): AppCatalog[] =>
	pim.catalogs.all().filter(({ owner }) => author.type === 'ui' || owner === author.clientId);

function find(call: Call): AppCatalog {
	const catalog = visible(call).find(({ id }) => id === call.params.id);
	if (!catalog)
		throw new ApiError(404, `Catalog "${call.params.id}" does not exist or you can't access it.`);
	return catalog;
}

function selection({ pim }: Call, { search }: AppCatalog): Predicate<Entity> {
	const query = new URLSearchParams({ search: JSON.stringify(search) });
	return matcher(pim, query, 'product', parseSearch(query));
}

function save(call: Call, status: number, base: AppCatalog): StandInReply {
	const { pim, author } = call;
	const next = applyPatch(base, bodyObject(call), author.type === 'ui' ? USER_FIELDS : APP_FIELDS);
	if (!next.name) assertValid([{ property: 'name', message: BLANK }]);
	// A faulty search is refused now, and not on each later read.
	selection(call, next);
	pim.commit('catalog', author, { table: pim.catalogs, key: next.id, next });
	return json(status, present(next));
}

function create(call: Call): StandInReply {
	if (visible(call).length >= CATALOGS_MAX)
		assertValid([{ property: '', message: `You can create up to ${CATALOGS_MAX} catalogs.` }]);
	const search = { enabled: [{ operator: '=', value: true }] };
	return save(call, 201, {
		id: randomUUID(),
		name: '',
		enabled: false,
		owner: call.author.clientId,
		search,
	});
}

/** A disabled catalog answers 200, with an error in place of its products. */
function whenEnabled(
	read: (call: Call, isSelected: Predicate<Entity>) => StandInReply,
): Route['handle'] {
	return (call) => {
		const catalog = find(call);
		if (catalog.enabled) return read(call, selection(call, catalog));
		return json(200, {
			error: `No products to synchronize. The catalog ${catalog.id} has been disabled on the PIM side. Note that you can get catalogs status with the GET /api/rest/v1/catalogs endpoint.`,
		});
	};
}

function timeParameter({ query }: Call, name: string, fallback: number): number {
	const time = query.has(name) ? parseIso(query.get(name)) : fallback;
	if (Number.isNaN(time))
		throw unprocessable(`Parameter "${name}" must be a date in the ISO 8601 format.`);
	return time;
}

function productList(
	limitMax: number,
	show: (call: Call, product: Entity, uuid: string) => object | string,
): Route['handle'] {
	return whenEnabled((call, isSelected) => {
		const after = timeParameter(call, 'updated_after', -Infinity);
		const before = timeParameter(call, 'updated_before', Infinity);
		return cursorPage(call, {
			read: (cursor) =>
				where(
					call.pim.productsByUuid.after(cursor),
					(product) => product.updated > after && product.updated < before && isSelected(product),
				),
			cursorOf: ({ uuid }) => uuid,
			present: (product) => show(call, product, product.uuid),
			defaultLimit: 100,
			limitMax,
		});
	});
}

function readProduct(call: Call, isSelected: Predicate<Entity>): StandInReply {
	const product = call.pim.productsByUuid.get(call.params.uuid);
	if (product && isSelected(product)) return json(200, presentEntity(call, product, 'uuid'));
	throw new ApiError(
		404,
		`Either catalog "${call.params.id}" does not exist or you can't access it, or product "${call.params.uuid}" does not exist or you do not have permission to access it.`,
	);
}

function list(call: Call): StandInReply {
	return paginate(call, {
		read: () => visible(call),
		present: (catalog) => ({
			_links: { self: link(call, `/catalogs/${catalog.id}`) },
			...present(catalog),
		}),
		defaultLimit: 100,
	});
}

function remove(call: Call): StandInReply {
	call.pim.commit('catalog', call.author, { table: call.pim.catalogs, key: find(call).id });
	return { status: 204 };
}

const routes: Route[] = [
	{ method: 'GET', path: '/catalogs', handle: list },
	{ method: 'POST', path: '/catalogs', handle: create },
	{ method: 'GET', path: '/catalogs/:id', handle: (call) => json(200, present(find(call))) },
	{ method: 'PATCH', path: '/catalogs/:id', handle: (call) => save(call, 200, find(call)) },
	{ method: 'DELETE', path: '/catalogs/:id', handle: remove },
	{
		method: 'GET',
		path: '/catalogs/:id/product-uuids',
		handle: productList(1000, (_call, _product, uuid) => uuid),
	},
	{
		method: 'GET',
		path: '/catalogs/:id/products',
		alsoReads: 'products',
		handle: productList(100, (call, product) => presentEntity(call, product, 'uuid')),
	},
	{
		method: 'GET',
		path: '/catalogs/:id/products/:uuid',
		alsoReads: 'products',
		handle: whenEnabled(readProduct),
	},
];

export const catalogRoutes = routes.map((route): Route => ({ ...route, subject: 'catalogs' }));
