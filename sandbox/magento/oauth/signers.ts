import type { MagentoVersion } from '../version';
import { escapeByte, rawUrlEncode, unescapeByte } from './percent';

/** The points on which Magento's generations of OAuth code differ. */
export interface Signer {
	methods: string[];
	/** Whether names without brackets are signed as PHP parsed them, not as they were sent. */
	parsesPlainNames: boolean;
	host(hostHeader: string, scheme: string): string;
	path(sent: string): string;
	/** Orders two decoded parameter names. */
	compare(a: string, b: string): number;
}

const asSent = (text: string): string => text;

const compareBytes = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** PHP's strnatcmp: runs of digits compare as numbers, or as text if one starts with a zero. */
function compareNaturally(a: string, b: string): number {
	const [left, right] = [a, b].map((name) => name.match(/\d+|\D/g) ?? []);
	for (let index = 0; index < Math.min(left.length, right.length); index++) {
		const [x, y] = [left[index], right[index]];
		const areNumbers = /^[1-9]/.test(x) && /^[1-9]/.test(y);
		const order = (areNumbers && x.length - y.length) || compareBytes(x, y);
		if (order) return order;
	}
	return left.length - right.length;
}

/** laminas-uri, Uri::normalizePath: it undoes some escapes, then escapes by a different rule. */
function rewritePath(sent: string): string {
	return sent
		.replace(/%[\da-f]{2}/gi, (escape) => {
			const byte = unescapeByte(escape);
			return /[\w.~$&+,/:;=@%-]/.test(byte) ? byte : escape.toUpperCase();
		})
		.replace(/[^\w.~$&+,/:;=@%()-]|%(?![\da-f]{2})/gi, escapeByte);
}

/** Zend_Oauth_Signature_SignatureAbstract in magento/zf1. */
const zend: Signer = {
	methods: ['HMAC-SHA256'],
	parsesPlainNames: false,
	host: (header, scheme) => header.toLowerCase().replace(scheme === 'https' ? /:443$/ : /:80$/, ''),
	path: asSent,
	compare: (a, b) => compareNaturally(rawUrlEncode(a), rawUrlEncode(b)),
};

export const SIGNERS: Record<MagentoVersion, Signer> = {
	'2.4.3': { ...zend, methods: ['HMAC-SHA1', 'HMAC-SHA256'] },
	'2.4.4': zend,
	'2.4.6': { ...zend, path: rewritePath },
	// Magento\Framework\Oauth\Helper\Signature\Hmac
	'2.4.8': { ...zend, parsesPlainNames: true, host: asSent, compare: compareBytes },
};
