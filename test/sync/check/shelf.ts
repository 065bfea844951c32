/** Answers a GET with the parsed body. The path starts after `/rest` (Magento) or `/admin/api` (Oro). */
export type Get = (path: string) => Promise<any>;

/**
 * A product as a merchant sees it, with labels, paths and SKUs in place of ids. `name` is the global
 * value and `name@fr` the one that shows in a view or localization. An empty value is absent.
 */
export type Shown = Record<string, any>;

/** A store's products by SKU. */
export type Shelf = Record<string, Shown>;

export const isEmpty = (value: unknown) =>
	value === undefined || value === null || value === '' || (Array.isArray(value) && !value.length);

export const withoutEmpty = (shown: Shown): Shown =>
	Object.fromEntries(Object.entries(shown).filter(([, value]) => !isEmpty(value)));
