import { createHash } from 'node:crypto';
import slugify from 'slugify';

/** Lower-case Latin letters and digits, joined by single hyphens. Empty when nothing is Latin. */
export function slug(text: string): string {
	const words = text.replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ');
	return slugify(words, { lower: true, strict: true });
}

export function shortHash(text: string, length = 8): string {
	return createHash('sha256').update(text).digest('hex').slice(0, length);
}

export function shorten(text: string, maxLength: number): string {
	return text.length > maxLength ? `${text.slice(0, maxLength - 1)}…` : text;
}

const HTML_ENTITIES: Record<string, string> = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'"': '&quot;',
	"'": '&#39;',
};

export function escapeHtml(text: string): string {
	return text.replace(/[&<>"']/g, (character) => HTML_ENTITIES[character]);
}
