/** PHP decodes to bytes, which need not be UTF-8. Here each character stands for one byte. */
export function decodeToBytes(text: string): string {
	return Buffer.from(text)
		.toString('latin1')
		.replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** As PHP reads a query or a form for the application: a plus is a space. */
export const formDecodeToBytes = (text: string): string => decodeToBytes(text.replace(/\+/g, ' '));

/** RFC 5849, section 3.6. */
export function encodeBytes(bytes: string): string {
	return bytes.replace(
		/[^\w.~-]/g,
		(byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
	);
}

/** Each pair of a query or form, cut at its first `=`. A name alone has no value. */
export function pairsOf(query: string): Array<[name: string, value?: string]> {
	return query
		.split('&')
		.filter(Boolean)
		.map((pair) => {
			const cut = pair.indexOf('=');
			return cut < 0 ? [pair] : [pair.slice(0, cut), pair.slice(cut + 1)];
		});
}
