export type Query = Record<string, string | number | boolean | undefined>;

/** RFC 3986, section 2.3: only letters, digits and `-._~` stay bare. */
export function percentEncode(text: string): string {
	// The round trip replaces half a surrogate pair, on which encodeURIComponent would throw.
	return encodeURIComponent(Buffer.from(text).toString()).replace(
		/[!'()*]/g,
		(character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
	);
}

/** With its `?`, or empty. A space is `%20`, never `+`, which Magento signs as a plus. */
export function queryString(query: Query = {}): string {
	const pairs = Object.entries(query)
		.filter(([, value]) => value !== undefined)
		.map(([name, value]) => `${percentEncode(name)}=${percentEncode(String(value))}`);
	return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}
