import type { Permission } from '../state';
import {
	batch,
	changeRelationship,
	destroy,
	destroyList,
	get,
	getRelationship,
	list,
	save,
} from './actions';
import type { Answer, Call } from './actions';
import { notFound, refusal } from './errors';
import { isLink } from './schema';
import type { Action } from './schema';

/** By method: the action that a type must offer, the permission needed, and the work. */
type Routes = Record<string, [Action, Permission | undefined, () => Answer]>;

function linkRoutes(call: Call, id: string, name: string, isRelationship: boolean): Routes {
	const { context, type } = call;
	const field = context.field(type, name);
	if (!field || !isLink(field))
		throw refusal(404, 'relationship constraint', 'Unsupported subresource.');
	const read = () => {
		const rows = context.linked(context.load(type, id), name, field);
		const target = context.targetOf(field);
		const inner = { ...call, type: target };
		context.authorize(target, 'view');
		if (isRelationship) return getRelationship(inner, field, rows);
		return field.kind === 'many' ? list(inner, rows) : get(inner, rows[0]);
	};
	const routes: Routes = { GET: ['get', 'view', read] };
	if (!isRelationship || field.ignored) return routes;
	for (const method of field.kind === 'many' ? ['PATCH', 'POST', 'DELETE'] : ['PATCH']) {
		const change = () => changeRelationship(call, method, context.load(type, id), name);
		routes[method] = ['update', 'update', change];
	}
	return routes;
}

function routesOf(call: Call, [id, ...rest]: string[]): Routes {
	const { context, type } = call;
	if (id === undefined)
		return {
			GET: ['list', 'view', () => list(call)],
			PATCH: ['batch', undefined, () => batch(call)],
			POST: ['create', undefined, () => save(call)],
			DELETE: ['delete', 'delete', () => destroyList(call)],
		};
	if (!rest.length)
		return {
			GET: ['get', 'view', () => get(call, context.load(type, id))],
			PATCH: ['update', undefined, () => save(call, id)],
			DELETE: ['delete', 'delete', () => destroy(call, [context.load(type, id)])],
		};
	if (rest.length === 1) return linkRoutes(call, id, rest[0], false);
	if (rest.length === 2 && rest[0] === 'relationships') return linkRoutes(call, id, rest[1], true);
	throw notFound('No route found.');
}

/** Answers a request, given the segments of its path after the type. */
export function dispatch(call: Call, method: string, segments: string[]): Answer {
	const offered = Object.entries(routesOf(call, segments)).filter(([, [action]]) =>
		call.type.actions.includes(action),
	);
	if (!offered.length) throw notFound('The resource is not accessible.');
	const route = offered.find(([name]) => name === method)?.[1];
	if (!route) {
		const allow = ['OPTIONS', ...offered.map(([name]) => name)].join(', ');
		return { status: method === 'OPTIONS' ? 200 : 405, headers: { allow } };
	}
	const [, permission, work] = route;
	if (permission) call.context.authorize(call.type, permission);
	return work();
}
