import { badFormat, unprocessable, wrongType } from '../core/errors';
import { isNumeric, isObject, isStrings } from '../core/json';
import type { Json } from '../core/json';
import type { LibraryAttribute, LibraryItem, LibraryValue } from '../core/library';
import { readText } from '../core/patch';
import type { PimState } from '../core/state';
import type { Table } from '../core/table';
import type { Call } from '../http/route';
import type { Draft, Resource } from '../structure/resource';
import { familyOf, fileLink } from './library-kinds';
import type { LibraryKind } from './library-kinds';

const isFile = ({ type }: LibraryAttribute): boolean => type === 'image' || type === 'media_file';

function readEntry(code: string, entry: unknown): LibraryValue {
	if (!isObject(entry)) throw wrongType(code, 'an array of arrays', entry);
	// Products say `scope` where records and assets say `channel`.
	const missing = ['channel', 'locale', 'data'].find((key) => !(key in entry));
	if (missing) throw badFormat(`Property "${code}" expects an array with the key "${missing}".`);
	return {
		locale: readText('locale', entry.locale),
		channel: readText('channel', entry.channel),
		data: entry.data,
	};
}

function placeFault(
	pim: PimState,
	attribute: LibraryAttribute,
	{ locale, channel }: LibraryValue,
): string | undefined {
	const expectation = (what: string, isExpected: boolean) =>
		`A ${what} is ${isExpected ? '' : 'not '}expected for attribute "${attribute.code}".`;
	if (attribute.value_per_locale !== (locale !== null))
		return expectation('locale', attribute.value_per_locale);
	if (attribute.value_per_channel !== (channel !== null))
		return expectation('channel', attribute.value_per_channel);
	if (locale !== null && !pim.isLocaleActive(locale))
		return `Locale "${locale}" does not exist or is not activated.`;
	return channel !== null && !pim.channels.get(channel)
		? `Channel "${channel}" does not exist.`
		: undefined;
}

function choicesOf(
	kind: LibraryKind,
	{ pim, params }: Draft<LibraryItem>,
	attribute: LibraryAttribute,
): Table<{ code: string }> | undefined {
	if (isFile(attribute)) return kind.of(pim).files;
	if (attribute.type.includes('option'))
		return kind.of(pim).options.of(`${params.family}/${attribute.code}`);
	return attribute.reference_entity_code
		? pim.referenceEntities.items.of(attribute.reference_entity_code)
		: undefined;
}

function dataFault(
	{ type, max_characters: limit }: LibraryAttribute,
	data: Json,
	choices?: Table<{ code: string }>,
): string | undefined {
	if (type === 'boolean')
		return typeof data === 'boolean' ? undefined : 'This value should be of type boolean.';
	if (type === 'number') return isNumeric(data) ? undefined : 'This value should be a number.';
	const isList = type.includes('multiple');
	const codes = isList ? data : [data];
	if (!isStrings(codes)) return `This value should be of type ${isList ? 'array' : 'string'}.`;
	if (limit && codes[0].length > limit)
		return `This value is too long. It should have ${limit} characters or less.`;
	const unknown = choices && codes.find((code) => !choices.get(code));
	return unknown && `"${unknown}" does not exist.`;
}

/** The patch has replaced whole attributes by now; this merges them by locale and channel. */
function settleValues(kind: LibraryKind, draft: Draft<LibraryItem>): LibraryItem['values'] {
	const { pim, params, record, previous, reject } = draft;
	const values = new Map(Object.entries(previous?.values ?? {}));
	for (const [code, given] of Object.entries(record.values)) {
		if (given === values.get(code)) continue;
		const attribute = kind.of(pim).attributes.of(params.family).get(code);
		if (!attribute)
			throw unprocessable(
				`Attribute "${code}" does not exist for the ${kind.family.noun.toLowerCase()} "${params.family}".`,
			);
		if (!Array.isArray(given)) throw wrongType(code, 'an array', given);
		for (const value of given.map((entry) => readEntry(code, entry))) {
			const isEmpty = value.data === null || String(value.data) === '';
			const fault =
				placeFault(pim, attribute, value) ??
				(isEmpty ? undefined : dataFault(attribute, value.data, choicesOf(kind, draft, attribute)));
			if (fault) reject(`values.${code}`, fault);
			const entries = [...(values.get(attribute.code) ?? [])];
			const index = entries.findIndex(
				({ locale, channel }) => locale === value.locale && channel === value.channel,
			);
			const data = attribute.type === 'number' ? String(value.data) : value.data;
			entries.splice(
				index < 0 ? entries.length : index,
				1,
				...(isEmpty ? [] : [{ ...value, data }]),
			);
			values.set(attribute.code, entries);
		}
	}
	return Object.fromEntries([...values].filter(([, entries]) => entries.length > 0));
}

function presentValues(kind: LibraryKind, call: Call, item: LibraryItem): object {
	const wantedChannel = call.query.get('channel');
	const wantedLocales = call.query.get('locales')?.split(',');
	const isKept = ({ locale, channel }: LibraryValue) =>
		(!channel || !wantedChannel || channel === wantedChannel) &&
		(!locale || !wantedLocales || wantedLocales.includes(locale));
	const presented = Object.entries(item.values).flatMap(([code, entries]) => {
		const attribute = kind.of(call.pim).attributes.of(call.params.family).get(code);
		const links = ({ data }: LibraryValue) =>
			attribute && isFile(attribute) ? { download: fileLink(kind, call, String(data)) } : undefined;
		const kept = entries.filter(isKept).map((value) => ({ ...value, _links: links(value) }));
		return kept.length > 0 ? [[code, kept]] : [];
	});
	return Object.fromEntries(presented);
}

export function libraryItems(kind: LibraryKind): Resource<LibraryItem> {
	return {
		...kind.item,
		path: `${kind.family.path}/:family/${kind.item.segment}`,
		fields: { code: ['text'], values: ['map', {}], created: ['ignored'], updated: ['ignored'] },
		table: (context) => kind.of(context.pim).items.of(familyOf(kind, context).code),
		settle(draft) {
			draft.record.values = settleValues(kind, draft);
			draft.record.created ??= draft.pim.clock.stamp();
		},
		extras: (call, item) => ({
			values: presentValues(kind, call, item),
			created: call.pim.clock.iso(item.created ?? item.updated),
			updated: call.pim.clock.iso(item.updated),
		}),
	};
}
