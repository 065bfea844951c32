import CryptoJS from 'crypto-js';
import { badParameter, invalidGrant, invalidRequest } from './errors';

/** RFC 7636, sections 4.1 and 4.2. */
const WELL_FORMED = /^[A-Za-z0-9._~-]{43,128}$/;

export function challengeOf(query: URLSearchParams, confidential: boolean): string | null {
	const challenge = query.get('code_challenge');
	if (challenge === null) {
		if (confidential) return null;
		throw invalidRequest('Code challenge must be provided for public clients');
	}
	const method = query.get('code_challenge_method') ?? 'plain';
	if (!['S256', 'plain'].includes(method))
		throw invalidRequest('Code challenge method must be one of `S256`, `plain`');
	if (!WELL_FORMED.test(challenge))
		throw invalidRequest('Code challenge must follow the specifications of RFC-7636.');
	if (method === 'plain')
		throw invalidRequest('Plain code challenge method is not allowed for this client');
	return challenge;
}

export function checkVerifier(challenge: string | null, verifier: string | undefined): void {
	if (challenge === null) {
		if (verifier === undefined) return;
		throw invalidRequest('code_verifier received when no code_challenge is present');
	}
	if (verifier === undefined) throw badParameter('code_verifier');
	if (!WELL_FORMED.test(verifier))
		throw invalidRequest('Code Verifier must follow the specifications of RFC-7636.');
	if (CryptoJS.SHA256(verifier).toString(CryptoJS.enc.Base64url) !== challenge)
		throw invalidGrant('Failed to verify `code_verifier`.');
}
