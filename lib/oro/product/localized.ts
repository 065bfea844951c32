import { isRecord } from '../../collections';
import { linkedId } from '../document';
import type { Identifier, Resource } from '../records';

/** Stands for the row that has no localization, which the others fall back to. */
export const DEFAULT_LOCALIZATION = '';

const SHARED_TYPE = 'localizedfallbackvalues';

/** A product's localized texts: the relationship, the type of its rows, and what holds the text. */
export const TEXT_FIELDS = {
	name: { link: 'names', type: 'productnames', member: 'string' },
	shortDescription: { link: 'shortDescriptions', type: 'productshortdescriptions', member: 'text' },
	description: { link: 'descriptions', type: 'productdescriptions', member: 'wysiwyg' },
	slug: { link: 'slugPrototypes', type: SHARED_TYPE, member: 'string' },
	metaTitle: { link: 'metaTitles', type: SHARED_TYPE, member: 'string' },
	metaDescription: { link: 'metaDescriptions', type: SHARED_TYPE, member: 'text' },
	metaKeywords: { link: 'metaKeywords', type: SHARED_TYPE, member: 'text' },
} as const;

export type TextField = keyof typeof TEXT_FIELDS;

export const isTextField = (name: string): name is TextField => Object.hasOwn(TEXT_FIELDS, name);
export const TEXT_FIELD_NAMES = Object.keys(TEXT_FIELDS).filter(isTextField);

/** Text by localization ID. Null is no text of its own, so that the language falls back. */
export type Texts = Map<string, string | null>;

const localizationOf = (row: Resource): string =>
	linkedId(row, 'localization') ?? DEFAULT_LOCALIZATION;

function textOf(row: Resource, member: string): string | null {
	if (row.attributes?.fallback) return null;
	const held = row.attributes?.[member];
	const text = isRecord(held) ? held.value : held;
	return typeof text === 'string' && text !== '' ? text : null;
}

/** Of two rows for one language Oro uses the first. */
export function textsOf(rows: Resource[], member = 'string'): Texts {
	const texts: Texts = new Map();
	for (const row of rows)
		if (!texts.has(localizationOf(row))) texts.set(localizationOf(row), textOf(row, member));
	return texts;
}

function attributesFor(
	field: TextField,
	localization: string,
	text: string | null,
	row?: Resource,
): Record<string, unknown> {
	const { member } = TEXT_FIELDS[field];
	const fallback = text === null && localization !== DEFAULT_LOCALIZATION ? 'system' : null;
	if (member !== 'wysiwyg' || text === null) return { [member]: text, fallback };
	// The style sheet that an editor has written stays with the new text.
	const held = row?.attributes?.wysiwyg;
	const style = isRecord(held) ? held.style : null;
	return { wysiwyg: { value: text, ...(Boolean(style) && { style }) }, fallback };
}

/**
 * The rows to send so that the given languages change and the others stay. Undefined when nothing
 * differs. Oro deletes a row that the list leaves out, and takes a second row for one language as
 * a duplicate, so every row is listed and a language's own is reused (seen on Oro 6.1.11).
 */
export function localizedRows(
	field: TextField,
	wanted: Texts,
	held: Resource[],
	key: string,
): { list: Identifier[]; included: Resource[] } | undefined {
	const { type, member } = TEXT_FIELDS[field];
	const list = held.map(({ id }): Identifier => ({ type, id }));
	const included: Resource[] = [];
	for (const [localization, text] of wanted) {
		const rows = held.filter((row) => localizationOf(row) === localization);
		for (const row of rows.filter((candidate) => textOf(candidate, member) !== text)) {
			const attributes = attributesFor(field, localization, text, row);
			included.push({ type, id: row.id, meta: { update: true }, attributes });
		}
		if (rows.length > 0 || text === null) continue;
		const id = `${key}-${field}-${localization || 'default'}`;
		list.push({ type, id });
		included.push({
			type,
			id,
			attributes: attributesFor(field, localization, text),
			...(localization !== DEFAULT_LOCALIZATION && {
				relationships: { localization: { data: { type: 'localizations', id: localization } } },
			}),
		});
	}
	return included.length > 0 ? { list, included } : undefined;
}
