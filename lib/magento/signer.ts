import { createHmac, randomBytes } from 'node:crypto';
import OAuth from 'oauth-1.0a';

export interface MagentoKeys {
	consumerKey: string;
	consumerSecret: string;
	accessToken: string;
	accessTokenSecret: string;
}

/** The Authorization header for one request (RFC 5849, section 3). It is good only once. */
export function authorizationFor(method: string, address: string, keys: MagentoKeys): string {
	const oauth = new OAuth({
		consumer: { key: keys.consumerKey, secret: keys.consumerSecret },
		signature_method: 'HMAC-SHA256',
		hash_function: (base, key) => createHmac('sha256', key).update(base).digest('base64'),
	});
	// Magento keeps 32 characters of a nonce.
	oauth.getNonce = () => randomBytes(16).toString('hex');
	const url = new URL(address);
	// Given the whole URL, the library would encode the bracketed names twice.
	const request = {
		method,
		url: url.origin + url.pathname,
		data: Object.fromEntries(url.searchParams),
	};
	const token = { key: keys.accessToken, secret: keys.accessTokenSecret };
	return oauth.toHeader(oauth.authorize(request, token)).Authorization;
}
