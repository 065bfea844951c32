import { DateTime } from 'luxon';
import { InputError } from '../../errors';
import {
	isBlank,
	parseBoolean,
	parseDay,
	parseInstant,
	parseInteger,
	parseList,
	parseText,
} from '../../input/values';
import type { TimeRange } from '../time-filter';
import { parseCodes, parseData, parseMeasurement } from './cells';
import { MODELS } from './collections';
import type { Collection, Search } from './collections';
import { valueColumn } from './columns';
import type { Defaults } from './columns';
import { CATEGORIES, FAMILIES, kindOf, optionsPath } from './schema';
import type { Schema } from './schema';

export interface Question {
	field: string;
	operator: string;
	value: unknown;
}

export interface SearchSettings extends Defaults {
	collection: Collection;
	/** In which a time with no offset is meant. */
	timeZone: string;
}

type Term = Search[string][number] & {
	field: string;
	locale?: string;
	locales?: string[];
	scope?: string;
};

const AS_LIST: Record<string, string | undefined> = { '=': 'IN', '!=': 'NOT IN' };
const takesNoValue = (operator: string): boolean => /(EMPTY|COMPLETE)$/.test(operator);

function unsupported({ field, operator }: Question, known: string): InputError {
	return new InputError(
		`'${field}' cannot be filtered with "${operator}"`,
		`Choose one of: ${known}.`,
	);
}

function pairOf({ field, value }: Question): unknown[] {
	const ends: unknown[] = Array.isArray(value) ? value : parseText(value, field).split(',');
	if (ends.length === 2) return ends;
	throw new InputError(`'${field}' needs two values`, 'Write them like 2026-03-01, 2026-03-31.');
}

function timeRange(field: TimeRange['field'], question: Question, zone: string): TimeRange {
	const start = (value: unknown): number => parseInstant(value, field, zone).getTime();
	// A day with no time counts whole.
	const end = (value: unknown): number =>
		typeof value === 'string' && !/\d[T ]\d/.test(value)
			? DateTime.fromMillis(start(value), { zone }).endOf('day').toMillis()
			: start(value);
	const { operator, value } = question;
	if (operator === '>') return { field, from: start(value) + 1 };
	if (operator === '>=') return { field, from: start(value) };
	if (operator === '<') return { field, to: start(value) - 1 };
	if (operator === '<=') return { field, to: end(value) };
	if (operator === '=') return { field, from: start(value), to: end(value) };
	if (operator !== 'BETWEEN')
		throw unsupported(question, 'EQUALS, <, <=, >, >=, BETWEEN, SINCE LAST N DAYS');
	const [from, to] = pairOf(question);
	return { field, from: start(from), to: end(to) };
}

async function listTerm(
	{ field, operator }: Question,
	list: () => Promise<string[]> | string[],
): Promise<Term> {
	if (takesNoValue(operator)) return { field, operator };
	return { field, operator: AS_LIST[operator] ?? operator, value: await list() };
}

async function completenessTerm(
	schema: Schema,
	question: Question,
	settings: SearchSettings,
): Promise<Term> {
	const channels = await schema.channels();
	if (!settings.channel && channels.members.length > 1)
		throw new InputError("'completeness' needs a channel", "Set 'Channel' under 'Options'.");
	const channel = settings.channel
		? channels.get(settings.channel, 'Channel')
		: channels.members[0];
	const locale = settings.locale
		? (await schema.locales()).get(settings.locale, 'Locale')
		: undefined;
	const term = { field: 'completeness', operator: question.operator, scope: channel.code };
	if (takesNoValue(term.operator)) return { ...term, locales: locale ? [locale] : channel.locales };
	return {
		...term,
		locale,
		value: parseInteger(parseText(question.value, term.field).replace(/%$/, ''), term.field),
	};
}

