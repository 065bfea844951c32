import { InputError } from '../../errors';
import { kindOf } from './schema';
import type { Attribute, Schema } from './schema';

/** What a column means where its name does not say. */
export interface Defaults {
	locale?: string;
	channel?: string;
	currency?: string;
}

export interface ValueColumn {
	attribute: Attribute;
	locale: string | null;
	scope: string | null;
	currency?: string;
	isUnit: boolean;
}

export interface LinkColumn {
	type: string;
	list: string;
	isQuantified: boolean;
	isQuantity: boolean;
}

export const columnName = (...parts: Array<string | null | undefined>): string =>
	parts.filter(Boolean).join('-');

function onlyOne(column: string, what: string, codes: string[]): string {
	if (codes.length === 1) return codes[0];
	throw new InputError(
		`'${column}' needs a ${what.toLowerCase()}`,
		`Name it like ${column}-${codes[0]}, or set '${what}'. Akeneo has: ${codes.join(', ')}.`,
	);
}

/** Reads a name of Akeneo's flat files: `code[-locale][-channel][-currency or -unit]`. */
export async function valueColumn(
	schema: Schema,
	name: string,
	defaults: Defaults,
): Promise<ValueColumn | undefined> {
	const [code, ...parts] = name.split('-').map((part) => part.trim());
	const attribute = (await schema.attributes()).find(code, name);
	if (!attribute) return undefined;
	const kind = kindOf(attribute);
	const column: ValueColumn = { attribute, locale: null, scope: null, isUnit: false };
	const take = <T>(choices: {
		find(value: string, label: string): T | undefined;
	}): T | undefined => {
		const found = parts.length > 0 ? choices.find(parts[0], name) : undefined;
		if (found !== undefined) parts.shift();
		return found;
	};
	if (attribute.localizable) column.locale = take(await schema.locales()) ?? null;
	if (attribute.scopable) column.scope = take(await schema.channels())?.code ?? null;
	if (kind === 'price') column.currency = take(await schema.currencies())?.code;
	column.isUnit = kind === 'measurement' && parts.join('-').toLowerCase() === 'unit';
	if (parts.length > 0 && !column.isUnit) return undefined;

	if (attribute.localizable && !column.locale) {
		const locales = await schema.locales();
		column.locale = locales.get(
			defaults.locale || onlyOne(name, 'Locale', locales.members),
			'Locale',
		);
	}
	for (const [isMissing, what, given, load, key] of [
		[attribute.scopable && !column.scope, 'Channel', defaults.channel, schema.channels, 'scope'],
		[
			kind === 'price' && !column.currency,
			'Currency',
			defaults.currency,
			schema.currencies,
			'currency',
		],
	] as const) {
		if (!isMissing) continue;
		const choices = await load();
		const codes = choices.members.map((member) => member.code);
		column[key] = choices.get(given || onlyOne(name, what, codes), what).code;
	}
	return column;
}

/** Reads `X_SELL-products`, `-product_uuids`, `-product_models` or `-groups`, and their `-quantity`. */
export async function linkColumn(schema: Schema, name: string): Promise<LinkColumn | undefined> {
	const [, code, list, quantity] =
		/^([^-]+)-(products|product_uuids|product_models|groups)(-quantity)?$/i.exec(name) ?? [];
	const type = code && (await schema.associationTypes()).find(code, name);
	if (!type || (quantity && !type.is_quantified)) return undefined;
	return {
		type: type.code,
		list: list.toLowerCase(),
		isQuantified: type.is_quantified === true,
		isQuantity: quantity !== undefined,
	};
}

/** Every column that the attribute has, without the units. */
export async function columnsOf(schema: Schema, attribute: Attribute): Promise<ValueColumn[]> {
	const { localizable, scopable, available_locales: available } = attribute;
	const isPrice = kindOf(attribute) === 'price';
	const columns: ValueColumn[] = [];
	for (const channel of scopable ? (await schema.channels()).members : [undefined]) {
		const locales = localizable
			? (channel?.locales ?? (await schema.locales()).members).filter(
					(locale) => !available?.length || available.includes(locale),
				)
			: [null];
		const currencies = isPrice
			? (channel?.currencies ?? (await schema.currencies()).members.map(({ code }) => code))
			: [undefined];
		for (const locale of locales)
			for (const currency of currencies)
				columns.push({ attribute, locale, scope: channel?.code ?? null, currency, isUnit: false });
	}
	return columns;
}

export const nameOf = ({ attribute, locale, scope, currency, isUnit }: ValueColumn): string =>
	columnName(attribute.code, locale, scope, currency, isUnit ? 'unit' : null);
