import type { INodeProperties } from 'n8n-workflow';
import { ConnectorError, InputError } from '../../../lib/errors';
import { Choices } from '../../../lib/input/choices';
import {
	isBlank,
	parseBoolean,
	parseDay,
	parseInteger,
	parseList,
	parseText,
} from '../../../lib/input/values';
import type { StoreLabel } from '../../../lib/magento/attributes';
import type { MagentoClient } from '../../../lib/magento/client';
import type { CustomAttribute } from '../../../lib/magento/records';
import type { Item } from '../../shared/actions/item';
import { storeViewsOf } from '../lookups';
import { storeViewField } from '../pickers';

export type Values = Record<string, string | number | boolean | null>;

/** The optional fields of a record. Each is named like the column that Simplify outputs. */
export const recordFields = (options: INodeProperties[]): INodeProperties => ({
	displayName: 'Fields',
	name: 'fields',
	type: 'collection',
	placeholder: 'Add Field',
	default: {},
	description: 'A field whose value is empty is left as it is',
	options,
});

function parsed({ type, displayName, options = [] }: INodeProperties, value: unknown): Values[''] {
	if (type === 'boolean') return parseBoolean(value, displayName);
	if (type === 'number') return parseInteger(value, displayName);
	if (type === 'dateTime') return parseDay(value, displayName);
	if (type !== 'options') return parseText(value, displayName);
	const menu = options.flatMap((option) => ('value' in option ? [option] : []));
	const choices = new Choices(menu, (one) => ({ code: String(one.value), labels: [one.name] }));
	return choices.get(value, displayName).value;
}

/** The fields that are filled in, each read as its type demands. */
export function valuesOf(given: Record<string, unknown>, fields: INodeProperties[]): Values {
	return Object.fromEntries(
		fields
			.filter(({ name }) => !isBlank(given[name]))
			.map((field) => [field.name, parsed(field, given[field.name])]),
	);
}

export const clearField = (fields: INodeProperties[]): INodeProperties => ({
	displayName: 'Fields to Clear',
	name: 'clear',
	type: 'multiOptions',
	options: fields.map(({ displayName, name }) => ({ name: displayName, value: name })),
	default: [],
});

/** The empty value for each field that the `clearField` names. */
export function clearedOf(item: Item, fields: INodeProperties[], empty: '' | null): Values {
	const choices = new Choices(fields, (field) => ({
		code: field.name,
		labels: [field.displayName],
	}));
	const names = parseList(item.parameter('clear'), 'Fields to Clear');
	return Object.fromEntries(
		names.map((name) => [choices.get(name, 'Fields to Clear').name, empty]),
	);
}

export const customAttributesField: INodeProperties = {
	displayName: 'Custom Attributes',
	name: 'customAttributes',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Attribute',
	default: {},
	description: 'Attributes that an extension has added. Their values are sent as they are given.',
	options: [
		{
			displayName: 'Attribute',
			name: 'attributes',
			values: [
				{ displayName: 'Code', name: 'code', type: 'string', default: '' },
				{ displayName: 'Value', name: 'value', type: 'string', default: '' },
			],
		},
	],
};

export function customAttributesOf(item: Item): CustomAttribute[] {
	return item
		.rows('customAttributes.attributes')
		.filter(({ value }) => !isBlank(value))
		.map(({ code, value }) => {
			const name = parseText(code, 'Code').toLowerCase();
			if (name === '') throw new InputError("A custom attribute has no 'Code'", 'Fill it in.');
			return { attribute_code: name, value: parseText(value, name) };
		});
}

/** Magento drops an attribute that it does not know, and reports success. */
export function checkKept(sent: CustomAttribute[], saved: { id: number }): void {
	const held = flattened(saved);
	const lost = sent.map(({ attribute_code }) => attribute_code).filter((code) => !(code in held));
	if (lost.length === 0) return;
	throw new ConnectorError(
		`Magento saved the record with the ID ${saved.id}, but without '${lost.join("', '")}'`,
		'Check the codes of the custom attributes, then update that record.',
	);
}

/** Custom and extension attributes become columns beside the record's own. */
export function flattened(record: object): Record<string, unknown> {
	const {
		custom_attributes: custom = [],
		extension_attributes: extension,
		...own
	}: { custom_attributes?: CustomAttribute[]; extension_attributes?: object } = record;
	const columns = Object.fromEntries(custom.map((one) => [one.attribute_code, one.value]));
	return { ...own, ...extension, ...columns, ...own };
}

export const storeLabelsField: INodeProperties = {
	displayName: 'Store View Labels',
	name: 'storeLabels',
	type: 'fixedCollection',
	typeOptions: { multipleValues: true },
	placeholder: 'Add Label',
	default: {},
	description: 'A store view that is not listed, or whose label is empty, keeps its label',
	options: [
		{
			displayName: 'Label',
			name: 'labels',
			values: [
				{ ...storeViewField, default: { mode: 'list', value: '' }, description: undefined },
				{ displayName: 'Label', name: 'label', type: 'string', default: '' },
			],
		},
	],
};

export async function storeLabelsOf(item: Item, client: MagentoClient): Promise<StoreLabel[]> {
	const rows = item.rows('storeLabels.labels').filter(({ label }) => !isBlank(label));
	if (rows.length === 0) return [];
	const views = await storeViewsOf(client);
	return rows.map(({ storeView, label }) => ({
		store_id: views.get(storeView, 'Store View').id,
		label: parseText(label, 'Label'),
	}));
}

export function requireChanges(...changes: object[]): void {
	if (changes.some((change) => Object.keys(change).length > 0)) return;
	throw new InputError('There is nothing to update', 'Add a field, and give it a value.');
}
