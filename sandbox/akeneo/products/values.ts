import { badFormat, fail, wrongType } from '../core/errors';
import type { Violation } from '../core/errors';
import { isObject } from '../core/json';
import type { Json } from '../core/json';
import { readMap, readText } from '../core/patch';
import type { Attribute, Value, Values } from '../core/records';
import type { PimState } from '../core/state';
import { readData } from './value-data';

type Place = Omit<Value, 'data'>;

/** Why the attribute cannot have a value at this locale and scope, if it cannot. */
export function placeFault(
	pim: PimState,
	attribute: Attribute,
	{ locale, scope }: Place,
): string | undefined {
	const subject = `Attribute "${attribute.code}"`;
	if (attribute.localizable && locale === null) return `${subject} expects a locale, none given.`;
	if (!attribute.localizable && locale !== null)
		return `${subject} does not expect a locale, "${locale}" given.`;
	if (attribute.scopable && scope === null) return `${subject} expects a scope, none given.`;
	if (!attribute.scopable && scope !== null)
		return `${subject} does not expect a scope, "${scope}" given.`;
	const channel = pim.channels.get(scope);
	if (scope !== null && channel?.code !== scope)
		return `${subject} expects an existing scope, "${scope}" given.`;
	if (locale === null) return undefined;
	if (!pim.isLocaleActive(locale))
		return `${subject} expects an existing and activated locale, "${locale}" given.`;
	if (channel && !channel.locales.includes(locale))
		return `The ${locale} locale is not bound to the ${scope} channel.`;
	const { available_locales: available } = attribute;
	if (available.length > 0 && !available.includes(locale))
		return `${subject} is locale specific and expects one of these locales: ${available.join(', ')}, "${locale}" given.`;
	return undefined;
}

function readEntry(code: string, entry: Json): Value {
	if (!isObject(entry)) throw wrongType(code, 'an array of arrays', entry);
	const missing = ['locale', 'scope', 'data'].find((key) => !(key in entry));
	if (missing) throw badFormat(`Property "${code}" expects an array with the key "${missing}".`);
	return {
		locale: readText('locale', entry.locale),
		scope: readText('scope', entry.scope),
		data: entry.data,
	};
}

/** Puts a value in its place. Null data clears it, and no empty value is kept. */
export function withValue(values: Values, code: string, value: Value): Values {
	const entries = Object.hasOwn(values, code) ? [...values[code]] : [];
	const index = entries.findIndex(
		({ locale, scope }) => locale === value.locale && scope === value.scope,
	);
	entries.splice(index < 0 ? entries.length : index, 1, ...(value.data === null ? [] : [value]));
	const next = { ...values, [code]: entries };
	if (entries.length === 0) delete next[code];
	return next;
}

/** Merges by attribute, locale and scope. Attributes outside `writable` are dropped in silence. */
export function mergeValues(
	pim: PimState,
	current: Values,
	patch: Json,
	errors: Violation[],
	writable?: string[],
): Values {
	let values = current;
	for (const [code, entries] of Object.entries(readMap('values', patch))) {
		const attribute =
			pim.attributes.get(code) ??
			fail(badFormat(`The ${code} attribute does not exist in your PIM.`));
		if (!Array.isArray(entries)) throw wrongType(code, 'an array', entries);
		if (writable && !writable.includes(attribute.code)) continue;
		for (const { locale, scope, data } of entries.map((entry) => readEntry(code, entry))) {
			const reject = (message: string) =>
				void errors.push({ property: 'values', message, attribute: attribute.code, locale, scope });
			const fault = placeFault(pim, attribute, { locale, scope });
			if (fault) reject(fault);
			else
				values = withValue(values, attribute.code, {
					locale,
					scope,
					data: readData({ pim, attribute, reject }, data),
				});
		}
	}
	return values;
}
