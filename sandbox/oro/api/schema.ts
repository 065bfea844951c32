import type { OroState } from '../state';
import type { Row, Values } from '../store';
import type { Entry } from './entry';

export type Action = 'list' | 'get' | 'create' | 'update' | 'delete' | 'batch';

export const READ: Action[] = ['list', 'get'];
export const CRUD: Action[] = [...READ, 'create', 'update', 'delete'];

export type ScalarKind =
	| 'string'
	| 'text'
	| 'integer'
	| 'float'
	| 'decimal'
	| 'money'
	| 'boolean'
	| 'date'
	| 'datetime'
	| 'array'
	| 'json'
	| 'wysiwyg';

/** Gives the constraint that a value fails and its message. A link's value is its rows. */
export type Check = (value: unknown, entry: Entry) => [string, string] | undefined | false;

export interface Field {
	kind: ScalarKind | 'one' | 'many';
	/** The type that a link points at. */
	target?: string;
	/** For a to-many link that is held by its members: their link back. */
	inverse?: string;
	/** Linked rows are deleted with their owner, and when it lets go of them. */
	owns?: boolean;
	/** The link is held as text, so it need not name a row. */
	takesAnyId?: boolean;
	default?: unknown;
	scale?: number;
	/** When a value that is sent is silently ignored. */
	ignored?: 'always' | 'onUpdate';
	/** `stored` is no part of the API; `writeOnly` is accepted and never shown. */
	hidden?: 'stored' | 'writeOnly';
	/** Links can always be filtered. Text takes a comma list only with `list`. */
	filter?: true | 'list' | 'anyCase';
	checks?: Check[];
	/** Works the value out when it is read. For a link, gives its id or ids. */
	read?(row: Row, state: OroState): unknown;
}

export type Fields = Record<string, Field>;

export interface ResourceType {
	name: string;
	/** The table, where it is not the one of the same name. */
	table?: string;
	actions: Action[];
	fields: Fields;
	/** Ids are integers unless this is set. `given` ones come from the client. */
	ids?: 'text' | 'given';
	unpaged?: boolean;
	newId?(linkedId: (field: string) => string | undefined): string;
	shows?(row: Row): boolean;
	/** Runs for a new record before the records included with it get their ids. */
	start?(entry: Entry): void;
	/** Runs when every record of the request holds what was sent. */
	complete?(entry: Entry): void;
	validate?(entry: Entry): void;
	/** Runs when the whole request has proved valid. */
	finish?(entry: Entry): void;
	beforeDelete?(row: Row, state: OroState): void;
}

export function one(target: string, more?: Partial<Field>): Field {
	return { kind: 'one', target, ...more };
}

export function many(target: string, more?: Partial<Field>): Field {
	return { kind: 'many', target, ...more };
}

export function children(target: string, inverse: string, more?: Partial<Field>): Field {
	return many(target, { inverse, owns: true, ...more });
}

/** The same field under each of several names, which spaces separate. */
export function each(names: string, field: Field): Fields {
	return Object.fromEntries(names.split(' ').map((name) => [name, field]));
}

export function timestamps(filter?: true): Fields {
	return each('createdAt updatedAt', { kind: 'datetime', ignored: 'always', filter });
}

export const ORGANIZATION = one('organizations', { default: '1' });
export const OWNER = one('users', { default: '1' });

export function isLink(field: Field): field is Field & { target: string } {
	return field.target !== undefined;
}

export function isObject(value: unknown): value is Values {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isNull(value: unknown): value is null | undefined {
	return value === null || value === undefined;
}

export function listOf(value: unknown): unknown[] {
	if (isNull(value)) return [];
	return Array.isArray(value) ? value : [value];
}

export function required(message = 'This value should not be blank.'): Check {
	return (value) => (value === '' || !listOf(value).length) && ['not blank', message];
}

export function notEmpty(message = 'This collection should contain 1 element or more.'): Check {
	return (value) => !listOf(value).length && ['count', message];
}

export function oneOf(...choices: string[]): Check {
	return (value) =>
		!isNull(value) &&
		!choices.includes(String(value)) && ['choice', 'The value you selected is not a valid choice.'];
}

export function atLeast(minimum: number, message?: string): Check {
	return (value) =>
		!isNull(value) &&
		Number(value) < minimum && ['range', message ?? `This value should be ${minimum} or more.`];
}
