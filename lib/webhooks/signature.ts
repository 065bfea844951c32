import { createHmac, timingSafeEqual } from 'node:crypto';

/** HMAC-SHA256 over the parts, in lower-case hex. */
export function hmacHex(secret: string, ...parts: Array<string | Buffer>): string {
	return parts
		.reduce((hmac, part) => hmac.update(part), createHmac('sha256', secret))
		.digest('hex');
}

/** Compares in constant time. With no secret, nothing is genuine. */
export function isSignedWith(
	secret: string,
	signature: unknown,
	...parts: Array<string | Buffer>
): boolean {
	if (secret === '' || typeof signature !== 'string' || !/^[0-9a-f]{64}$/i.test(signature))
		return false;
	return timingSafeEqual(
		Buffer.from(signature, 'hex'),
		Buffer.from(hmacHex(secret, ...parts), 'hex'),
	);
}
