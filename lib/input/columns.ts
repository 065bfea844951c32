import { InputError } from '../errors';
import { isBlank } from './values';

/** Takes byte-order marks and stray spaces off column names, and drops empty nameless columns. */
export function cleanColumns(row: Record<string, unknown>): Record<string, unknown> {
	const cleaned = new Map<string, unknown>();
	for (const [given, value] of Object.entries(row)) {
		// A parser that keeps the mark also keeps the quotes behind it. trim() takes the mark itself.
		const name = given
			.replace(/^ï»¿/, '')
			.trim()
			.replace(/^"(.*)"$/, '$1')
			.trim();
		if (name === '' && isBlank(value)) continue;
		if (name.includes('\0')) {
			throw new InputError(
				'The column names were read in the wrong encoding',
				"Save the file as UTF-8, or set 'Encoding' to UTF-16 where it is read.",
			);
		}
		if (/^[^;\t]*[;\t]/.test(name) && Object.keys(row).length === 1) {
			throw new InputError(
				'The whole row is in one column',
				"Set 'Delimiter' to the file's own, a semicolon or a tab, where it is read.",
			);
		}
		if (cleaned.has(name))
			throw new InputError(`Two columns are named "${name}"`, 'Remove or rename one.');
		cleaned.set(name, value);
	}
	return Object.fromEntries(cleaned);
}
