import { Parser } from 'htmlparser2';
import { escapeHtml } from '../text';
import { ANY_LOCALE } from './model';
import type { Attribute, Localized, Value } from './model';
import { isMeasurement, textOf } from './values';

const BLOCK_TAGS = /^(br|p|div|li|tr|td|th|h[1-6])$/;

function withoutHtml(html: string): string {
	let text = '';
	let hidden = false;
	const atTag =
		(opens: boolean) =>
		(tag: string): void => {
			if (tag === 'script' || tag === 'style') hidden = opens;
			if (BLOCK_TAGS.test(tag)) text += ' ';
		};
	new Parser({
		onopentagname: atTag(true),
		onclosetag: atTag(false),
		ontext: (part) => void (text += hidden ? '' : part),
	}).end(html);
	return text.replace(/\s+/g, ' ').trim();
}

const ON_TEXT = {
	toText: (text: string) => text,
	upperCase: (text: string) => text.toUpperCase(),
	lowerCase: (text: string) => text.toLowerCase(),
	stripHtml: withoutHtml,
	textToHtml: (text: string) =>
		text
			.trim()
			.split(/(?:\r?\n){2,}/)
			.map((paragraph) => `<p>${escapeHtml(paragraph).replace(/\r?\n/g, '<br>')}</p>`)
			.join(''),
};

export type Transform = keyof typeof ON_TEXT | 'amountOnly';

export const TRANSFORMS: Array<{ name: string; value: Transform; description: string }> = [
	{
		name: 'Amount Only',
		value: 'amountOnly',
		description: 'A measurement as a number, without its unit',
	},
	{
		name: 'As Text',
		value: 'toText',
		description: 'Options by their labels, a measurement with its unit',
	},
	{ name: 'Lower Case', value: 'lowerCase', description: 'As text, in small letters' },
	{ name: 'Remove HTML', value: 'stripHtml', description: 'Only the words, on one line' },
	{
		name: 'Text to HTML',
		value: 'textToHtml',
		description: 'Plain text as paragraphs, with its line breaks kept',
	},
	{ name: 'Upper Case', value: 'upperCase', description: 'As text, in capitals' },
];

const hasLabels = ({ type }: Attribute): boolean => type === 'select' || type === 'multiselect';

export function canTransform({ type }: Attribute, transform: Transform): boolean {
	return transform !== 'amountOnly' || type === 'measurement';
}

/** What the attribute looks like after the transform. */
export function transformedAttribute(attribute: Attribute, transform: Transform): Attribute {
	const isLong = attribute.type === 'longText' || transform === 'textToHtml';
	const textType = isLong ? 'longText' : 'text';
	return {
		...attribute,
		type: transform === 'amountOnly' ? 'decimal' : textType,
		localizable: attribute.localizable || hasLabels(attribute),
		isAxis: false,
		options: [],
	};
}

export function transformedValues(
	localized: Localized,
	attribute: Attribute,
	transform: Transform,
	locales: string[],
): Localized {
	const convert = (value: Value, locale: string): Value | undefined => {
		if (transform === 'amountOnly') return isMeasurement(value) ? value.amount : undefined;
		return ON_TEXT[transform](textOf(value, attribute, locale, locales[0])) || undefined;
	};
	// One option has a label in each language.
	const keys = hasLabels(attribute) ? locales : Object.keys(localized);
	const entries = keys.map((locale) => {
		const value = localized[locale] ?? localized[ANY_LOCALE];
		return [locale, value === undefined ? undefined : convert(value, locale)];
	});
	return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
