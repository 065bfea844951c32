import { createHmac, randomBytes } from 'node:crypto';
import OAuth from 'oauth-1.0a';
import { GENERATIONS, signedParts } from './oauth/generations';
import type { Generation } from './oauth/generations';

/** Magento takes HMAC-SHA1 only up to 2.4.3. */
export type SignatureMethod = 'HMAC-SHA256' | 'HMAC-SHA1';

const DEFAULT_METHOD: SignatureMethod = 'HMAC-SHA256';

export interface MagentoKeys {
	consumerKey: string;
	consumerSecret: string;
	accessToken: string;
	accessTokenSecret: string;
}

export interface Signing extends MagentoKeys {
	/** The newest when it is not known. */
	generation?: Generation;
	signatureMethod?: SignatureMethod;
}

export interface SignedRequest {
	method: string;
	/** Exactly as it is sent. */
	url: string;
	/** A form-encoded body. No other body is signed. */
	form?: string;
}

function oauthFor({
	consumerKey,
	consumerSecret,
	signatureMethod = DEFAULT_METHOD,
}: Signing): OAuth {
	const hash = signatureMethod === 'HMAC-SHA1' ? 'sha1' : 'sha256';
	return new OAuth({
		consumer: { key: consumerKey, secret: consumerSecret },
		signature_method: signatureMethod,
		hash_function: (base, key) => createHmac(hash, key).update(base).digest('base64'),
	});
}

/** RFC 5849, section 3.4, with the URL and the parameters in the form that Magento gives them. */
export function signatureOf(
	request: SignedRequest,
	protocol: Record<string, string>,
	signing: Signing,
): string {
	const oauth = oauthFor(signing);
	const { uri, parameters } = signedParts(signing.generation ?? GENERATIONS[0], request, protocol);
	// Joined here, since the library's own order and decoding match no Magento on bracketed names.
	const base = [request.method.toUpperCase(), uri, parameters].map(oauth.percentEncode).join('&');
	return oauth.hash_function(base, oauth.getSigningKey(signing.accessTokenSecret));
}

/** The Authorization header for one request (RFC 5849, section 3.5.1). It is good only once. */
export function authorizationFor(
	request: SignedRequest,
	signing: Signing,
	extra: Record<string, string> = {},
): string {
	const oauth = oauthFor(signing);
	const protocol = {
		oauth_consumer_key: signing.consumerKey,
		// Magento keeps 32 characters of a nonce.
		oauth_nonce: randomBytes(16).toString('hex'),
		oauth_signature_method: signing.signatureMethod ?? DEFAULT_METHOD,
		oauth_timestamp: oauth.getTimeStamp(),
		oauth_version: oauth.version,
		...(signing.accessToken && { oauth_token: signing.accessToken }),
		...extra,
	};
	const asText = { ...protocol, oauth_timestamp: String(protocol.oauth_timestamp) };
	const oauth_signature = signatureOf(request, asText, signing);
	return oauth.toHeader({ ...protocol, oauth_signature }).Authorization;
}
