import { CODE_LIST_TYPES, MEDIA_TYPES, OPTION_TYPES, TYPE } from '../core/attribute-types';
import { badFormat, wrongType } from '../core/errors';
import { isNumeric, isObject, unique } from '../core/json';
import type { Json } from '../core/json';
import { readCodes } from '../core/patch';
import type { Attribute } from '../core/records';
import { libraryOf } from '../core/references';
import type { PimState } from '../core/state';
import type { Table } from '../core/table';
import { findUnit } from '../structure/units';

export interface Slot {
	pim: PimState;
	attribute: Attribute;
	reject(message: string): void;
}

function readString({ attribute }: Slot, data: Json): string {
	if (typeof data !== 'string') throw wrongType(attribute.code, 'a string', data);
	return data;
}

function readText(slot: Slot, data: Json): Json {
	const { code, type, max_characters: maxCharacters } = slot.attribute;
	const text = readString(slot, typeof data === 'number' ? String(data) : data);
	const limit = maxCharacters ?? (type === TYPE.textarea ? 65_535 : 255);
	if (text.length > limit && [...text].length > limit) {
		slot.reject(
			`The ${code} attribute must not contain more than ${limit} characters. The submitted value is too long.`,
		);
	}
	return text;
}

/** An integer where decimals are off, and otherwise a string with at least so many decimals. */
function readAmount({ attribute, reject }: Slot, data: Json | undefined, decimals: number): Json {
	if (data === null || data === undefined || data === '') return null;
	const { code, number_min: min, number_max: max } = attribute;
	if (!isNumeric(data)) {
		reject(`The ${code} attribute requires a number, and the submitted ${data} value is not.`);
		return null;
	}
	const amount = Number(data);
	const floor = min ?? (attribute.negative_allowed === false ? 0 : -Infinity);
	if (amount < Number(floor))
		reject(`The ${code} attribute requires an equal or greater than ${Number(floor)} value.`);
	if (max !== null && amount > Number(max))
		reject(`The ${code} attribute requires an equal or lesser than ${Number(max)} value.`);
	if (!attribute.decimals_allowed) {
		if (!Number.isInteger(amount))
			reject(
				`The ${code} attribute requires a non-decimal value, and ${data} is not a valid value.`,
			);
		return amount;
	}
	const given = attribute.type === TYPE.number ? (String(amount).split('.')[1]?.length ?? 0) : 0;
	return amount.toFixed(Math.max(decimals, given));
}

function readPair({ attribute }: Slot, data: Json, second: string): [amount: Json, second: string] {
	if (!isObject(data)) throw wrongType(attribute.code, 'an array', data);
	const missing = ['amount', second].find((key) => !(key in data));
	if (missing)
		throw badFormat(`Property "${attribute.code}" expects an array with the key "${missing}".`);
	return [data.amount, String(data[second])];
}

function readMetric(slot: Slot, data: Json): Json {
	const [given, unit] = readPair(slot, data, 'unit');
	const amount = readAmount(slot, given, 4);
	if (amount === null) return null;
	if (!findUnit(slot.pim.measurementFamilies.get(slot.attribute.metric_family), unit))
		slot.reject('Please specify a valid metric unit');
	return { amount, unit };
}

function readPrices(slot: Slot, data: Json): Json {
	const { code } = slot.attribute;
	if (!Array.isArray(data)) throw wrongType(code, 'an array', data);
	const prices = new Map<string, Json>();
	for (const [amount, currency] of data.map((price) => readPair(slot, price, 'currency'))) {
		if (!slot.pim.currencies.get(currency)?.enabled)
			slot.reject(
				`Please specify a valid currency for the ${code} attribute, the ${currency} code was sent.`,
			);
		prices.set(currency, readAmount(slot, amount, 2));
	}
	return [...prices.keys()]
		.sort()
		.map((currency) => ({ amount: prices.get(currency) ?? null, currency }))
		.filter(({ amount }) => amount !== null);
}

function readDate(slot: Slot, data: Json): Json {
	const { clock } = slot.pim;
	const midnight = clock.parseLocal(`${readString(slot, data).slice(0, 10)} 00:00:00`);
	if (!Number.isNaN(midnight)) return clock.iso(midnight);
	throw badFormat(
		`Property "${slot.attribute.code}" expects a string with the format "yyyy-mm-dd" as data, "${data}" given.`,
	);
}

function readMedia(slot: Slot, data: Json): Json {
	const { code, allowed_extensions: allowed } = slot.attribute;
	const file = slot.pim.mediaFiles.get(readString(slot, data));
	if (!file)
		throw badFormat(
			`Property "${code}" expects a valid media code. The media does not exist, "${data}" given.`,
		);
	checkExtension(file.extension, code, allowed, slot.reject);
	return file.code;
}

function checkExtension(
	extension: string,
	attribute: string,
	allowed: string[],
	reject: Slot['reject'],
): void {
	if (allowed.length === 0 || allowed.includes(extension)) return;
	reject(
		`The ${extension} file extension is not allowed for the ${attribute} attribute. Allowed extensions are ${allowed.join(', ')}.`,
	);
}

function choicesOf({ pim, attribute }: Slot): Table<{ code: string }> | undefined {
	if (OPTION_TYPES.includes(attribute.type)) return pim.options.of(attribute.code);
	return libraryOf(pim, attribute)?.items.of(attribute.reference_data_name ?? '');
}

function readChoices(slot: Slot, codes: string[]): string[] {
	const choices = choicesOf(slot);
	const chosen = codes.map((code) => {
		const choice = choices?.get(code);
		if (choices && !choice)
			slot.reject(`The ${code} value is not in the ${slot.attribute.code} attribute option list.`);
		return choice?.code ?? code;
	});
	// The order of assets is the user's own; options have none.
	return slot.attribute.type === TYPE.assets ? unique(chosen) : unique(chosen).sort();
}

function readByType(slot: Slot, data: Json): Json {
	const { code, type } = slot.attribute;
	if (MEDIA_TYPES.includes(type)) return readMedia(slot, data);
	if (CODE_LIST_TYPES.includes(type)) return readChoices(slot, readCodes(code, data));
	switch (type) {
		case TYPE.identifier:
		case TYPE.text:
		case TYPE.textarea:
			return readText(slot, data);
		case TYPE.boolean:
			if (typeof data !== 'boolean') throw wrongType(code, 'a boolean', data);
			return data;
		case TYPE.number:
			return readAmount(slot, data, 4);
		case TYPE.metric:
			return readMetric(slot, data);
		case TYPE.prices:
			return readPrices(slot, data);
		case TYPE.date:
			return readDate(slot, data);
		case TYPE.table:
			if (!Array.isArray(data) || !data.every(isObject))
				throw wrongType(code, 'an array of arrays', data);
			return data;
		case TYPE.productLink:
			if (!isObject(data)) throw wrongType(code, 'an array', data);
			return data;
		default:
			return readChoices(slot, [readString(slot, data)])[0];
	}
}

/** Checks a value's data and gives it as replies show it. Empty data of any type becomes null. */
export function readData(slot: Slot, data: Json): Json {
	const read = data === null || data === '' ? null : readByType(slot, data);
	return Array.isArray(read) && read.length === 0 ? null : read;
}
