import { ANY_LOCALE } from './model';
import type {
	Attribute,
	Labels,
	Localized,
	Measurement,
	Media,
	Option,
	Prices,
	Value,
} from './model';

export const isMeasurement = (value: Value): value is Measurement =>
	typeof value === 'object' && 'unit' in value;
export const isPrices = (value: Value): value is Prices =>
	typeof value === 'object' && 'amounts' in value;
export const isMedia = (value: Value): value is Media =>
	typeof value === 'object' && 'key' in value;

/** The catalog's locale for one of the store's: the same, else the first of that language. */
export function matchLocale(locales: string[], storeLocale: string): string | undefined {
	const language = (locale: string): string => locale.split(/[_-]/)[0].toLowerCase();
	return (
		locales.find((locale) => locale === storeLocale) ??
		locales.find((locale) => language(locale) === language(storeLocale))
	);
}

/** The locale of the store's global values. */
export function mainLocaleOf(locales: string[], storeLocale: string): string {
	return matchLocale(locales, storeLocale) ?? locales[0];
}

/** A locale without a value inherits the main locale's. */
export function valueIn(
	localized: Localized | undefined,
	locale: string,
	mainLocale = locale,
): Value | undefined {
	return localized?.[ANY_LOCALE] ?? localized?.[locale] ?? localized?.[mainLocale];
}

/** Falls back to the main locale's label, and then to the code. */
export function labelIn(
	{ code, labels }: { code: string; labels: Labels },
	locale: string,
	mainLocale = locale,
): string {
	return labels[locale] || labels[mainLocale] || code;
}

const optionIndexes = new WeakMap<Option[], Map<string, Option>>();

/** An option that is not listed has no labels. */
export function optionOf({ options }: Pick<Attribute, 'options'>, code: string): Option {
	let index = optionIndexes.get(options);
	if (!index)
		optionIndexes.set(options, (index = new Map(options.map((option) => [option.code, option]))));
	return index.get(code) ?? { code, labels: {}, sortOrder: 0 };
}

/** Any value as a shopper would read it: options by label, a measurement with its unit. */
export function textOf(
	value: Value,
	attribute: Pick<Attribute, 'type' | 'options'>,
	locale: string,
	mainLocale = locale,
): string {
	const label = (code: string): string => labelIn(optionOf(attribute, code), locale, mainLocale);
	if (Array.isArray(value)) return value.map(label).join(', ');
	if (typeof value === 'string') return attribute.type === 'select' ? label(value) : value;
	if (typeof value === 'boolean') return value ? 'Yes' : 'No';
	if (typeof value === 'number') return String(value);
	if (isMeasurement(value)) return `${value.amount} ${value.unit}`;
	if (isMedia(value)) return value.fileName;
	return Object.entries(value.amounts)
		.map(([currency, amount]) => `${amount} ${currency}`)
		.sort()
		.join(', ');
}
