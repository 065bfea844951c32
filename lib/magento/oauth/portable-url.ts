import { decodeToBytes, encodeBytes, formDecodeToBytes, pairsOf } from './bytes';

const INDEX = /(?<=\[)(?:0|[1-9]\d{0,8})(?=\])/g;

/** 2.4.6 signs these bare however they were sent. A slash or a plus means something else bare. */
function portablePath(path: string): string {
	return path.replace(/%[\da-f]{2}|[^/+]/gi, (piece) => {
		const byte = decodeToBytes(piece);
		return /[$&,:;=@]/.test(byte) ? byte : encodeBytes(byte);
	});
}

/**
 * The generations put index 10 in different places (magento/zf1 pull request 34), but agree on
 * indexes of equal width. Magento only walks through a list, so it need not start at 0.
 */
function withEqualIndexes(names: string[]): string[] {
	const width = names
		.flatMap((name) => name.match(INDEX) ?? [])
		.reduce((widest, index) => Math.max(widest, index.length), 0);
	// Each list is judged alone, so that one that is already even stays as it was written.
	const listOf = (name: string, at: number): string => name.slice(0, at).replace(INDEX, '');
	const widths = new Map<string, number>();
	const uneven = new Set<string>();
	for (const name of names) {
		for (const { 0: index, index: at } of name.matchAll(INDEX)) {
			const list = listOf(name, at);
			if ((widths.get(list) ?? index.length) !== index.length) uneven.add(list);
			widths.set(list, index.length);
		}
	}
	return names.map((name) =>
		name.replace(INDEX, (index, at: number) =>
			uneven.has(listOf(name, at)) ? `1${index.padStart(width, '0')}` : index,
		),
	);
}

/**
 * The same request in the spelling that all generations sign alike, and that no HTTP client
 * respells. There is none for a path with an escaped slash or plus, or `%25` before two hex digits.
 */
export function portableUrl(address: string): string {
	const { origin, pathname, search } = new URL(address);
	const pairs = pairsOf(search.slice(1));
	const query = withEqualIndexes(pairs.map(([name]) => formDecodeToBytes(name)))
		.map((name, at) => `${encodeBytes(name)}=${encodeBytes(formDecodeToBytes(pairs[at][1] ?? ''))}`)
		.join('&');
	return origin + portablePath(pathname) + (query && `?${query}`);
}
