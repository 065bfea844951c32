import type { IncomingHttpHeaders } from 'node:http';

import { refusal } from './errors';

export const JSON_API = 'application/vnd.api+json';
const ACCEPTS_JSON = ['application/json', 'application/*', '*/*'];

/** Whether the request is JSON:API or the older plain format (ApiBundle, CheckRequestType). */
export function isJsonApi(headers: IncomingHttpHeaders): boolean {
	const accepted = (headers.accept ?? '')
		.split(',')
		.filter((entry) => entry.trim())
		.map((entry) => entry.split(';').map((part) => part.trim()));
	const [contentType, ...parameters] = (headers['content-type'] ?? '').split(';');
	const asked = accepted.filter(([type]) => type === JSON_API);
	const sent = contentType.trim() === JSON_API;
	if (asked.length && !asked.some(([, ...rest]) => rest.every((part) => part.startsWith('q='))))
		throw refusal(
			406,
			'not acceptable http exception',
			'The "Accept" request header should contains at least one instance of JSON:API media type without any parameters.',
		);
	if (sent && parameters.length)
		throw refusal(
			415,
			'unsupported media type http exception',
			'The "Content-Type" request header should contain JSON:API media type without any parameters.',
		);
	if (asked.length) return true;
	if (sent && accepted.length && !accepted.some(([type]) => ACCEPTS_JSON.includes(type)))
		throw refusal(
			406,
			'not acceptable http exception',
			'The "Accept" request header does not accept JSON:API content type.',
		);
	return sent;
}
