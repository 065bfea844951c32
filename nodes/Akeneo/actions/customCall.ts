import type { AkeneoClient } from '../../../lib/akeneo/client';
import { parseJson } from '../../../lib/http/wire';
import { customCall } from '../../shared/actions/custom-call';

const API_PREFIX = /^\/api\/rest\/v1(?=\/|$)/;
/** The bulk routes that take a JSON array. The others take one object a line. */
const ARRAY_ROUTES = /^\/(reference-entities|asset-families|measurement-families)/;

export const akeneoCustomCall = customCall<AkeneoClient>({
	examplePath: '/system-information',
	pathDescription:
		'Below /api/rest/v1. A list as the body of a PATCH is sent in the form that the bulk route takes.',
	async send({ method, query, body, path: typed }, client) {
		const path = typed.replace(API_PREFIX, '');
		const asLines = method === 'PATCH' && Array.isArray(body) && !ARRAY_ROUTES.test(path);
		const reply = await client.request({
			method,
			path,
			query,
			body: asLines ? Buffer.from(body.map((line) => JSON.stringify(line)).join('\n')) : body,
			...(asLines && { headers: { 'content-type': 'application/vnd.akeneo.collection+json' } }),
		});
		if (reply.body.length === 0) return undefined;
		const documents = (asLines ? reply.body.toString().trim().split('\n') : [reply.body]).map(
			parseJson,
		);
		if (documents.includes(undefined)) throw client.http.unexpected('its reply is not JSON');
		return asLines ? documents : documents[0];
	},
});
