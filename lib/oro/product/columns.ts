import { groupBy } from '../../collections';
import { Choices } from '../../input/choices';
import { parseBoolean, parseList } from '../../input/values';
import type { OroClient } from '../client';
import { readLocalizations } from '../structure-lists';
import type { Named } from '../structure-lists';
import { isSelect, loadAttributes } from './attributes';
import type { Attribute, ScalarAttribute, ScalarKind } from './attributes';
import { SWITCHES } from './change';
import type { Column } from './column';
import { switchNumber } from './document';
import { referenceColumns, selectColumn } from './link-columns';
import { DEFAULT_LOCALIZATION, TEXT_FIELDS, TEXT_FIELD_NAMES, textsOf } from './localized';
import type { TextField } from './localized';
import { checkSku } from './lookup';
import { heldValue } from './values';

const PRODUCT_TYPES = new Choices(['simple', 'configurable', 'kit'], (code) => ({ code }));

const titleCase = (name: string): string =>
	name.replace(/[A-Z]/g, ' $&').replace(/^./, (first) => first.toUpperCase());

function shown(id: string, kind: Column['kind'], label = titleCase(id)): Column {
	return { id, label, kind, fields: [id], read: ({ record }) => record.attributes?.[id] ?? null };
}

function scalarColumn({ name, label, kind }: ScalarAttribute, id: string): Column {
	return {
		...shown(name, kind, label),
		id,
		essential: name === 'featured' || name === 'newArrival',
		write: ({ change }, value, zone) =>
			void change.attributes.set(name, heldValue(kind, value, id, zone)),
	};
}

function switchColumn([id, kind]: [string, ScalarKind]): Column {
	return {
		...shown(id, kind),
		read({ record, related }) {
			const value = switchNumber(related.all(record, id).at(0)?.attributes?.scalarValue);
			return kind === 'boolean' && value !== null ? Boolean(value) : value;
		},
		write: ({ change }, value) => void change.switches.set(id, heldValue(kind, value, id)),
	};
}

function textColumn(field: TextField, localization?: Named, suffix?: string): Column {
	const { link, member } = TEXT_FIELDS[field];
	const id = suffix ? `${field}-${suffix}` : field;
	const key = localization?.id ?? DEFAULT_LOCALIZATION;
	const kind = member === 'string' ? 'string' : 'text';
	return {
		id,
		label: titleCase(field) + (localization ? ` (${localization.name})` : ''),
		kind,
		fields: [link],
		essential: id === 'name',
		read: ({ record, related }) => textsOf(related.all(record, link), member).get(key) ?? null,
		write({ change }, value) {
			const text = heldValue(kind, value, id);
			const texts = change.texts.get(field) ?? new Map<string, string | null>();
			change.texts.set(field, texts.set(key, text === null ? null : String(text)));
		},
	};
}

/** `name` is the default text, and `name-fr_FR` that of a localization. */
function textColumns(localizations: Named[]): Column[] {
	const byLocale = groupBy(localizations, ({ code }) => code);
	const suffixOf = ({ id, code = '' }: Named): string =>
		byLocale.get(code)?.length === 1 ? code : `${code}-${id}`;
	return TEXT_FIELD_NAMES.flatMap((field) => [
		textColumn(field),
		...localizations.map((localization) => textColumn(field, localization, suffixOf(localization))),
	]);
}

function typeColumns(attributes: Attribute[]): Column[] {
	// Oro's API takes a text attribute as an axis too, which its storefront cannot offer as a choice.
	const axes = new Choices(
		attributes.filter(({ kind }) => kind === 'select' || kind === 'boolean'),
		({ name, label }) => ({ code: name, labels: [label] }),
	);
	return [
		{
			...shown('status', 'choice'),
			essential: true,
			choices: async () => ['enabled', 'disabled'],
			write: ({ change }, value) =>
				void change.attributes.set(
					'status',
					parseBoolean(value, 'status') ? 'enabled' : 'disabled',
				),
		},
		{
			...shown('productType', 'choice'),
			essential: true,
			choices: async () => PRODUCT_TYPES.members,
			write: ({ change }, value) =>
				void change.attributes.set('productType', PRODUCT_TYPES.get(value, 'productType')),
		},
		{
			...shown('variantFields', 'list', 'Variant Attributes (Names)'),
			write({ change }, value) {
				const names = parseList(value, 'variantFields');
				const chosen = names.map((name) => axes.get(name, 'variantFields').name);
				change.attributes.set('variantFields', [...new Set(chosen)]);
			},
		},
		{
			id: 'variants',
			label: 'Variants (SKUs)',
			kind: 'list',
			fields: ['variantLinks'],
			read: ({ variants }) => variants.map(({ sku }) => sku),
			write(row, value) {
				row.variantSkus = parseList(value, 'variants').map(checkSku);
			},
		},
	];
}

/** Every column of this store's products. Options and other names are loaded when first needed. */
export async function loadColumns(client: OroClient): Promise<Column[]> {
	const [attributes, localizations] = await Promise.all([
		loadAttributes(client),
		readLocalizations(client),
	]);
	const standard: Column[] = [
		{ id: 'id', label: 'ID', kind: 'integer', fields: [], read: ({ id }) => id },
		shown('sku', 'string', 'SKU'),
		...textColumns(localizations),
		...typeColumns(attributes),
		...referenceColumns(client),
		...[...SWITCHES].map(switchColumn),
		shown('createdAt', 'datetime'),
		shown('updatedAt', 'datetime'),
	];
	const taken = new Set(standard.map(({ id }) => id));
	return standard.concat(
		attributes.map((attribute) => {
			const id = taken.has(attribute.name) ? `${attribute.name}-attribute` : attribute.name;
			return isSelect(attribute)
				? selectColumn(client, attribute, id)
				: scalarColumn(attribute, id);
		}),
	);
}
