import { refusal } from './errors';
import type { Refusal } from './errors';
import { isNull, isObject } from './schema';
import type { Field } from './schema';

const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;
const DATE_TIME = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d)?(Z|[+-]\d\d(:?\d\d)?))?$/;
const DECIMAL_PRECISION = 10;
const BOOLEANS = new Map([
	...['true', '1', 'yes'].map((word) => [word, true] as const),
	...['false', '0', 'no'].map((word) => [word, false] as const),
]);

export const invalid = (detail = 'This value is not valid.'): Refusal =>
	refusal(400, 'form constraint', detail);

export const parseBoolean = (text: string): boolean | undefined => BOOLEANS.get(text);
export const parseNumber = (text: string): number | undefined =>
	NUMBER.test(text) ? Number(text) : undefined;

/** Whole seconds with a zone, or a date alone. */
export function parseTime(text: string): string | undefined {
	const time = DATE_TIME.test(text) ? Date.parse(text.replace(/(T.*[+-]\d\d)$/, '$1:00')) : NaN;
	return Number.isNaN(time) ? undefined : `${new Date(time).toISOString().slice(0, 19)}Z`;
}

/** Rounds half away from zero in decimal, as PostgreSQL does. */
export function money(amount: number): string {
	const scaled = Math.round(Number((Math.abs(amount) * 1e4).toPrecision(15)));
	return ((Math.sign(amount) * scaled) / 1e4).toFixed(4);
}

function numberOf(text: string): number {
	const number = parseNumber(text);
	if (number === undefined) throw invalid('Please enter a number.');
	return number;
}

function decimalOf(text: string, scale?: number): string {
	const number = numberOf(text);
	const [whole, fraction = ''] = text.replace('-', '').split('.');
	if (scale !== undefined && (fraction.length > scale || whole.length > DECIMAL_PRECISION - scale))
		throw refusal(
			400,
			'type constraint',
			`This value should be decimal with valid precision (${DECIMAL_PRECISION}) and scale (${scale}).`,
		);
	return String(number);
}

function wysiwygOf(sent: unknown): unknown {
	if (!isObject(sent)) throw invalid();
	const [value, style] = [sent.value, sent.style].map((part) =>
		fromRequest(part, { kind: 'text' }),
	);
	if (!value && !style) return null;
	const valueRendered = `${style ? `<style type="text/css">${style}</style>` : ''}${value ?? ''}`;
	const properties = sent.properties ?? null;
	return { value: value || null, style: style || null, properties, valueRendered };
}

function scalarOf(text: string, field: Field): unknown {
	switch (field.kind) {
		case 'integer':
			if (!/^-?\d+$/.test(text)) throw invalid('Please enter an integer.');
			return Number(text);
		case 'float':
			return numberOf(text);
		case 'decimal':
			return decimalOf(text, field.scale);
		case 'money':
			return money(numberOf(text));
		case 'date':
			if (!DATE.test(text) || !parseTime(text)?.startsWith(text))
				throw invalid(`The "${text}" is not valid date.`);
			return text;
		case 'datetime': {
			const time = parseTime(text.replace(/\.\d+/, ''));
			if (!time) throw invalid(`The "${text}" is not valid datetime.`);
			return time;
		}
		default:
			if (!BOOLEANS.has(text)) throw invalid();
			return BOOLEANS.get(text);
	}
}

/** What Oro's form makes of an attribute that was sent. */
export function fromRequest(sent: unknown, field: Field): unknown {
	if (field.kind === 'json') return sent;
	if (isNull(sent)) return field.kind === 'array' ? [] : null;
	if (field.kind === 'wysiwyg') return wysiwygOf(sent);
	if (field.kind === 'array' && Array.isArray(sent)) return sent;
	if (field.kind === 'array' || typeof sent === 'object') throw invalid();
	const text = String(sent).trim();
	if (field.kind === 'string' || field.kind === 'text') return text;
	return text === '' ? null : scalarOf(text, field);
}
