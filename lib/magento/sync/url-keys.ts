import { shortHash, slug } from '../../text';

const NAME_PART_MAX_LENGTH = 100;
/** Leaves room for a hash and a suffix in the 255 characters of a URL rewrite. */
const MAPPED_KEY_MAX_LENGTH = 200;
/** Magento refuses these as a category's key. */
const RESERVED = new Set(['admin', 'soap', 'rest', 'graphql', 'standard']);

/** The slug, with a hash where other codes could have the same slug. */
function keyOf(code: string, unambiguous: RegExp): string {
	const key = slug(code);
	return unambiguous.test(code) && !RESERVED.has(key)
		? key
		: [key, shortHash(code, 6)].filter(Boolean).join('-');
}

/** Made from the code alone, in a form that Magento's cleaning leaves as it is. */
export function categoryUrlKey(code: string): string {
	return keyOf(code, /^[a-z0-9]+(_[a-z0-9]+)*$/i);
}

/** Many products share a name, and Magento adds no suffix of its own (magento2 issue 8188). */
export function productUrlKey(name: string, sku: string): string {
	const namePart = name === sku ? '' : slug(slug(name).slice(0, NAME_PART_MAX_LENGTH));
	return [namePart, keyOf(sku, /^[a-z0-9]+(-[a-z0-9]+)*$/i)].filter(Boolean).join('-');
}

/** In a form that Magento's cleaning leaves as it is. Null when nothing in the text is Latin. */
export function mappedUrlKey(text: string): string | null {
	return slug(slug(text).slice(0, MAPPED_KEY_MAX_LENGTH)) || null;
}

/** What a product gets when another has its key. */
export function hashedUrlKey(key: string, productId: string): string {
	return `${key}-${shortHash(productId, 6)}`;
}
