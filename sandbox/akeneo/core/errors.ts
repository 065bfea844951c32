import { phpType } from './json';

export interface Violation {
	property: string;
	message: string;
	attribute?: string;
	locale?: string | null;
	scope?: string | null;
}

export class ApiError extends Error {
	constructor(
		readonly status: number,
		message: string,
		readonly details: { errors?: Violation[]; _links?: object } = {},
	) {
		super(message);
	}
}

export const unprocessable = (message: string): ApiError => new ApiError(422, message);

export const notFound = (noun: string, code: string): ApiError =>
	new ApiError(404, `${noun} "${code}" does not exist.`);

export const badFormat = (message: string): ApiError =>
	new ApiError(422, `${message} Check the expected format on the API documentation.`, {
		_links: { documentation: { href: 'http://api.akeneo.com/api-reference.html' } },
	});

export const unknownProperty = (property: string): ApiError =>
	badFormat(`Property "${property}" does not exist.`);

export const wrongType = (property: string, expected: string, given: unknown): ApiError =>
	badFormat(`Property "${property}" expects ${expected} as data, "${phpType(given)}" given.`);

export const unknownReference = (property: string, noun: string, given: string): ApiError =>
	badFormat(
		`Property "${property}" expects a valid ${noun} code. The ${noun} does not exist, "${given}" given.`,
	);

export function assertValid(errors: Violation[]): void {
	if (errors.length > 0) throw new ApiError(422, 'Validation failed.', { errors });
}

/** Throws the value, for use after `??`. */
export function fail(error: Error): never {
	throw error;
}
