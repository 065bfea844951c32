import {
	CODE_LIST_TYPES,
	CODE_TYPES,
	MEDIA_TYPES,
	OPTION_TYPES,
	TYPE,
} from '../core/attribute-types';
import { unprocessable } from '../core/errors';
import { isNumeric, isObject } from '../core/json';
import type { Json } from '../core/json';
import { readText } from '../core/patch';
import type { Attribute, Entity } from '../core/records';
import type { PimState } from '../core/state';
import { booleanValue, listValue, wrongValue } from '../http/search';
import type { Condition } from '../http/search';
import { findUnit, toStandard } from '../structure/units';
import { findValue } from './hierarchy';
import {
	identifierList,
	membership,
	numberOperators,
	presence,
	textOperators,
	timeOperators,
} from './operators';
import type { Operators } from './operators';
import { placeFault } from './values';

type Read = (entity: Entity) => Json | undefined;

function numberValue(condition: Condition, value = condition.value): number {
	if (!isNumeric(value)) throw wrongValue(condition, 'a numeric');
	return Number(value);
}

function metricOperators(pim: PimState, attribute: Attribute, read: Read): Operators {
	const standard = (data?: Json) => {
		const unit =
			isObject(data) && findUnit(pim.measurementFamilies.get(attribute.metric_family), data.unit);
		return unit && isNumeric(data.amount)
			? Number(toStandard(Number(data.amount), unit).toFixed(12))
			: undefined;
	};
	return numberOperators(
		(entity) => standard(read(entity)),
		(condition) => {
			const wanted = standard(condition.value);
			if (wanted === undefined) throw wrongValue(condition, 'an array with an amount and a unit');
			return wanted;
		},
	);
}

function priceOperators(read: Read): Operators {
	return numberOperators(
		(entity, { value }) => {
			const price = [read(entity)]
				.flat()
				.filter(isObject)
				.find(({ currency }) => isObject(value) && currency === value.currency);
			return price && Number(price.amount);
		},
		(condition) => {
			const { value } = condition;
			if (!isObject(value) || !value.currency)
				throw wrongValue(condition, 'an array with an amount and a currency');
			return numberValue(condition, value.amount);
		},
	);
}

function dayValue({ property }: Condition, value?: Json): number {
	const time = /^\d{4}-\d\d-\d\d$/.test(String(value)) ? Date.parse(String(value)) : NaN;
	if (!Number.isNaN(time)) return time;
	throw unprocessable(
		`Property "${property}" expects a string with the format "yyyy-mm-dd" as data, "${value}" given.`,
	);
}

function optionList(pim: PimState, attribute: Attribute, condition: Condition): string[] {
	const codes = listValue(condition);
	const unknown =
		OPTION_TYPES.includes(attribute.type) &&
		codes.find((code) => !pim.options.of(attribute.code).get(code));
	if (unknown) throw unprocessable(`Object "options" with code "${unknown}" does not exist`);
	return codes;
}

function operatorsByType(pim: PimState, attribute: Attribute, read: Read): Operators {
	const { type } = attribute;
	const as =
		<T>(convert: (data: Json) => T) =>
		(entity: Entity) => {
			const data = read(entity);
			return data === undefined ? undefined : convert(data);
		};
	const text = (entity: Entity) => as(String)(entity) ?? null;
	if ([...CODE_TYPES, ...CODE_LIST_TYPES].includes(type)) {
		return membership(
			(entity) => [read(entity) ?? []].flat().map(String),
			(condition) => optionList(pim, attribute, condition),
		);
	}
	if (MEDIA_TYPES.includes(type))
		return textOperators((entity) => pim.mediaFiles.get(text(entity))?.original_filename ?? null);
	switch (type) {
		case TYPE.identifier:
			return { ...textOperators(text), ...membership((entity) => [text(entity)], identifierList) };
		case TYPE.text:
		case TYPE.textarea:
			return textOperators(text);
		case TYPE.boolean:
			return numberOperators(as(Number), (condition) => Number(booleanValue(condition)), [
				'=',
				'!=',
			]);
		case TYPE.number:
			return numberOperators(as(Number), numberValue);
		case TYPE.metric:
			return metricOperators(pim, attribute, read);
		case TYPE.prices:
			return priceOperators(read);
		case TYPE.date:
			return timeOperators(
				as((data) => Date.parse(String(data).slice(0, 10))),
				dayValue,
			);
		default:
			return {};
	}
}

export function valueOperators(
	pim: PimState,
	attribute: Attribute,
	{ context }: Condition,
	query: URLSearchParams,
): Operators {
	const place = {
		locale: readText(
			'locale',
			context.locale ?? (attribute.localizable ? query.get('search_locale') : null),
		),
		scope: readText(
			'scope',
			context.scope ?? (attribute.scopable ? query.get('search_scope') : null),
		),
	};
	const fault = placeFault(pim, attribute, place);
	if (fault) throw unprocessable(fault);
	const read: Read = (entity) => findValue(pim, entity, attribute.code, place)?.data;
	const isInFamily = (entity: Entity) =>
		pim.families.get(entity.family)?.attributes.includes(attribute.code) === true;
	return {
		...operatorsByType(pim, attribute, read),
		...presence((entity) => read(entity) !== undefined),
		// Akeneo calls a value empty only where the family has the attribute.
		EMPTY: () => (entity) => read(entity) === undefined && isInFamily(entity),
	};
}
