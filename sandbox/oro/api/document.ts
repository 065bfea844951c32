import type { Values } from '../store';
import { refusal, throwAny, violation } from './errors';
import type { Fault } from './errors';
import { isNull, isObject, listOf } from './schema';

export interface Identifier {
	type: string;
	id: string;
}

export type Linkage = Identifier | Identifier[] | null;

/** A resource object of a request, and where it stood. */
export interface Sent {
	pointer: string;
	type: string;
	id?: string;
	meta: Values;
	attributes: Values;
	relationships: Record<string, Linkage>;
}

export const malformed = (detail: string, pointer?: string): Fault =>
	violation('request data', detail, pointer);

export const keyOf = ({ type, id }: { type: string; id?: string }): string => `${type} ${id}`;

export function linksOf(sent: Sent): Identifier[] {
	return Object.values(sent.relationships).flatMap((linkage) => linkage ?? []);
}

export function parseBody(body: Buffer): Values {
	let parsed: unknown;
	try {
		parsed = body.length ? JSON.parse(body.toString()) : {};
	} catch {
		throw refusal(
			400,
			'bad request http exception',
			'Invalid json message received. Parsing error: Syntax error.',
		);
	}
	if (!isObject(parsed) || !Object.keys(parsed).length)
		throw refusal(400, 'request data constraint', 'The request data should not be empty.');
	return parsed;
}

function readText(object: Values, name: string, pointer: string, faults: Fault[]): string {
	const value = object[name];
	if (typeof value === 'string' && value.trim()) return value;
	let problem = typeof value === 'string' ? 'should not be blank' : 'should be a string';
	if (isNull(value)) problem = value === null ? 'should not be null' : 'is required';
	faults.push(malformed(`The '${name}' property ${problem}`, `${pointer}/${name}`));
	return '';
}

function readSection(object: Values, name: string, pointer: string, faults: Fault[]): Values {
	const section = object[name];
	if (section === undefined) return {};
	if (isObject(section) && (name === 'meta' || Object.keys(section).length)) return section;
	let problem = 'should be an array';
	if (section && typeof section === 'object')
		problem = Object.keys(section).length
			? 'should be an associative array'
			: 'should not be empty';
	faults.push(malformed(`The '${name}' property ${problem}`, `${pointer}/${name}`));
	return {};
}

export function readLinkage(data: unknown, pointer: string, faults: Fault[]): Linkage {
	const identifiers = listOf(data).map((member, index) => {
		const at = Array.isArray(data) ? `${pointer}/${index}` : pointer;
		const object = isObject(member) ? member : {};
		return { type: readText(object, 'type', at, faults), id: readText(object, 'id', at, faults) };
	});
	return Array.isArray(data) ? identifiers : (identifiers[0] ?? null);
}

export function readResource(
	value: unknown,
	pointer: string,
	needsId: boolean,
	faults: Fault[],
): Sent {
	const object = isObject(value) ? value : {};
	const sent: Sent = {
		pointer,
		type: readText(object, 'type', pointer, faults),
		id: needsId || 'id' in object ? readText(object, 'id', pointer, faults) : undefined,
		meta: readSection(object, 'meta', pointer, faults),
		attributes: readSection(object, 'attributes', pointer, faults),
		relationships: {},
	};
	const relationships = readSection(object, 'relationships', pointer, faults);
	for (const [name, relationship] of Object.entries(relationships)) {
		const at = `${pointer}/relationships/${name}`;
		if (isObject(relationship) && 'data' in relationship)
			sent.relationships[name] = readLinkage(relationship.data, `${at}/data`, faults);
		else faults.push(malformed("The relationship should have 'data' property", at));
	}
	return sent;
}

export function readIncluded(body: Values, faults: Fault[]): Sent[] {
	if (body.included === undefined) return [];
	if (!Array.isArray(body.included) || !body.included.length) {
		const problem = Array.isArray(body.included) ? 'should not be empty' : 'should be an array';
		faults.push(malformed(`The 'included' property ${problem}`, '/included'));
		return [];
	}
	const indexes = new Map<string, number>();
	return body.included.map((member, index) => {
		const sent = readResource(member, `/included/${index}`, true, faults);
		const first = indexes.get(keyOf(sent));
		if (first === undefined) indexes.set(keyOf(sent), index);
		else
			faults.push(malformed(`The item duplicates the item with the index ${first}`, sent.pointer));
		return sent;
	});
}

export function conflict(detail: string, pointer?: string): Fault {
	return { ...violation('conflict', detail, pointer), status: 409 };
}

export function checkType(sent: Sent, type: string, faults: Fault[]): void {
	const detail =
		"The 'type' property of the primary data object should match the requested resource";
	if (sent.type && sent.type !== type) faults.push(conflict(detail, `${sent.pointer}/type`));
}

/** Links count in either direction, and through other included records. */
function unlinked(primary: Sent, included: Sent[]): Sent[] {
	const reached = new Set([primary]);
	for (const from of reached) {
		const keys = new Set(linksOf(from).map(keyOf));
		for (const other of included)
			if (keys.has(keyOf(other)) || linksOf(other).some((link) => keyOf(link) === keyOf(from)))
				reached.add(other);
	}
	return included.filter((sent) => !reached.has(sent));
}

/** The document of a create, or of an update of the record with the given id. */
export function readDocument(body: Values, type: string, id?: string): [Sent, ...Sent[]] {
	if (!isObject(body.data) || !Object.keys(body.data).length) {
		const problem = 'data' in body ? 'should not be empty' : 'should exist';
		throwAny([malformed(`The primary data object ${problem}`, '/data')]);
	}
	const faults: Fault[] = [];
	const primary = readResource(body.data, '/data', id !== undefined, faults);
	checkType(primary, type, faults);
	if (id !== undefined && primary.id && primary.id !== id)
		faults.push(
			conflict(
				"The 'id' property of the primary data object should match 'id' parameter of the query string",
				'/data/id',
			),
		);
	const included = readIncluded(body, faults);
	throwAny(faults);
	const detail =
		'The entity should have a relationship with the primary entity and this should be explicitly specified in the request';
	throwAny(unlinked(primary, included).map((sent) => malformed(detail, sent.pointer)));
	return [primary, ...included];
}
