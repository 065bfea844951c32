import type { Entry } from '../api/entry';
import { each, isObject, many, one, oneOf, READ } from '../api/schema';
import type { Fields, ResourceType } from '../api/schema';
import type { OroState } from '../state';
import type { Row } from '../store';
import { hasBrokenTwig, htmlFaults } from './html';

export const LOCALIZED = many('localizedfallbackvalues', { owns: true });
export const META_FIELDS = each('metaTitles metaDescriptions metaKeywords', LOCALIZED);

const FALLBACK: Fields = {
	fallback: { kind: 'string', filter: true, checks: [oneOf('system', 'parent_localization')] },
};
const STRING: Fields = { string: { kind: 'string', filter: true }, ...FALLBACK };
const TEXT: Fields = { text: { kind: 'text' }, ...FALLBACK };
const WYSIWYG: Fields = { ...FALLBACK, wysiwyg: { kind: 'wysiwyg' } };

export const defaultOf = (rows: Row[]): Row | undefined =>
	rows.find((row) => !row.values.localization);

/** The product keeps a copy of its default name, so only that name moves its `updatedAt`. */
export function copyDefaultName(state: OroState, product?: Row): void {
	if (!product) return;
	const name = defaultOf(state.find('productnames', 'product', product.id))?.values.string;
	state.update(product, { name });
}

function validateWysiwyg(entry: Entry): void {
	const { wysiwyg } = entry.row.values;
	const html = isObject(wysiwyg) ? String(wysiwyg.value ?? '') : '';
	const faults = htmlFaults(html).join(';\n- ');
	for (const below of ['', '/value']) {
		const detail = `Please remove not permitted HTML-tags in the content field:\n- ${faults}.\n`;
		if (faults) entry.fail('wysiwyg', detail, 'wysiwyg', below);
		const twig = 'The entered content contains invalid twig constructions.';
		if (hasBrokenTwig(html)) entry.fail('twig content', twig, 'wysiwyg', below);
	}
}

function rowsOf(owner: 'product' | 'category', name: string, fields: Fields): ResourceType {
	const isProduct = owner === 'product';
	return {
		name,
		actions: isProduct ? [...READ, 'create', 'update'] : READ,
		fields: {
			...fields,
			[owner]: one(isProduct ? 'products' : 'categories'),
			localization: one('localizations'),
		},
	};
}

export const LOCALIZED_TYPES: ResourceType[] = [
	{
		...rowsOf('product', 'productnames', STRING),
		finish: (entry) => copyDefaultName(entry.state, entry.linked('product')[0]),
	},
	rowsOf('product', 'productshortdescriptions', TEXT),
	{ ...rowsOf('product', 'productdescriptions', WYSIWYG), validate: validateWysiwyg },
	rowsOf('category', 'categorytitles', STRING),
	rowsOf('category', 'categoryshortdescriptions', TEXT),
	rowsOf('category', 'categorylongdescriptions', WYSIWYG),
	{
		name: 'localizedfallbackvalues',
		actions: [...READ, 'create', 'update'],
		fields: { ...STRING, ...TEXT, ...WYSIWYG, localization: one('localizations') },
	},
];

function localizedFields({ type }: Entry) {
	return Object.entries(type.fields).filter(([, field]) =>
		LOCALIZED_TYPES.some(({ name }) => name === field.target),
	);
}

/** Oro saves the empty rows first, so the default row is not the first of its list. */
export function reserveEmptyRows(entry: Entry): void {
	const { state } = entry;
	for (const [name, { target = '' }] of localizedFields(entry))
		entry.reservedIds.set(
			name,
			state.all('localizations').map(() => state.nextId(target)),
		);
}

/** A create adds an empty row for each localization not sent (LocaleBundle, CompleteLocalizedValues). */
export function addEmptyRows(entry: Entry): void {
	const { state, row } = entry;
	const localizations = [...state.all('localizations').map(({ id }) => id), null];
	for (const [name, { target = '', inverse }] of localizedFields(entry)) {
		const rows = entry.linked(name);
		for (const [index, localization] of localizations.entries()) {
			if (rows.some(({ values }) => (values.localization ?? null) === localization)) continue;
			const values = { localization, fallback: localization && 'system' };
			const id = entry.reservedIds.get(name)?.[index];
			rows.push(state.insert(target, inverse ? { ...values, [inverse]: row.id } : values, id));
		}
		if (!inverse) entry.set({ [name]: rows.map(({ id }) => id) });
	}
}
