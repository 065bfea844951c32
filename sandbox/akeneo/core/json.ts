export type Json = string | number | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export const isObject = (value: unknown): value is JsonObject =>
	typeof value === 'object' && value !== null && !Array.isArray(value);

export const isStrings = (value: unknown): value is string[] =>
	Array.isArray(value) && value.every((entry) => typeof entry === 'string');

export const isNumeric = (value: unknown): value is string | number =>
	typeof value === 'number' ||
	(typeof value === 'string' && /^[-+]?(\d+\.?\d*|\.\d+)$/.test(value));

/** PHP cannot tell `[]` from `{}`, so Akeneo takes either for an empty map. */
export function asMap(value: unknown): JsonObject | undefined {
	if (Array.isArray(value) && value.length === 0) return {};
	return isObject(value) ? value : undefined;
}

export function tryParse(text: string): Json | undefined {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

/** The name that PHP's gettype() gives, which Akeneo's messages quote. */
export function phpType(value: unknown): string {
	if (value === null || value === undefined) return 'NULL';
	if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'double';
	return typeof value === 'object' ? 'array' : typeof value;
}

/** Akeneo's database and search index both ignore letter case. */
export const fold = (code: string): string => code.toLowerCase();
export const unique = <T>(list: T[]): T[] => [...new Set(list)];
export const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
