import type { StandInRequest } from '../../kit/server';
import { ApiError } from '../core/errors';
import { JSON_TYPE, MULTIPART_TYPE } from './route';
import type { Form, Route } from './route';

export const contentTypeOf = (request: StandInRequest): string =>
	(request.headers['content-type'] ?? '').split(';')[0].trim();

export function assertContentType(request: StandInRequest, allowed: string[]): void {
	const given = contentTypeOf(request);
	const expected = allowed.join('" or "');
	if (given === '')
		throw new ApiError(
			415,
			`The "Content-Type" header is missing. "${expected}" has to be specified as value.`,
		);
	if (!allowed.includes(given)) {
		throw new ApiError(
			415,
			`"${given}" in "Content-Type" header is not valid. Only "${expected}" is allowed.`,
		);
	}
}

/** Follows Akeneo's CheckHeadersRequestSubscriber and ValidateApiRequestQueryParametersSubscriber. */
export function assertWellFormed(request: StandInRequest, route: Route): void {
	if ([...request.query.keys()].some((name) => /\[.*\]/.test(name))) {
		throw new ApiError(400, 'Bracket syntax is not supported in query parameters.');
	}
	const { mediaType = JSON_TYPE } = route;
	if (route.method === 'POST' || route.method === 'PATCH') assertContentType(request, [mediaType]);
	const { accept = '*/*' } = request.headers;
	if (
		route.method === 'GET' &&
		mediaType === JSON_TYPE &&
		accept !== JSON_TYPE &&
		!accept.includes('*/*')
	) {
		throw new ApiError(
			406,
			`"${accept}" in "Accept" header is not valid. Only "${JSON_TYPE}" is allowed.`,
		);
	}
}

export async function readForm(request: StandInRequest): Promise<Form> {
	if (contentTypeOf(request) !== MULTIPART_TYPE) return {};
	const headers = { 'content-type': String(request.headers['content-type']) };
	// PHP hands the application no parts at all when it cannot parse the body.
	const parts = await new Response(new Uint8Array(request.body), { headers })
		.formData()
		.catch(() => []);
	const form: Form = {};
	for (const [name, part] of parts) {
		form[name] =
			typeof part === 'string'
				? part
				: { filename: part.name, content: Buffer.from(await part.arrayBuffer()) };
	}
	return form;
}
