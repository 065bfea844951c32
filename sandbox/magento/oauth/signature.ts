import CryptoJS from 'crypto-js';

import type { StandInRequest } from '../../kit/server';
import { formDecode, rawUrlDecode, rawUrlEncode } from './percent';
import type { Signer } from './signers';

/** Decoded names and values. As in a PHP array, a repeated name keeps only its last value. */
export type Parameters = Map<string, string>;

const isProtocolName = (name: string): boolean => /oauth_[a-z_-]+/.test(name);

function splitPairs(text: string, separator: string): string[][] {
	return text
		.split(separator)
		.map((pair) => pair.trim().split('='))
		.filter(([name]) => name);
}

/** Magento\Framework\Oauth\Helper\Request::prepareRequest. Empty without an OAuth header. */
export function readParameters(request: StandInRequest, signer: Signer): Parameters {
	const parameters: Parameters = new Map();
	const header = /oauth (.*)/i.exec(request.headers.authorization ?? '')?.[1];
	if (header === undefined) return parameters;

	for (const [name, ...value] of splitPairs(header, ',')) {
		if (!value.length || !isProtocolName(name)) continue;
		parameters.set(rawUrlDecode(name), rawUrlDecode(value.join('=').replace(/^"+|"+$/g, '')));
	}
	if (request.headers['content-type']?.startsWith('application/x-www-form-urlencoded')) {
		for (const [name, ...value] of splitPairs(request.body.toString('latin1'), '&')) {
			if (!isProtocolName(name)) parameters.set(formDecode(name), formDecode(value.join('=')));
		}
	}
	for (const [name, ...value] of splitPairs(request.target.slice(request.path.length + 1), '&')) {
		if (isProtocolName(name)) continue;
		if (signer.parsesPlainNames && !rawUrlDecode(name).includes('[')) {
			parameters.set(formDecode(name), formDecode(value.join('=')));
		} else if (value.length === 1) {
			parameters.set(rawUrlDecode(name), rawUrlDecode(value[0]));
		}
	}
	return parameters;
}

function signedUrl({ headers, path }: StandInRequest, signer: Signer): string {
	// X-Forwarded-Proto is the default of the setting web/secure/offloader_header.
	const scheme = headers['x-forwarded-proto'] === 'https' ? 'https' : 'http';
	return `${scheme}://${signer.host(headers.host ?? '', scheme)}${signer.path(path)}`;
}

/** RFC 5849 section 3.4, with the signer's own idea of the URL and of the order of names. */
export function calculateSignature(
	request: StandInRequest,
	signer: Signer,
	parameters: Parameters,
	secrets: [consumer: string, token: string],
): string {
	const pairs = [...parameters]
		.filter(([name]) => name !== 'oauth_signature')
		.sort(([a], [b]) => signer.compare(a, b))
		.map((pair) => pair.map(rawUrlEncode).join('='));
	const base = [request.method, signedUrl(request, signer), pairs.join('&')].map(rawUrlEncode);
	const isSha1 = parameters.get('oauth_signature_method') === 'HMAC-SHA1';
	const hmac = isSha1 ? CryptoJS.HmacSHA1 : CryptoJS.HmacSHA256;
	return hmac(base.join('&'), secrets.map(rawUrlEncode).join('&')).toString(CryptoJS.enc.Base64);
}
