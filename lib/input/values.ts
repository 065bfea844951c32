import { DateTime } from 'luxon';
import { isRecord } from '../collections';
import { InputError } from '../errors';
import { parseJson } from '../http/wire';
import { shorten } from '../text';

const TRUE_WORDS = new Set(['true', 'yes', 'y', '1', 'on', 'enabled', 'vrai', 'oui', 'wahr', 'ja']);
const FALSE_WORDS = new Set([
	'false',
	'no',
	'n',
	'0',
	'off',
	'disabled',
	'faux',
	'non',
	'falsch',
	'nein',
]);
const JSON_MAX_DEPTH = 64;

function refusal(value: unknown, label: string, cause: string, remedy: string): InputError {
	const shown = shorten(typeof value === 'string' ? value : String(JSON.stringify(value)), 60);
	return new InputError(`'${label}' ${cause}: "${shown}"`, remedy);
}

/** An empty cell. */
export function isBlank(value: unknown): boolean {
	return (
		value === undefined || value === null || (typeof value === 'string' && value.trim() === '')
	);
}

/** Trimmed. A number counts as text, unless a spreadsheet has already lost its last digits. */
export function parseText(value: unknown, label: string): string {
	if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
		throw refusal(value, label, 'is a number too long to be exact', 'Format the column as text.');
	}
	if (typeof value === 'object' && value !== null) {
		throw refusal(value, label, 'holds a list or an object', 'Give it a single text or number.');
	}
	return String(value ?? '').trim();
}

/** Takes a decimal point or comma, and grouped thousands. `1,234` could be either, and is refused. */
export function parseNumber(value: unknown, label: string): number {
	if (typeof value === 'number' && Number.isFinite(value)) return value;
	const text = parseText(value, label).replace('\u2212', '-');
	if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
		throw refusal(
			value,
			label,
			'can be read in two ways',
			`Write ${text.replace(',', '')} or ${text.replace(',', '.')}.`,
		);
	}
	const [, whole, separator, mark, fraction] =
		/^([+-]?\d{1,3}(?:([., '’\u00a0\u202f])\d{3})(?:\2\d{3})*)(?:([.,])(\d+))?$/.exec(text) ?? [];
	// One point and nothing else is a decimal point, as Akeneo and JSON write it.
	const grouped = whole !== undefined && separator !== mark && !/^[+-]?\d+[.,]\d+$/.test(text);
	const plain = grouped
		? `${whole.replaceAll(separator, '')}.${fraction ?? 0}`
		: text.replace(',', '.');
	if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain)))
		return Number(plain);
	throw refusal(
		value,
		label,
		'is not a number',
		'Write it like 12.50 or 12,50, with no unit or currency.',
	);
}

export function parseInteger(value: unknown, label: string): number {
	if (typeof value === 'string' && /^\s*[+-]?[1-9]\d{0,2}\.000\s*$/.test(value)) {
		throw refusal(value, label, 'can be read in two ways', 'Write it with no separator.');
	}
	const number = parseNumber(value, label);
	if (Number.isSafeInteger(number)) return number;
	throw refusal(value, label, 'is not a whole number', 'Write it with no decimals or separators.');
}

export function parseBoolean(value: unknown, label: string): boolean {
	const word = parseText(value, label).toLowerCase();
	if (TRUE_WORDS.has(word) || FALSE_WORDS.has(word)) return TRUE_WORDS.has(word);
	throw refusal(
		value,
		label,
		'is neither yes nor no',
		'Write true or false, yes or no, or 1 or 0.',
	);
}

/** A switch that may be left empty. */
export function parseFlag(value: unknown, label: string, whenBlank = false): boolean {
	return isBlank(value) ? whenBlank : parseBoolean(value, label);
}

/** A date with the year last is read only where day and month cannot be confused. */
function toIso(text: string, label: string): string {
	const yearFirst = /^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})(?!\d)(.*)$/.exec(text);
	const yearLast = /^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})(?!\d)(.*)$/.exec(text);
	const join = (year: string, month: string, day: string, time: string): string =>
		`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${time
			.replace(/^\s+/, 'T')
			.replace(/\s+(?=[+Z-])/i, '')
			.replace(/\s*UTC$/i, 'Z')}`;
	if (yearFirst) return join(yearFirst[1], yearFirst[2], yearFirst[3], yearFirst[4]);
	if (!yearLast) return /^(\d{8}|\d{4}-?W\d\d-?\d|\d{4}-\d{3})(T|$)/.test(text) ? text : '';
	const [, first, second, year, time] = yearLast;
	if (Number(first) > 12 || Number(first) === Number(second))
		return join(year, second, first, time);
	if (Number(second) > 12) return join(year, first, second, time);
	throw refusal(
		text,
		label,
		'can be read in two ways',
		`Write ${join(year, second, first, '')} or ${join(year, first, second, '')}.`,
	);
}

function parseDateTime(value: unknown, label: string, zone: string): DateTime<true> {
	// Expressions give Date and Luxon objects, whose JSON is ISO 8601.
	const given = isRecord(value) && typeof value.toJSON === 'function' ? value.toJSON() : value;
	const parsed = DateTime.fromISO(toIso(parseText(given, label), label), { zone, setZone: true });
	if (parsed.isValid) return parsed;
	throw refusal(value, label, 'is not a date', 'Write it like 2026-03-04 or 2026-03-04T10:00:00Z.');
}

/** The calendar day as it was written, `YYYY-MM-DD`: converting the zone could move it. */
export function parseDay(value: unknown, label: string): string {
	return parseDateTime(value, label, 'UTC').toISODate();
}

/** A time with no offset is read in the given zone, such as the workflow's. */
export function parseInstant(value: unknown, label: string, zone = 'UTC'): Date {
	return parseDateTime(value, label, zone).toJSDate();
}

/** A list, a JSON list, or text separated by commas or line breaks. Blank members are dropped. */
export function parseList(value: unknown, label: string): string[] {
	const listed =
		typeof value === 'string' && value.trim().startsWith('[') ? (parseJson(value) ?? value) : value;
	const members: unknown[] = Array.isArray(listed)
		? listed
		: parseText(listed, label).split(/[,\n]/);
	return [...new Set(members.map((member) => parseText(member, label)).filter(Boolean))];
}

function isTooDeep(value: unknown, depth: number): boolean {
	if (typeof value !== 'object' || value === null) return false;
	return (
		depth > JSON_MAX_DEPTH || Object.values(value).some((member) => isTooDeep(member, depth + 1))
	);
}

/** JSON text, or what an expression has already made of it. */
export function parseJsonValue(value: unknown, label: string): unknown {
	const parsed = typeof value === 'string' ? parseJson(value) : value;
	// The text is not quoted: a body may hold a password.
	if (parsed === undefined)
		throw new InputError(`'${label}' is not valid JSON`, 'Check its quotes, commas and brackets.');
	if (isTooDeep(parsed, 1))
		throw new InputError(
			`'${label}' is nested deeper than ${JSON_MAX_DEPTH} levels`,
			'Flatten it.',
		);
	return parsed;
}

/** Blank counts as an empty object. */
export function parseJsonObject(value: unknown, label: string): Record<string, unknown> {
	const parsed = isBlank(value) ? {} : parseJsonValue(value, label);
	if (isRecord(parsed)) return parsed;
	throw new InputError(`'${label}' is not a JSON object`, 'Write it like {"name": "value"}.');
}
