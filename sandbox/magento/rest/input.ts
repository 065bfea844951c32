import type { MagentoState } from '../state';
import { internalError, MagentoError, requiredField, throwInputErrors } from './errors';
import { isNumeric, isRecord, parseQuery, phpString, snakeCase } from './php';
import type { Json, Route, RouteCall } from './route';

/** Converts one value that is not null, the way Magento's `ServiceInputProcessor` does. */
export interface Reader<T> {
	typeName: string;
	read(value: unknown, call: RouteCall): T;
	/** Set on a service argument that may be left out. */
	optional?: boolean;
}

type Readers = Record<string, Reader<unknown>>;
export type Read<R> = R extends Reader<infer T> ? T : never;
type Arguments<R extends Readers> = { [Name in keyof R]: Read<R[Name]> };
/** A field that was sent as null differs from one that was left out. */
type Fields<R extends Readers> = { [Name in keyof R]?: Read<R[Name]> | null };

const LIST_LIMIT = 20;

/** A value of the wrong type. Each enclosing field adds its name to the message. */
export class TypeFault extends MagentoError {
	constructor(message: string) {
		super(400, message);
	}
}

function wrongType(shown: string, expected: string): TypeFault {
	return new TypeFault(
		`The "${shown}" value's type is invalid. The "${expected}" type was expected. Verify and try again.`,
	);
}

export function prefixFaults<T>(prefix: string, read: () => T): T {
	try {
		return read();
	} catch (error) {
		throw error instanceof TypeFault ? new TypeFault(`${prefix} ${error.message}`) : error;
	}
}

export function scalar<T>(typeName: string, cast: (value: unknown) => T): Reader<T> {
	const numeric = typeName === 'int' || typeName === 'float';
	return {
		typeName,
		read(value) {
			if (isRecord(value)) throw wrongType('array', typeName);
			if (numeric && !isNumeric(value)) throw wrongType(phpString(value), typeName);
			return cast(value);
		},
	};
}

export const int = scalar('int', (value) => Math.trunc(Number(value)));
export const float = scalar('float', Number);
export const text = scalar('string', phpString);
export const bool = scalar('bool', (value) => Boolean(value) && value !== '0');
export const anything: Reader<unknown> = { typeName: 'mixed', read: (value) => value };

export function optional<T>(reader: Reader<T>): Reader<T | undefined> {
	return { ...reader, optional: true };
}

export function checkListLimit(state: MagentoState, type: string, size: number, max: number): void {
	if (state.inputLimits && size > max)
		throw new MagentoError(400, 'Maximum items of type "%type" is %max', { type, max });
}

export function listOf<T>(member: Reader<T>): Reader<T[]> {
	const typeName = `${member.typeName}[]`;
	return {
		typeName,
		read(value, call) {
			if (!isRecord(value)) throw wrongType(typeof value, typeName);
			const members = Object.values(value);
			if (member.typeName.startsWith('\\'))
				checkListLimit(call.state, member.typeName, members.length, call.listLimit ?? LIST_LIMIT);
			return members.map((one) => member.read(one, call));
		},
	};
}

function unknownField(name: string, state: MagentoState): MagentoError {
	if (!state.atLeast('2.4.7')) return internalError();
	const fieldName = name.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
	const message = '"%fieldName" is not supported. Correct the field name and try again.';
	return new MagentoError(400, message, { fieldName });
}

/** `type` is the PHP interface below `Magento`, written with slashes. */
export function object<R extends Readers>(type: string, readers: R): Reader<Fields<R>> {
	return {
		typeName: `\\Magento\\${type.replaceAll('/', '\\')}`,
		read(value, call) {
			const fields: Json = {};
			for (const [sentName, sent] of Object.entries(isRecord(value) ? value : {})) {
				const name = snakeCase(sentName);
				if (!Object.hasOwn(readers, name)) throw unknownField(sentName, call.state);
				const read = (): unknown => (sent === null ? null : readers[name].read(sent, call));
				fields[name] = prefixFaults(`Error occurred during "${sentName}" processing.`, read);
			}
			return fields as Fields<R>;
		},
	};
}

/** Reads a service's arguments, by their camel or snake case names, from body, query and path. */
export function readArguments<R extends Readers>(call: RouteCall, readers: R): Arguments<R> {
	const sent: Json = { ...call.body, ...parseQuery(call.query), ...call.params };
	const values: Json = {};
	const missing: MagentoError[] = [];
	for (const [name, reader] of Object.entries(readers)) {
		const value = sent[name] ?? sent[snakeCase(name)] ?? null;
		if (value !== null) values[name] = reader.read(value, call);
		else if (!reader.optional) missing.push(requiredField(name));
	}
	throwInputErrors(missing);
	return values as Arguments<R>;
}

/**
 * A PUT copies its last parameter into the body's object. Query parameters come after those of the
 * path, so any query string switches this off (seen on Magento 2.4.4).
 */
export function pathOverride(call: RouteCall, name: string): string | undefined {
	return call.query.size === 0 ? call.params[name] : undefined;
}

/** Makes routes that need one ACL resource and whose arguments are read before they run. */
export function routesFor(resource: string) {
	return <R extends Readers>(
		methodAndPath: `${Route['method']} /${string}`,
		readers: R,
		handle: (values: Arguments<R>, call: RouteCall) => unknown,
		service?: Route['service'],
	): Route => {
		const [method, path] = methodAndPath.split(' ') as [Route['method'], string];
		return {
			method,
			path,
			resource,
			service,
			checkInput: (call) => void readArguments(call, readers),
			handle: (call) => handle(readArguments(call, readers), call),
		};
	};
}
