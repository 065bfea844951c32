import { json } from '../../kit/server';
import { assertValid, fail, notFound, unprocessable } from '../core/errors';
import type { Violation } from '../core/errors';
import { fold, isSame } from '../core/json';
import type { JsonObject } from '../core/json';
import { applyPatch, initialValues, readText } from '../core/patch';
import type { Fields } from '../core/patch';
import type { Labels } from '../core/records';
import type { Author, ChangeKind, PimState } from '../core/state';
import type { Table } from '../core/table';
import { bulkLines } from '../http/bulk';
import { paginate, where } from '../http/paging';
import { COLLECTION_TYPE, bodyObject, encodeCode, link, written } from '../http/route';
import type { Call, Route, Subject } from '../http/route';
import { searchPredicate } from '../http/search';
import type { Filters } from '../http/search';

export interface Stored {
	code: string;
	labels?: Labels;
	updated: number;
}

/** Who writes, and under which owner, such as the attribute of an option. */
export type Context = Pick<Call, 'pim' | 'author' | 'params'>;

export interface Draft<T> extends Context {
	/** A copy, which `settle` may complete and put in Akeneo's spelling. */
	record: T;
	previous?: T;
	reject(property: string, message: string): void;
}

/** One kind of record in the catalog's structure. */
export interface Resource<T extends Stored> {
	path: string;
	kind: ChangeKind;
	subject: Subject;
	noun: string;
	fields: Fields;
	immutable?: Array<keyof T & string>;
	/** Throws 404 when the owner in the path does not exist. */
	table(context: Context): Table<T>;
	/** The listed records, when they are not the whole table by code. */
	list?(context: Context): Iterable<T>;
	filters?(pim: PimState): Filters<T>;
	settle?(draft: Draft<T>): void;
	afterSave?(context: Context, record: T): void;
	/** What the reply has beyond, or in place of, the stored fields. */
	extras?(call: Call, record: T): object;
}

export const SYSTEM: Author = { type: 'system', username: 'system' };
export const BLANK = 'This value should not be blank.';
export const CODED_FIELDS: Fields = { code: ['text'], labels: ['textMap', {}] };

export function assertSameCode(name: string, inUrl: string, patch: JsonObject): void {
	if (name in patch && patch[name] !== inUrl) {
		throw unprocessable(
			`The ${name} "${patch[name]}" provided in the request body must match the ${name} "${inUrl}" provided in the url.`,
		);
	}
}

function checkCommonRules<T extends Stored>(resource: Resource<T>, draft: Draft<T>): void {
	const { pim, record, previous, reject } = draft;
	if (!record.code) reject('code', BLANK);
	else if (!/^\w+$/.test(record.code))
		reject('code', `${resource.noun} code may contain only letters, numbers and underscores`);
	for (const locale of Object.keys(record.labels ?? {})) {
		if (!pim.locales.get(locale)) reject('labels', `The locale "${locale}" does not exist.`);
	}
	for (const property of ['code' as const, ...(resource.immutable ?? [])]) {
		if (previous && record[property] !== previous[property])
			reject(property, 'This property cannot be changed.');
	}
}

/** Creates or updates a record, and returns the status. */
export function save<T extends Stored>(
	resource: Resource<T>,
	context: Context,
	code: string,
	patch: JsonObject,
): number {
	const { pim, author } = context;
	const table = resource.table(context);
	const previous = table.get(code);
	if (!previous) assertSameCode('code', code, patch);
	// The field list gives a new record every property of its type.
	const base = previous ?? ({ ...initialValues(resource.fields), code, updated: 0 } as T);
	const record = applyPatch(base, patch, resource.fields);
	if (previous && fold(record.code ?? '') === fold(previous.code)) record.code = previous.code;

	const errors: Violation[] = [];
	const reject = (property: string, message: string) => void errors.push({ property, message });
	const draft = { ...context, record, previous, reject };
	resource.settle?.(draft);
	checkCommonRules(resource, draft);
	assertValid(errors);
	if (!isSame(record, previous)) {
		record.updated = pim.clock.stamp();
		pim.commit(resource.kind, author, { table, key: code, next: record });
	}
	resource.afterSave?.(context, record);
	return previous ? 204 : 201;
}

export function present<T extends Stored>(resource: Resource<T>, call: Call, record: T): object {
	return { ...record, updated: undefined, ...resource.extras?.(call, record) };
}

export function find<T extends Stored>(resource: Resource<T>, call: Call): T {
	return (
		resource.table(call).get(call.params.code) ?? fail(notFound(resource.noun, call.params.code))
	);
}

export function presentListed<T extends Stored>(
	resource: Resource<T>,
	call: Call,
	record: T,
): object {
	const self = link(call, `${call.path}/${encodeCode(record.code)}`);
	return { _links: { self }, ...present(resource, call, record) };
}

function list<T extends Stored>(resource: Resource<T>, call: Call) {
	const table = resource.table(call);
	const filters = resource.filters?.(call.pim);
	const matches = filters ? searchPredicate(call.query, filters) : () => true;
	return paginate(call, {
		read: () => where(resource.list?.(call) ?? table.after(), matches),
		present: (record) => presentListed(resource, call, record),
	});
}

function create<T extends Stored>(resource: Resource<T>, call: Call) {
	const body = bodyObject(call);
	const code = readText('code', body.code ?? null) ?? '';
	if (resource.table(call).get(code))
		assertValid([{ property: 'code', message: 'This value is already used.' }]);
	return written(call, save(resource, call, code, { ...body, code }), `${call.path}/${code}`);
}

/** GET and PATCH of one record. */
export function recordRoutes<T extends Stored>(resource: Resource<T>): Route[] {
	const common = { path: `${resource.path}/:code`, subject: resource.subject };
	return [
		{
			...common,
			method: 'GET',
			handle: (call) => json(200, present(resource, call, find(resource, call))),
		},
		{
			...common,
			method: 'PATCH',
			handle: (call) =>
				written(call, save(resource, call, call.params.code, bodyObject(call)), call.path),
		},
	];
}

export function resourceRoutes<T extends Stored>(resource: Resource<T>): Route[] {
	const common = { path: resource.path, subject: resource.subject };
	return [
		{ ...common, method: 'GET', handle: (call) => list(resource, call) },
		{ ...common, method: 'POST', handle: (call) => create(resource, call) },
		{
			...common,
			method: 'PATCH',
			mediaType: COLLECTION_TYPE,
			handle: (call) => bulkLines(call, 'code', (code, patch) => save(resource, call, code, patch)),
		},
		...recordRoutes(resource),
	];
}
