import { InputError } from '../../errors';
import {
	parseBoolean,
	parseDay,
	parseInteger,
	parseJsonValue,
	parseList,
	parseNumber,
	parseText,
} from '../../input/values';
import { kindOf, optionsPath } from './schema';
import type { Attribute, Schema } from './schema';

/** The code of a record of the list at `path`, given by code or label. */
export async function parseCode(
	schema: Schema,
	path: string,
	cell: unknown,
	label: string,
): Promise<string> {
	return (await schema.choices(path))?.get(cell, label).code ?? parseText(cell, label);
}

export async function parseCodes(
	schema: Schema,
	path: string,
	cell: unknown,
	label: string,
): Promise<string[]> {
	const chosen = (await schema.choices(path))?.getAll(cell, label);
	return chosen?.map(({ code }) => code) ?? parseList(cell, label);
}

export function parseAmount(attribute: Attribute, cell: unknown, label: string): number {
	return attribute.decimals_allowed === false
		? parseInteger(cell, label)
		: parseNumber(cell, label);
}

export async function parseUnit(
	schema: Schema,
	attribute: Attribute,
	cell: unknown,
	label: string,
): Promise<string> {
	return (await schema.units(attribute.metric_family ?? '')).get(cell, label).code;
}

/** An amount, which may have its unit behind it: `2,4 kg`. */
export async function parseMeasurement(
	schema: Schema,
	attribute: Attribute,
	cell: unknown,
	label: string,
): Promise<{ amount: number; unit?: string }> {
	const text = parseText(cell, label);
	const unitStart = text.search(/(?!e[+-]?\d)[\p{L}°"]/iu);
	if (unitStart <= 0) return { amount: parseAmount(attribute, cell, label) };
	return {
		amount: parseAmount(attribute, text.slice(0, unitStart), label),
		unit: await parseUnit(schema, attribute, text.slice(unitStart), label),
	};
}

/** A cell that is not blank, as the `data` of a value. Of a price, it gives one amount. */
export async function parseData(
	schema: Schema,
	attribute: Attribute,
	cell: unknown,
	label: string,
): Promise<unknown> {
	switch (kindOf(attribute)) {
		case 'boolean':
			return parseBoolean(cell, label);
		case 'number':
		case 'price':
			return parseAmount(attribute, cell, label);
		case 'measurement':
			return parseMeasurement(schema, attribute, cell, label);
		case 'date':
			return parseDay(cell, label);
		case 'option':
			return parseCode(schema, optionsPath(attribute.code), cell, label);
		case 'options':
			return parseCodes(schema, optionsPath(attribute.code), cell, label);
		case 'codes':
			return parseList(cell, label);
		case 'json':
			return parseJsonValue(cell, label);
		default:
			return parseIntactText(cell, label);
	}
}

/** U+FFFD stands where a decoder met bytes of another encoding. */
export function parseIntactText(cell: unknown, label: string): string {
	const text = parseText(cell, label);
	if (!text.includes('\uFFFD')) return text;
	throw new InputError(
		`'${label}' holds a character that was read in the wrong encoding`,
		"Save the file as UTF-8, or set 'Encoding' to the file's own where it is read.",
	);
}
