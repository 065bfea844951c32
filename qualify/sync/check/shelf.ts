/** Answers a GET with the parsed body. The path starts after `/rest` (Magento) or `/admin/api` (Oro). */
export type Get = (path: string) => Promise<unknown>;

/**
 * A product as a merchant sees it, with labels, paths and SKUs in place of ids. `name` is the global
 * value and `name@fr` the one that shows in a view or localization. An empty value is absent.
 */
export type Shown = Record<string, unknown>;

export interface Image {
	file: string;
	roles: string[];
}

/** A store's products by SKU. */
export type Shelf = Record<string, Shown>;

export const isEmpty = (value: unknown): boolean =>
	value === undefined || value === null || value === '' || (Array.isArray(value) && !value.length);

export const withoutEmpty = (shown: Shown): Shown =>
	Object.fromEntries(Object.entries(shown).filter(([, value]) => !isEmpty(value)));

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Value>(
	values: Value[],
	keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
	const groups = new Map<Key, Value[]>();
	for (const value of values)
		groups.set(keyOf(value), [...(groups.get(keyOf(value)) ?? []), value]);
	return groups;
}
