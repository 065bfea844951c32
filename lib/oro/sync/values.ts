import type { Field } from '../../catalog/listing';
import type { Localized, Value } from '../../catalog/model';
import { isMeasurement, isPrices, textOf, valueIn } from '../../catalog/values';
import { InputError } from '../../errors';
import { slug } from '../../text';
import { isSelect } from '../product/attributes';
import type { ScalarAttribute, SelectAttribute } from '../product/attributes';
import { TEXT_FIELDS } from '../product/localized';
import { STRING_MAX_LENGTH, heldValue } from '../product/values';
import type { Scalar } from '../product/values';
import type { Draft } from './draft';
import { repairHtml } from './html';
import type { Options } from './options';
import type { Shop } from './structure';
import type { AttributeTarget, Target, TextTarget } from './targets';

function cut(text: string, name: string, draft: Draft): string {
	const characters = [...text.trim().slice(0, 2 * STRING_MAX_LENGTH + 1)];
	if (characters.length <= STRING_MAX_LENGTH) return text.trim();
	draft.warn(
		`"${name}" was cut to Oro's limit of ${STRING_MAX_LENGTH} characters`,
		'Shorten it in the PIM.',
	);
	return characters.slice(0, STRING_MAX_LENGTH).join('').trim();
}

function heldText(given: string, { field, text }: TextTarget, draft: Draft): string {
	if (text === 'slug') return slug(given).slice(0, STRING_MAX_LENGTH);
	if (TEXT_FIELDS[text].member === 'string') return cut(given, field.code, draft);
	if (text !== 'description') return given.trim();
	const repaired = repairHtml(given);
	if (repaired !== given.trim())
		draft.warn(
			"The description was repaired to pass Oro's HTML check",
			'In the PIM, close every tag, remove unusual ones, write a bare < as &lt;, and avoid {% and {{.',
		);
	return repaired;
}

/** A language whose text is the default one falls back to it, as Oro's own empty rows do. */
function draftText(
	target: TextTarget,
	values: Localized,
	sku: string,
	draft: Draft,
	shop: Shop,
): void {
	const { field, text } = target;
	const { mainLocale } = shop;
	const textIn = (locale: string): string | null => {
		const value = valueIn(values, locale, mainLocale);
		if (value === undefined) return null;
		return heldText(textOf(value, field, locale, mainLocale), target, draft) || null;
	};
	const main = textIn(mainLocale) ?? (text === 'name' ? sku : null);
	draft.setText(text, main);
	for (const { localization, locale } of shop.languages) {
		const own = locale === mainLocale ? main : textIn(locale);
		const isOurs = field.localizable || field.options.length > 0 || locale === mainLocale;
		if (isOurs) draft.setText(text, own === main ? null : own, localization);
	}
}

function scalarOf(
	value: Value,
	{ field }: Target,
	{ name, kind }: ScalarAttribute,
	draft: Draft,
	shop: Shop,
): Scalar {
	if (kind === 'string' || kind === 'text') {
		const text = textOf(value, field, shop.mainLocale);
		return heldValue(kind, kind === 'string' ? cut(text, name, draft) : text, name);
	}
	if (isMeasurement(value)) return heldValue(kind, value.amount, name);
	return heldValue(kind, isPrices(value) ? value.amounts[shop.currencies[0]] : value, name);
}

/** The PIM's options that a value names. Text and a measurement name the one with that label. */
export function optionCodes(value: Value | undefined, field: Field, locale: string): string[] {
	if (value === undefined) return [];
	if (Array.isArray(value)) return value;
	return [typeof value === 'string' ? value : textOf(value, field, locale)];
}

export const noSuchOption = (name: string, label: string): InputError =>
	new InputError(
		`Oro's attribute "${name}" has no option "${label}"`,
		'Add it under Products > Product Attributes.',
	);

function draftOptions(
	codes: string[],
	{ name, kind, optionType }: SelectAttribute,
	options: Options,
	draft: Draft,
): void {
	const ids = codes.flatMap((code) => {
		const option = options.find(code);
		if (option) return option.id;
		const { message, remedy } = noSuchOption(name, options.labelOf(code));
		draft.warn(message, remedy);
		return [];
	});
	if (kind === 'multiSelect') draft.setMany(name, optionType, ids, (id) => options.nameOf(id));
	// A product cannot be without a stock status.
	else if (ids.length > 0 || name !== 'inventory_status')
		draft.setOne(name, optionType, ids.at(0), (id) => (id ? options.nameOf(id) : null));
}

/** Oro's attributes have no languages, so they take the main locale's value. */
function draftAttribute(
	target: AttributeTarget,
	values: Localized,
	draft: Draft,
	shop: Shop,
): void {
	const { attribute, options } = target;
	const value = valueIn(values, shop.mainLocale);
	if (isSelect(attribute)) {
		if (options)
			draftOptions(optionCodes(value, target.field, shop.mainLocale), attribute, options, draft);
		return;
	}
	const none = attribute.name === 'featured' || attribute.name === 'newArrival' ? false : null;
	try {
		const held = value === undefined ? null : scalarOf(value, target, attribute, draft, shop);
		draft.setAttribute(attribute.name, held ?? none);
	} catch (error) {
		if (!(error instanceof InputError)) throw error;
		draft.warn(`${error.message}, so it was left out`, error.remedy);
		draft.setAttribute(attribute.name, none);
	}
}

export function draftValues(
	values: Record<string, Localized>,
	sku: string,
	draft: Draft,
	shop: Shop,
): void {
	for (const [code, localized] of Object.entries(values)) {
		const target = shop.targets.byCode.get(code);
		if (!target || (target.field.createOnly && draft.held)) continue;
		if ('text' in target) draftText(target, localized, sku, draft, shop);
		else draftAttribute(target, localized, draft, shop);
	}
	if (!draft.held && !draft.change.texts.has('name')) draft.setText('name', sku);
}
