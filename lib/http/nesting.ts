/** Magento's category tree, the deepest reply there is, takes two levels for each category. */
export const NESTING_MAX = 256;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');

/** Looks at the bytes, so that a document which would overflow the stack later is never built. */
export function isNestedTooDeep(json: Buffer): boolean {
	let depth = 0;
	let inText = false;
	for (let at = 0; at < json.length; at++) {
		const byte = json[at];
		if (byte === QUOTE) inText = !inText;
		else if (inText) at += byte === BACKSLASH ? 1 : 0;
		else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
		else if ((byte === OPEN_LIST || byte === OPEN_OBJECT) && ++depth > NESTING_MAX) return true;
	}
	return false;
}
