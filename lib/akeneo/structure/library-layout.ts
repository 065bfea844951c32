import { isRecord } from '../../collections';
import { InputError } from '../../errors';
import { Choices } from '../../input/choices';
import { isBlank, parseBoolean, parseList, parseNumber, parseText } from '../../input/values';
import { encodeCode } from '../client';
import { needingEdition } from '../editions';
import type { Labels } from '../records';
import { localesOf } from './layout';
import type { Document, Layout, Site } from './layout';

interface Coded {
	code: string;
	labels: Labels;
}

interface LibraryAttribute extends Coded {
	type: string;
	value_per_locale: boolean;
	value_per_channel: boolean;
}

/** Loads a list that Akeneo gives as a bare array. The caller decides for how long it is kept. */
export type ListLoader = <T>(site: Site) => Promise<T[]>;

export const loadBareList: ListLoader = async <T>({ client, path }: Site) => {
	const list = await needingEdition(path, client.json<T[]>({ path }));
	if (Array.isArray(list)) return list;
	throw client.http.unexpected(`${path} is not a list`);
};

const attributesAt = ({ client, path }: Site, below = ''): Site => ({
	client,
	path: path.replace(/[^/]+$/, 'attributes') + below,
});

const columnOf = (...parts: unknown[]): string => parts.filter(Boolean).join('-');

function flatten({ code, values, created, updated }: Document): Document {
	const cells = Object.entries(values ?? {}).flatMap(([attribute, entries]) =>
		(Array.isArray(entries) ? entries : [])
			.filter(isRecord)
			.map(({ locale, channel, data }) => [columnOf(attribute, locale, channel), data]),
	);
	return { code, created, updated, ...Object.fromEntries(cells) };
}

function placeOf(
	attribute: LibraryAttribute,
	column: string,
): { locale: string | null; channel: string | null } {
	const { code, value_per_locale: perLocale, value_per_channel: perChannel } = attribute;
	const [, ...place] = column.split('-');
	if (place.length !== Number(perLocale) + Number(perChannel)) {
		throw new InputError(
			`The column "${column}" does not fit the locales and channels of ${code}`,
			`Name it like ${columnOf(code, perLocale && 'en_US', perChannel && 'ecommerce')}.`,
		);
	}
	return {
		locale: perLocale ? place[0] : null,
		channel: perChannel ? place[place.length - 1] : null,
	};
}

/** The layout of reference entity records and assets, whose columns are their family's attributes. */
export function libraryItemLayout(load: ListLoader): Layout {
	async function dataOf(
		{ code, type }: LibraryAttribute,
		cell: unknown,
		column: string,
		site: Site,
	): Promise<unknown> {
		const isList = type.includes('multiple');
		if (isBlank(cell)) return isList ? [] : null;
		if (type === 'number') return String(parseNumber(cell, column));
		if (type === 'boolean') return parseBoolean(cell, column);
		if (!type.includes('option')) return isList ? parseList(cell, column) : parseText(cell, column);
		const options = new Choices(
			await load<Coded>(attributesAt(site, `/${encodeCode(code)}/options`)),
			(option) => ({ code: option.code, labels: Object.values(option.labels) }),
		);
		return isList
			? options.getAll(cell, column).map((option) => option.code)
			: options.get(cell, column).code;
	}

	return {
		flatten,
		async columns(channels, site) {
			return (await load<LibraryAttribute>(attributesAt(site))).flatMap((attribute) => {
				const type =
					attribute.type === 'number' || attribute.type === 'boolean' ? attribute.type : 'string';
				const places = attribute.value_per_channel
					? channels
					: [{ code: null, locales: localesOf(channels) }];
				return places.flatMap(({ code, locales }) =>
					(attribute.value_per_locale ? locales : [null]).map((locale) => ({
						id: columnOf(attribute.code, locale, code),
						type,
					})),
				);
			});
		},
		async writerOf(column, site) {
			const name = column.split('-')[0].toLowerCase();
			const attributes = await load<LibraryAttribute>(attributesAt(site));
			const attribute = attributes.find(({ code }) => code.toLowerCase() === name);
			if (!attribute) return ['created', 'updated'].includes(column) ? () => undefined : undefined;
			return async (patch, cell) => {
				const values = isRecord(patch.values) ? patch.values : {};
				const held = values[attribute.code];
				const value = {
					...placeOf(attribute, column),
					data: await dataOf(attribute, cell, column, site),
				};
				patch.values = {
					...values,
					[attribute.code]: [...(Array.isArray(held) ? held : []), value],
				};
			};
		},
	};
}
