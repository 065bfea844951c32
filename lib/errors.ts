/** A fault that a user can act on: the message is the cause, and the remedy is what to do. */
export class ConnectorError extends Error {
	constructor(
		message: string,
		readonly remedy: string,
	) {
		super(message);
		this.name = new.target.name;
	}

	/** The name under which n8n shows the remedy when it wraps the error itself. */
	get description(): string {
		return this.remedy;
	}
}

/** A setting or an input value is wrong. Nothing was sent for it. */
export class InputError extends ConnectorError {}

export type ApiErrorKind =
	| 'authentication'
	| 'permission'
	| 'notFound'
	/** The server understood the request and refuses its content. */
	| 'rejected'
	/** A rate limit or a deadlock: nothing was done, and the same request can pass later. */
	| 'busy'
	/** The application crashed on this request. */
	| 'serverFault'
	/** No answer from the application: a gateway error, a broken connection or a timeout. */
	| 'unavailable'
	/** Something other than the API answered: a redirect, a web page, an oversized body. */
	| 'unexpectedReply';

export interface ApiErrorFacts {
	kind: ApiErrorKind;
	message: string;
	remedy: string;
	httpStatus?: number;
	/** The server's own words, with placeholders filled in. */
	vendorMessage?: string;
	/** The parsed error document. */
	body?: unknown;
	retryAfterMs?: number;
	/** The request may have been carried out although no success was reported. */
	mayHaveApplied?: boolean;
}

/** A server refused a request, or could not be reached. It never holds request headers. */
export class ApiError extends ConnectorError {
	constructor(readonly facts: ApiErrorFacts) {
		super(facts.message, facts.remedy);
	}

	get kind(): ApiErrorKind {
		return this.facts.kind;
	}

	/** Whether the fault lies with one record, so that work on the others can go on. */
	get concernsOneRecord(): boolean {
		return ['notFound', 'rejected', 'serverFault'].includes(this.kind);
	}

	with(facts: Partial<ApiErrorFacts>): ApiError {
		return new ApiError({ ...this.facts, ...facts });
	}
}

export function isApiError<Kind extends ApiErrorKind>(
	error: unknown,
	...kinds: Kind[]
): error is ApiError & { kind: Kind } {
	return error instanceof ApiError && kinds.some((kind) => kind === error.kind);
}

/** Resolves to undefined where the server says that the record does not exist. */
export async function unlessNotFound<T>(request: Promise<T>): Promise<T | undefined> {
	try {
		return await request;
	} catch (error) {
		if (isApiError(error, 'notFound')) return undefined;
		throw error;
	}
}

/** Whether work on other records can go on after this error. */
export function failsAlone(error: unknown): error is ConnectorError {
	return error instanceof InputError || (error instanceof ApiError && error.concernsOneRecord);
}
