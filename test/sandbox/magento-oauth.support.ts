import { createHmac, randomBytes } from 'node:crypto';
import { request as httpRequest } from 'node:http';
import { text } from 'node:stream/consumers';

import { json, serve } from '../../sandbox/kit/server';
import { createOauth } from '../../sandbox/magento/oauth';
import { MagentoError } from '../../sandbox/magento/rest/errors';

export const PRODUCTS = 'Magento_Catalog::products';

const encode = (value) =>
	encodeURIComponent(value).replace(
		/[!'()*]/g,
		(c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`,
	);

export const oauthHeader = (parameters) =>
	`OAuth ${Object.entries(parameters)
		.map(([name, value]) => `${name}="${encode(value)}"`)
		.join(', ')}`;

/** The OAuth layer alone on a socket, with a clock that the test moves. */
export async function startOauth(version) {
	const clock = { ms: 1_750_000_000_000 };
	const oauth = createOauth({ version, now: () => clock.ms });
	const server = await serve((request) => {
		const page = oauth.handle(request);
		if (page) return page;
		try {
			oauth.authorize(request, String(request.headers['x-resource'] ?? PRODUCTS));
			return json(200, true);
		} catch (error) {
			if (error instanceof MagentoError) return json(error.status, error.toBody());
			throw error;
		}
	});

	/** Unlike fetch, this leaves the path and the Host header as they are written. */
	const send = (method, path, headers = {}, body = undefined) =>
		new Promise<{ status; type; body }>((resolve, reject) => {
			httpRequest(server.url, { method, path, headers }, async (reply) => {
				const type = reply.headers['content-type'];
				const raw = await text(reply);
				const body = type === 'application/json' ? JSON.parse(raw) : raw;
				resolve({ status: reply.statusCode, type, body });
			})
				.on('error', reject)
				.end(body);
		});

	/** Signs by RFC 5849. `extra` changes the protocol parameters; `signed` adds others. */
	function sign(method, url, keys, extra = {}, signed = {}) {
		const parameters = JSON.parse(
			JSON.stringify({
				oauth_consumer_key: keys.consumerKey,
				oauth_nonce: randomBytes(16).toString('hex'),
				oauth_signature_method: 'HMAC-SHA256',
				oauth_timestamp: String(clock.ms / 1000),
				oauth_token: keys.accessToken,
				...extra,
			}),
		);
		const pairs = Object.entries({ ...parameters, ...signed }).map((pair) =>
			pair.map(encode).join('='),
		);
		const oauth_signature = createHmac(
			'sha256',
			`${keys.consumerSecret}&${keys.accessTokenSecret ?? ''}`,
		)
			.update([method, url, pairs.sort().join('&')].map(encode).join('&'))
			.digest('base64');
		return oauthHeader({ ...parameters, oauth_signature });
	}

	const call = (path, keys, extra = {}, headers = {}) =>
		send('POST', path, { authorization: sign('POST', server.url + path, keys, extra), ...headers });

	return { oauth, clock, server, send, sign, call };
}
