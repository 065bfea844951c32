import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import {
	isBlank,
	parseBoolean,
	parseDay,
	parseJsonObject,
	parseList,
	parseText,
} from '../../../lib/input/values';
import type { OroClient } from '../../../lib/oro/client';
import type { Draft } from '../../../lib/oro/document';
import { draftOf } from '../../../lib/oro/plain-draft';
import type { Item } from '../../shared/actions/item';
import type { Resolver } from './references';

/** One field of a record: how it is shown, and how its value is written. */
export interface FormField {
	property: INodeProperties;
	/** Create asks for it, and Update cannot clear it. */
	required?: boolean;
	/** Oro's name, where it is not the property's. */
	target?: string;
	parse?(value: unknown, label: string): unknown;
	/** Makes the field a relationship. Undefined leaves it as it is. */
	relate?(client: OroClient, value: unknown, label: string): Promise<Draft | Draft[] | undefined>;
}

export const text = (
	displayName: string,
	name: string,
	more: Partial<INodeProperties> = {},
): FormField => ({ property: { displayName, name, type: 'string', default: '', ...more } });

export const day = (displayName: string, name: string): FormField => ({
	...text(displayName, name, { type: 'dateTime' }),
	parse: parseDay,
});

export const toggle = (displayName: string, name: string, description: string): FormField => ({
	...text(displayName, name, { type: 'boolean', default: true, description }),
	parse: parseBoolean,
});

export const required = (field: FormField): FormField => ({ ...field, required: true });

export const toOne = (property: INodeProperties, type: string, resolve: Resolver): FormField => ({
	property,
	relate: async (client, value, label) => ({ type, id: await resolve(client, value, label) }),
});

const otherFields: INodeProperties = {
	displayName: 'Other Fields (JSON)',
	name: 'otherFields',
	type: 'json',
	default: '{}',
	description: "Fields that are not listed here, by Oro's names",
	hint: 'For example: {"externalId": "A-1", "paymentTerm": {"type": "paymentterms", "id": "1"}}',
};

export function collection(
	displayName: string,
	name: string,
	fields: FormField[],
	more: INodeProperties[] = [],
): INodeProperties {
	const options = [...fields.map(({ property }) => ({ ...property, required: false })), ...more];
	return {
		displayName,
		name,
		type: 'collection',
		placeholder: 'Add Field',
		default: {},
		options: options.sort((a, b) => a.displayName.localeCompare(b.displayName)),
	};
}

const clearable = (fields: FormField[]): FormField[] =>
	fields.filter(({ required, property }) => !required && property.type !== 'boolean');

export function createFields(fields: FormField[], own: INodeProperties[] = []): INodeProperties[] {
	const optional = fields.filter((field) => !field.required);
	return [
		...fields.flatMap((field) => (field.required ? { ...field.property, required: true } : [])),
		...own,
		collection('Additional Fields', 'additionalFields', optional, [otherFields]),
	];
}

export function updateFields(fields: FormField[]): INodeProperties {
	const clear: INodeProperties = {
		displayName: 'Fields to Clear',
		name: 'clear',
		type: 'multiOptions',
		options: clearable(fields).map(({ property }) => ({
			name: property.displayName,
			value: property.name,
		})),
		default: [],
		description: 'An empty value leaves a field as it is. Choose here the ones to empty.',
	};
	const more = clear.options?.length ? [otherFields, clear] : [otherFields];
	return collection('Update Fields', 'updateFields', fields, more);
}

/** Blank values are left out. */
export async function fillDraft(
	client: OroClient,
	type: string,
	fields: FormField[],
	values: Record<string, unknown>,
): Promise<Draft> {
	const other = draftOf(type, parseJsonObject(values.otherFields, otherFields.displayName));
	const { attributes = {}, links = {} } = other;
	const cleared = parseList(values.clear, 'Fields to Clear');
	const unknown = cleared.find((name) => !clearable(fields).some((f) => f.property.name === name));
	if (unknown)
		throw new InputError(`'${unknown}' cannot be cleared`, "Choose from 'Fields to Clear'.");
	for (const { property, target = property.name, parse = parseText, relate } of fields) {
		const value = values[property.name];
		if (isBlank(value)) {
			if (cleared.includes(property.name)) (relate ? links : attributes)[target] = null;
		} else if (relate) links[target] = await relate(client, value, property.displayName);
		else attributes[target] = parse(value, property.displayName);
	}
	return { type, attributes, links };
}

export function checkRequired(fields: FormField[], values: Record<string, unknown>, of = ''): void {
	const missing = fields.find((field) => field.required && isBlank(values[field.property.name]));
	if (missing)
		throw new InputError(
			`'${missing.property.displayName}'${of && ` of '${of}'`} is empty`,
			'Fill it in, or check that its expression finds a value in this item.',
		);
}

export function createValues(item: Item, fields: FormField[]): Record<string, unknown> {
	const values = item.options('additionalFields');
	for (const field of fields)
		if (field.required) values[field.property.name] = item.parameter(field.property.name);
	checkRequired(fields, values);
	return values;
}
