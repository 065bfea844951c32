import { InputError } from '../../errors';
import {
	isBlank,
	parseBoolean,
	parseDay,
	parseInstant,
	parseInteger,
	parseNumber,
	parseText,
} from '../../input/values';
import type { ScalarKind } from './attributes';

export const STRING_MAX_LENGTH = 255;
const MONEY_PLACES = 4;

export type Scalar = string | number | boolean | null;

/** Never in exponent form, and with no trailing zeros, which count against an attribute's scale. */
const PLAIN_DECIMAL = new Intl.NumberFormat('en', {
	useGrouping: false,
	maximumSignificantDigits: 21,
});

function parseString(value: unknown, label: string): string {
	const text = parseText(value, label);
	// Oro counts characters, and a UTF-16 string has one or two units for each.
	if (text.length <= 2 * STRING_MAX_LENGTH && [...text].length <= STRING_MAX_LENGTH) return text;
	throw new InputError(
		`'${label}' is longer than Oro's limit of ${STRING_MAX_LENGTH} characters`,
		'Shorten it.',
	);
}

function parseDecimal(value: unknown, label: string): string {
	// A number would lose the last digits of a long decimal.
	const exact = typeof value === 'string' && /^(-?[1-9]\d*)(?:\.(\d*[1-9])?0*)?$/.exec(value);
	if (exact) return exact[2] ? `${exact[1]}.${exact[2]}` : exact[1];
	return PLAIN_DECIMAL.format(parseNumber(value, label) + 0);
}

/** A value as Oro will hold and return it (seen on Oro 6.1.11). Send this, and compare with this. */
export function heldValue(kind: ScalarKind, value: unknown, label: string, zone = 'UTC'): Scalar {
	if (isBlank(value)) return null;
	switch (kind) {
		case 'string':
			return parseString(value, label);
		case 'text':
			return parseText(value, label);
		case 'integer':
			return parseInteger(value, label);
		case 'decimal':
			return parseDecimal(value, label);
		case 'money':
			return parseNumber(value, label).toFixed(MONEY_PLACES);
		case 'float':
			return parseNumber(value, label);
		case 'boolean':
			return parseBoolean(value, label);
		case 'date':
			return parseDay(value, label);
		case 'datetime':
			return `${parseInstant(value, label, zone).toISOString().slice(0, 19)}Z`;
	}
}

/** Empty text counts as no value, and a number as its text: Oro returns a big integer as text. */
export function isSameValue(held: unknown, wanted: unknown): boolean {
	const form = (value: unknown): string =>
		typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
	return form(held) === form(wanted);
}
