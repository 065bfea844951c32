import type { StandInReply } from '../../kit/server';
import { ApiError } from '../core/errors';
import { asMap, tryParse } from '../core/json';
import type { JsonObject } from '../core/json';
import type { Author, PimState } from '../core/state';

export const JSON_TYPE = 'application/json';
export const COLLECTION_TYPE = 'application/vnd.akeneo.collection+json';
export const MULTIPART_TYPE = 'multipart/form-data';

export interface Upload {
	filename: string;
	content: Buffer;
}

export type Form = Record<string, string | Upload | undefined>;

export interface Call {
	pim: PimState;
	author: Author;
	/** Where links point: the address of /api/rest/v1. */
	apiUrl: string;
	/** Relative to `apiUrl`, still percent-encoded. */
	path: string;
	params: Record<string, string>;
	query: URLSearchParams;
	/** What paging links repeat, when that is not all of `query`. */
	linkQuery?: URLSearchParams;
	body: string;
	form: Form;
}

export type Subject =
	| 'products'
	| 'families'
	| 'family variants'
	| 'attributes'
	| 'attribute options'
	| 'attribute groups'
	| 'association types'
	| 'categories'
	| 'channels'
	| 'locales'
	| 'currencies'
	| 'measurement families'
	| 'reference entities'
	| 'reference entity records'
	| 'asset families'
	| 'assets'
	| 'catalogs';
export type Action = 'list' | 'create or update' | 'delete';

export interface Route {
	method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
	/** `:name` matches one segment; `*name` also matches slashes. */
	path: string;
	/** What the caller needs a permission on. */
	subject?: Subject;
	/** A second subject that the caller must be allowed to list. */
	alsoReads?: Subject;
	/** By default it follows from the method. */
	action?: Action;
	/** The content type of the body, or of the reply to a GET. By default JSON. */
	mediaType?: string;
	/** Answers 404, as the edition lacks it. */
	isAbsent?: boolean;
	handle(call: Call): StandInReply;
}

/** Akeneo's links leave a slash in a code as it is. */
export const encodeCode = (code: string): string =>
	code.split('/').map(encodeURIComponent).join('/');

export const link = (call: Call, path: string): { href: string } => ({ href: call.apiUrl + path });

export const written = (call: Call, status: number, path: string): StandInReply => ({
	status,
	headers: { location: call.apiUrl + path },
});

export const invalidJson = (): ApiError => new ApiError(400, 'Invalid json message received');

export function bodyObject(call: Call): JsonObject {
	const body = asMap(tryParse(call.body));
	if (!body) throw invalidJson();
	return body;
}

export const flag = (call: Call, name: string): boolean => call.query.get(name) === 'true';
