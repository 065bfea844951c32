import { generateKeyPairSync, randomBytes, sign } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import { DAY_MS } from '../core/clock';

export interface SigningKeys {
	privateKey: KeyObject;
	/** A self-signed X.509 certificate in PEM form. */
	certificate: string;
}

function der(tag: number, ...parts: Buffer[]): Buffer {
	const content = Buffer.concat(parts);
	const { length } = content;
	const size =
		length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
	return Buffer.concat([Buffer.from([tag, ...size]), content]);
}

const sequence = (...parts: Buffer[]): Buffer => der(0x30, ...parts);
const objectId = (hex: string): Buffer => der(0x06, Buffer.from(hex, 'hex'));
const utcTime = (time: number): Buffer =>
	der(0x17, Buffer.from(`${new Date(time).toISOString().replace(/\D/g, '').slice(2, 14)}Z`));

const SHA256_WITH_RSA = sequence(objectId('2a864886f70d01010b'), der(0x05));
const COMMON_NAME = objectId('550403');

/** Node reads certificates but cannot make one, so this writes the fields of RFC 5280, section 4.1. */
export function createSigningKeys(now: number): SigningKeys {
	const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
	const name = sequence(
		der(0x31, sequence(COMMON_NAME, der(0x0c, Buffer.from('Akeneo stand-in')))),
	);
	const toBeSigned = sequence(
		der(0x02, Buffer.from([1]), randomBytes(8)),
		SHA256_WITH_RSA,
		name,
		sequence(utcTime(now - DAY_MS), utcTime(now + 365 * DAY_MS)),
		name,
		publicKey.export({ type: 'spki', format: 'der' }),
	);
	const signature = der(0x03, Buffer.from([0]), sign('sha256', toBeSigned, privateKey));
	const lines = sequence(toBeSigned, SHA256_WITH_RSA, signature)
		.toString('base64')
		.replace(/.{1,64}/g, '$&\r\n');
	return {
		privateKey,
		certificate: `-----BEGIN CERTIFICATE-----\r\n${lines}-----END CERTIFICATE-----`,
	};
}
