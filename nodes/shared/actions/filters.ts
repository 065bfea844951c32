import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import { parseJsonObject, parseText } from '../../../lib/input/values';
import type { Item } from './item';

export interface FilterSettings {
	/** How the field is picked: fixed `options`, or `typeOptions.loadOptionsMethod`. Free text by default. */
	field?: Partial<INodeProperties>;
	/** The first is the default. */
	operators: INodePropertyOptions[];
	/** More members of a condition, such as a locale. */
	extra?: INodeProperties[];
	/** An example of the vendor's own filter format. */
	jsonExample: string;
}

/** The filter builder, and raw JSON in its place. */
export function filterFields({
	field,
	operators,
	extra = [],
	jsonExample,
}: FilterSettings): INodeProperties[] {
	const values: INodeProperties[] = [
		{
			displayName: 'Field',
			name: 'field',
			type: field ? 'options' : 'string',
			default: '',
			...field,
		},
		// eslint-disable-next-line n8n-nodes-base/node-param-default-missing -- the rule sees only literal defaults
		{
			displayName: 'Operator',
			name: 'operator',
			type: 'options',
			options: operators,
			default: operators[0].value,
		},
		{
			displayName: 'Value',
			name: 'value',
			type: 'string',
			default: '',
			description: 'Separate several values with commas. Dates may have any ISO 8601 form.',
		},
		...extra,
	];
	return [
		{
			displayName: 'Filter',
			name: 'filterType',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'Build Conditions', value: 'conditions' },
				{ name: 'JSON', value: 'json' },
			],
			default: 'conditions',
		},
		{
			displayName: 'Conditions',
			name: 'filters',
			type: 'fixedCollection',
			typeOptions: { multipleValues: true },
			placeholder: 'Add Condition',
			default: {},
			displayOptions: { show: { filterType: ['conditions'] } },
			description: 'A record must meet all of them',
			options: [{ displayName: 'Condition', name: 'conditions', values }],
		},
		{
			displayName: 'Filter (JSON)',
			name: 'filterJson',
			type: 'json',
			default: '{}',
			displayOptions: { show: { filterType: ['json'] } },
			hint: `For example: ${jsonExample}`,
		},
	];
}

export interface Condition extends Record<string, unknown> {
	field: string;
	operator: string;
	/** As the user gave it. */
	value: unknown;
}

export function conditionsOf(item: Item): Condition[] {
	if (item.parameter('filterType') === 'json') return [];
	return item.rows('filters.conditions').map((row, index) => {
		const field = parseText(row.field, 'Field');
		// Skipping it would widen the result without a word.
		if (field === '')
			throw new InputError(
				`Condition ${index + 1} has no 'Field'`,
				'Choose one, or remove the condition.',
			);
		return { ...row, field, operator: parseText(row.operator, 'Operator'), value: row.value };
	});
}

/** Undefined when the builder is in use. */
export function rawFilterOf(item: Item): Record<string, unknown> | undefined {
	return item.parameter('filterType') === 'json'
		? parseJsonObject(item.parameter('filterJson'), 'Filter (JSON)')
		: undefined;
}