async function attributeTerm(
	schema: Schema,
	question: Question,
	defaults: Defaults,
): Promise<Term> {
	const { field: name, operator, value } = question;
	const column = await valueColumn(schema, name, defaults);
	if (!column || column.isUnit)
		throw new InputError(`Akeneo has no field '${name}' to filter on`, 'Choose one from the list.');
	const { attribute, locale, scope, currency } = column;
	const term = {
		field: attribute.code,
		operator,
		...(locale && { locale }),
		...(scope && { scope }),
	};
	const kind = kindOf(attribute);
	if (takesNoValue(operator)) return term;
	if (['option', 'options', 'code', 'codes'].includes(kind)) {
		const codes = kind.startsWith('option')
			? await parseCodes(schema, optionsPath(attribute.code), value, name)
			: parseList(value, name);
		return { ...term, operator: AS_LIST[operator] ?? operator, value: codes };
	}
	if (operator.endsWith('IN')) return { ...term, value: parseList(value, name) };
	if (kind === 'date' && operator.endsWith('BETWEEN'))
		return { ...term, value: pairOf(question).map((end) => parseDay(end, name)) };
	if (kind === 'date' && (operator === '>=' || operator === '<=')) {
		// Akeneo compares days strictly.
		const day = DateTime.fromISO(parseDay(value, name)).plus({ days: operator === '>=' ? -1 : 1 });
		return { ...term, operator: operator[0], value: day.toISODate() };
	}
	if (kind === 'measurement') {
		const { amount, unit } = await parseMeasurement(schema, attribute, value, name);
		return { ...term, value: { amount, unit: unit ?? attribute.default_metric_unit } };
	}
	const data = await parseData(schema, attribute, value, name);
	return { ...term, value: currency ? { amount: data, currency } : data };
}

async function termOf(schema: Schema, question: Question, settings: SearchSettings): Promise<Term> {
	const { field, operator, value } = question;
	const isModel = settings.collection === MODELS;
	const names = (): string[] => parseList(value, field);
	if (field === 'enabled') return { field, operator, value: parseBoolean(value, field) };
	if (field === 'completeness') return completenessTerm(schema, question, settings);
	if (field === 'family')
		return listTerm(question, async () => parseCodes(schema, FAMILIES, value, field));
	if (field === 'categories' && operator === 'EMPTY') return { field, operator: 'UNCLASSIFIED' };
	if (field === 'categories')
		return listTerm(question, async () => parseCodes(schema, CATEGORIES, value, field));
	// For products, `=` reaches the variants of sub-models too.
	if (field === 'parent' && operator === '=' && !isModel)
		return { field, operator, value: parseText(value, field) };
	if (['parent', 'groups', 'uuid'].includes(field)) return listTerm(question, names);
	if (isModel && field === 'code') return listTerm({ ...question, field: 'identifier' }, names);
	const name = field === 'identifier' ? await schema.identifierCode() : field;
	return attributeTerm(schema, { ...question, field: name }, settings);
}

/** Conditions as people give them, as Akeneo's search and the time ranges for a `TimeFilter`. */
export async function parseSearch(
	schema: Schema,
	questions: Question[],
	settings: SearchSettings,
): Promise<{ search: Search; ranges: TimeRange[] }> {
	const search = new Map<string, Search[string]>();
	const ranges: TimeRange[] = [];
	const add = ({ field, ...term }: Term): unknown =>
		search.set(field, [...(search.get(field) ?? []), term]);
	for (const question of questions) {
		const { field, operator, value } = question;
		if (isBlank(value) && !takesNoValue(operator))
			throw new InputError(
				`The condition on '${field}' has no 'Value'`,
				"Fill it in, or choose 'Is Empty'.",
			);
		if (field !== 'created' && field !== 'updated') add(await termOf(schema, question, settings));
		else if (operator === 'SINCE LAST N DAYS')
			add({ field, operator, value: parseInteger(value, field) });
		else ranges.push(timeRange(field, question, settings.timeZone));
	}
	return { search: Object.fromEntries(search), ranges };
}
