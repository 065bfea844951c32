import { compareIds } from '../store';
import type { Row, Values } from '../store';
import { exceedsSyncLimits, failedOperation, queueOperation, writeSynchronously } from './batch';
import { Context } from './context';
import { malformed, parseBody, readDocument, readLinkage } from './document';
import type { Linkage } from './document';
import type { Entry } from './entry';
import { Refusal, refusal, throwAny } from './errors';
import type { Fault } from './errors';
import { badFilter } from './filters';
import { pageLinks, selectPage, SHAPING_PARAMETER } from './list';
import { includedOf, linkageOf, plainOf, resourceOf, urlOf } from './render';
import type { Shown } from './render';
import type { Field, ResourceType } from './schema';
import { remove, writeRecords } from './write';

const DELETE_LIMIT = 100;

export interface Call {
	context: Context;
	type: ResourceType;
	/** The address that was asked for, without its query. */
	url: string;
	body: Buffer;
	header(name: string): string;
	isPlain: boolean;
}

export interface Answer {
	status: number;
	headers?: Record<string, string>;
	body?: unknown;
}

function documentOf(
	call: Call,
	primary: Shown | Shown[] | null,
	written?: Entry[],
	links?: Values,
) {
	const { context, isPlain, url } = call;
	const show = (shown: Shown) => (isPlain ? plainOf : resourceOf)(context, shown);
	const data = Array.isArray(primary) ? primary.map(show) : primary && show(primary);
	if (isPlain) return data;
	const included = includedOf(context, [primary ?? []].flat(), written);
	return {
		data,
		included,
		links: context.options.showsLinks ? (links ?? { self: url }) : undefined,
	};
}

export function list(call: Call, within?: Row[]): Answer {
	const { context, type } = call;
	const page = selectPage(context, type, within);
	const shown = page.rows.map((row) => ({ type, row }));
	const isCounted = call.header('x-include').includes('totalCount');
	return {
		status: 200,
		headers: isCounted ? { 'x-include-total-count': String(page.total) } : {},
		body: documentOf(call, shown, [], pageLinks(call.url, context.options.query, page)),
	};
}

export function get(call: Call, row?: Row): Answer {
	const stray = [...call.context.options.query.keys()].find((key) => !SHAPING_PARAMETER.test(key));
	if (stray) throw refusal(400, 'filter constraint', badFilter().message, { parameter: stray });
	return { status: 200, body: documentOf(call, row ? { type: call.type, row } : null) };
}

export function save(call: Call, id?: string): Answer {
	const { context, type } = call;
	const body = parseBody(call.body);
	if (call.isPlain) {
		const detail = `This form should not contain extra fields: "${Object.keys(body).join('", "')}".`;
		throw refusal(400, 'extra fields constraint', detail);
	}
	const records = readDocument(body, type.name, id);
	const [{ row, isNew }, ...written] = writeRecords(context, records, id !== undefined);
	return {
		status: isNew ? 201 : 200,
		headers: isNew ? { location: urlOf(context, { type, row }) } : {},
		body: documentOf(call, { type, row }, written),
	};
}

export function destroy({ context }: Call, rows: Row[]): Answer {
	context.state.transaction(() => rows.forEach((row) => remove(context, row)));
	return { status: 204 };
}

export function destroyList(call: Call): Answer {
	const query = new URLSearchParams(call.context.options.query);
	if (![...query.keys()].some((key) => key.startsWith('filter[')))
		throw badFilter('At least one filter must be provided.');
	query.set('page[size]', String(DELETE_LIMIT));
	const context = new Context(call.context.state, { ...call.context.options, query });
	const { rows } = selectPage(context, call.type);
	const isCounted = call.header('x-include').includes('deletedCount');
	const headers: Answer['headers'] = isCounted
		? { 'x-include-deleted-count': `${rows.length}` }
		: {};
	return { ...destroy(call, rows), headers };
}

export function batch(sentCall: Call): Answer {
	const { state, options } = sentCall.context;
	const context = new Context(state, { ...options, query: new URLSearchParams() });
	const call = { ...sentCall, context };
	const { type } = call;
	const mode = call.header('x-mode') || 'async';
	if (mode !== 'sync' && mode !== 'async') {
		const detail = 'The accepted values for the "X-Mode" are "sync" or "async".';
		throw refusal(400, 'invalid header value exception', detail);
	}
	const body = parseBody(call.body);
	// With no consumer, Oro gives up waiting after 25 s and hands over the operation; this does so at once.
	const isAwaited = mode === 'sync' && !state.consumer.isPaused;
	if (!isAwaited || exceedsSyncLimits(body)) {
		const row = (isAwaited ? failedOperation : queueOperation)(context, type, body);
		const shown = { type: context.type('asyncoperations'), row };
		const headers = { 'content-location': urlOf(context, shown) };
		return { status: 202, headers, body: documentOf(call, shown) };
	}
	const items = writeSynchronously(context, type, body);
	const isPrices = type.name === 'productprices';
	const shown = items.map(([{ row, sent }]) => {
		return { type, row, meta: sent.id && !isPrices ? { dataId: sent.id } : undefined };
	});
	if (isPrices) shown.sort((a, b) => compareIds(a.row, b.row));
	const written = items.flatMap((entries) => entries.slice(1));
	return { status: 200, body: documentOf(call, shown, written) };
}

export function getRelationship(call: Call, field: Field, rows: Row[]): Answer {
	const { context, url } = call;
	const page = field.kind === 'many' ? selectPage(context, call.type, rows) : undefined;
	const links = page ? pageLinks(url, context.options.query, page) : { self: url };
	const data = linkageOf(context, field, page?.rows ?? rows);
	return { status: 200, body: { data, links: context.options.showsLinks ? links : undefined } };
}

/** PATCH replaces a link's members, POST adds to them and DELETE takes from them. */
export function changeRelationship(call: Call, method: string, row: Row, name: string): Answer {
	const { context, type } = call;
	const body = parseBody(call.body);
	if (!('data' in body))
		throw new Refusal([malformed('The primary data object should exist', '/data')]);
	const faults: Fault[] = [];
	let linkage: Linkage = readLinkage(body.data, '/data', faults);
	throwAny(faults);
	if (method !== 'PATCH') {
		const field = type.fields[name];
		const sent = [linkage ?? []].flat();
		const kept = context
			.linked(row, name, field)
			.map((member) => ({ type: field.target ?? '', id: context.idOf(member) }))
			.filter((member) => !sent.some(({ id }) => id === member.id));
		linkage = method === 'POST' ? [...kept, ...sent] : kept;
	}
	const identity = { pointer: '/data', type: type.name, id: context.idOf(row) };
	const record = { ...identity, meta: {}, attributes: {}, relationships: { [name]: linkage } };
	writeRecords(context, [record], true);
	return { status: 204 };
}
