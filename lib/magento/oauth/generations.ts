import { decodeToBytes, encodeBytes, formDecodeToBytes, pairsOf } from './bytes';
import { bytewise, natural } from './order';
import type { Order } from './order';

/** Magento has had three verifiers. Each is named after a release that has it, newest first. */
export const GENERATIONS = ['2.4.8', '2.4.6', '2.4.4'] as const;

export type Generation = (typeof GENERATIONS)[number];

type Parameter = [name: string, value: string];

interface Rules {
	origin(origin: string): string;
	path(path: string): string;
	/** What is signed for one pair of the query, if anything. */
	parameter(name: string, value?: string): Parameter | undefined;
	order: Order;
}

const asSent = (text: string): string => text;

const withoutDefaultPort = (origin: string): string =>
	origin.toLowerCase().replace(/:(80|443)$/, '');

/** Magento\Framework\Oauth\Helper\Request takes only the pairs with exactly one `=`. */
const strictPair: Rules['parameter'] = (name, value) =>
	value === undefined || value.includes('=')
		? undefined
		: [decodeToBytes(name), decodeToBytes(value)];

/** Laminas\Uri\Uri::normalize, which is why a SKU with a slash fails (magento2 issue 37830). */
function laminasPath(path: string): string {
	return path
		.replace(/%[\da-f]{2}/gi, (escape) => {
			const byte = decodeToBytes(escape);
			return /[\w.~$&+,/:;=@%-]/.test(byte) ? byte : escape.toUpperCase();
		})
		.replace(/[^\w.~()$&+,/:;=@%-]|%(?![\da-f]{2})/gi, encodeBytes);
}

const RULES: Record<Generation, Rules> = {
	// Zend_Oauth, from 2.3 to 2.4.5.
	'2.4.4': { origin: withoutDefaultPort, path: asSent, parameter: strictPair, order: natural },
	// laminas-oauth, in 2.4.6 and 2.4.7.
	'2.4.6': { origin: withoutDefaultPort, path: laminasPath, parameter: strictPair, order: natural },
	// Magento\Framework\Oauth\Helper\Signature\Hmac. Names without brackets come from PHP's parser.
	'2.4.8': {
		origin: asSent,
		path: asSent,
		parameter: (name, value) =>
			decodeToBytes(name).includes('[')
				? strictPair(name, value)
				: [formDecodeToBytes(name), formDecodeToBytes(value ?? '')],
		order: bytewise,
	},
};

export interface SignedParts {
	/** RFC 5849, section 3.4.1.2. */
	uri: string;
	/** RFC 5849, section 3.4.1.3.2. */
	parameters: string;
}

/** What one generation makes of a URL, a form body and the protocol's own parameters. */
export function signedParts(
	generation: Generation,
	{ url, form = '' }: { url: string; form?: string },
	protocol: Record<string, string> = {},
): SignedParts {
	const rules = RULES[generation];
	// Not with the URL class, which would tidy what the server takes as it comes.
	const [, origin = '', path = '', query = ''] = /^(\w+:\/\/[^/?]*)([^?]*)\??(.*)/.exec(url) ?? [];
	const fields = pairsOf(`${new URLSearchParams(protocol)}&${form}`).map(
		([name, value = '']): Parameter => [formDecodeToBytes(name), formDecodeToBytes(value)],
	);
	const asked = pairsOf(query).map(([name, value]) => rules.parameter(name, value));
	// Unlike the RFC, Magento signs only the last value of a repeated name.
	const signed = new Map([...fields, ...asked.filter((pair) => pair !== undefined)]);
	return {
		uri: rules.origin(origin) + rules.path(path),
		parameters: [...signed]
			.sort(([a], [b]) => rules.order(a, b))
			.map((pair) => pair.map(encodeBytes).join('='))
			.join('&'),
	};
}

/** Drops each generation that would sign the URL as an earlier one in the list does. */
export function differingOn(url: string, generations: readonly Generation[]): Generation[] {
	const forms = generations.map((generation) => JSON.stringify(signedParts(generation, { url })));
	return generations.filter((_generation, index) => forms.indexOf(forms[index]) === index);
}
