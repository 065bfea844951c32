import type { INodeProperties } from 'n8n-workflow';
import { ATTRIBUTE_TYPES } from '../../../../lib/akeneo/structure/layouts';
import { InputError } from '../../../../lib/errors';
import {
	parseBoolean,
	parseInstant,
	parseInteger,
	parseList,
	parseText,
} from '../../../../lib/input/values';
import { filterFields } from '../../../shared/actions/filters';
import type { Condition } from '../../../shared/actions/filters';
import type { Item } from '../../../shared/actions/item';
import { operatorOptions, searchOf, unknownChoice } from '../listing';

export interface Filter {
	field: string;
	name: string;
	operators: string[];
	parse(condition: Condition, item: Item): unknown;
}

/** ISO 8601 in whole seconds, which is the only form that these lists take. */
export const isoSeconds = (value: unknown, label: string, item: Item): string =>
	parseInstant(value, label, item.timeZone)
		.toISOString()
		.replace(/\.\d+Z$/, 'Z');

function codes({ value }: Condition): string[] {
	const given = parseList(value, 'Value');
	if (given.length > 0) return given;
	throw new InputError("A condition's 'Value' is empty", 'Fill it in, or remove the condition.');
}

function dates(condition: Condition, item: Item): unknown {
	const { operator, value } = condition;
	if (operator === 'SINCE LAST N DAYS') return parseInteger(value, 'Value');
	if (!operator.endsWith('BETWEEN')) return isoSeconds(value, 'Value', item);
	return codes(condition).map((end) => isoSeconds(end, 'Value', item));
}

export const flagFilter = (field: string, name: string): Filter => ({
	field,
	name,
	operators: ['='],
	parse: ({ value }) => parseBoolean(value, name),
});

export const BY_CODE: Filter = { field: 'code', name: 'Code', operators: ['IN'], parse: codes };
export const UPDATED_AFTER: Filter = {
	field: 'updated',
	name: 'Updated',
	operators: ['>'],
	parse: dates,
};
export const UPDATED: Filter = {
	...UPDATED_AFTER,
	operators: ['>', '<', 'BETWEEN', 'NOT BETWEEN', 'SINCE LAST N DAYS'],
};
export const BY_TYPE: Filter = {
	field: 'type',
	name: 'Type',
	operators: ['IN'],
	parse: (condition) => codes(condition).map((type) => ATTRIBUTE_TYPES.parse(type, 'Type')),
};
export const BELOW: Filter = {
	field: 'parent',
	name: 'Parent (at Any Depth)',
	operators: ['='],
	parse: ({ value }) => parseText(value, 'Value'),
};

const namesOf = (operators: string[]): string[] =>
	operatorOptions(operators).map(({ name }) => name);

export function structureFilterFields(filters: Filter[]): INodeProperties[] {
	return filterFields({
		field: {
			options: filters.map(({ field, name, operators }) => ({
				name,
				value: field,
				description: `Takes: ${namesOf(operators).join(', ')}`,
			})),
			default: filters[0].field,
		},
		operators: operatorOptions([...new Set(filters.flatMap(({ operators }) => operators))]),
		jsonExample: '{"code": [{"operator": "IN", "value": ["a", "b"]}]}',
	});
}

export async function structureSearch(filters: Filter[], item: Item): Promise<string | undefined> {
	return searchOf(item, (condition) => {
		const filter = filters.find(({ field }) => field === condition.field);
		if (!filter)
			throw unknownChoice(
				'Field',
				condition.field,
				filters.map(({ field }) => field),
			);
		const { field, name, operators } = filter;
		// "Equals" and "Is One Of" mean the same for one value, and each field takes only one of them.
		const alike = (operator: string): string => (operator === 'IN' ? '=' : operator);
		const operator = operators.find((known) => alike(known) === alike(condition.operator));
		if (!operator)
			throw unknownChoice(
				`Operator of ${name}`,
				namesOf([condition.operator])[0],
				namesOf(operators),
			);
		return { field, operator, value: filter.parse(condition, item) };
	});
}
