import { InputError } from '../errors';
import { Choices } from '../input/choices';
import { parseBoolean, parseDay, parseInstant, parseInteger } from '../input/values';
import { parseList, parseNumber, parseText } from '../input/values';
import type { AttributeRecord, OptionRecord } from './attributes';
import { sqlTime } from './criteria';
import { customValue } from './records';
import type { ProductRecord } from './records';
import { VARCHAR_MAX_LENGTH, heldDecimal } from './sync/held-form';

const TOP_LEVEL_CODES = ['name', 'price', 'weight', 'status', 'visibility'] as const;

/** Attributes that are members of the product itself, and are ignored as custom attributes. */
export const isTopLevel = (code: string): code is (typeof TOP_LEVEL_CODES)[number] =>
	TOP_LEVEL_CODES.some((known) => known === code);

const INPUT_KINDS = ['select', 'multiselect', 'boolean', 'date', 'datetime'] as const;

export type ValueKind = (typeof INPUT_KINDS)[number] | 'decimal' | 'integer' | 'text';
export type Cell = string | number | boolean | string[] | null;

export function kindOf({ frontend_input, backend_type }: AttributeRecord): ValueKind {
	const kind = INPUT_KINDS.find((known) => known === frontend_input);
	return (
		kind ?? (backend_type === 'decimal' ? 'decimal' : backend_type === 'int' ? 'integer' : 'text')
	);
}

/** What the product holds for an attribute, as text. */
export function heldValue(product: ProductRecord, code: string): string | null {
	const value = isTopLevel(code) ? product[code] : customValue(product, code);
	return value === undefined || value === null ? null : String(value);
}

interface Options {
	choices: Choices<OptionRecord>;
	/** By id: the label, or `id:` and the id where the label would not lead back to the option. */
	names: Map<string, string>;
}

const optionsByAttribute = new WeakMap<AttributeRecord, Options>();

function optionsOf(attribute: AttributeRecord): Options {
	const known = optionsByAttribute.get(attribute);
	if (known) return known;
	const fold = (label: string): string => label.trim().normalize('NFC').toLowerCase();
	const uses = new Map<string, number>();
	for (const { label } of attribute.options)
		uses.set(fold(label), (uses.get(fold(label)) ?? 0) + 1);
	const nameOf = ({ label, value }: OptionRecord): string =>
		fold(label) !== '' && uses.get(fold(label)) === 1 ? label : `id:${value}`;
	const options = {
		names: new Map(attribute.options.map((option) => [option.value, nameOf(option)])),
		choices: new Choices(
			attribute.options,
			({ label, value }) => ({ code: value, labels: [label, `id:${value}`] }),
			'label',
		),
	};
	optionsByAttribute.set(attribute, options);
	return options;
}

export const optionName = (attribute: AttributeRecord, id: string): string =>
	optionsOf(attribute).names.get(id) ?? `id:${id}`;

/** A held value as people read it. `sentValue` takes it back. */
export function cellOf(attribute: AttributeRecord, held: string | null): Cell {
	if (held === null) return null;
	switch (kindOf(attribute)) {
		case 'select':
			return held === '' ? null : optionName(attribute, held);
		case 'multiselect':
			return parseList(held, attribute.attribute_code).map((id) => optionName(attribute, id));
		case 'boolean':
			// Some yes/no attributes have a third state, such as "Use config".
			return held === '0' || held === '1' ? held === '1' : optionName(attribute, held);
		case 'date':
			return held.slice(0, 10);
		case 'datetime':
			return `${held.replace(' ', 'T')}Z`;
		case 'decimal':
		case 'integer':
			return Number(held);
		case 'text':
			return held;
	}
}

function fittingText(cell: unknown, { attribute_code, backend_type }: AttributeRecord): string {
	const text = parseText(cell, attribute_code);
	if (backend_type !== 'varchar' || [...text].length <= VARCHAR_MAX_LENGTH) return text;
	throw new InputError(
		`'${attribute_code}' is longer than ${VARCHAR_MAX_LENGTH} characters`,
		'Shorten it. Magento would cut it off.',
	);
}

/** A cell that is not blank, in the form that Magento takes. An empty list gives null. */
export function sentValue(
	attribute: AttributeRecord,
	cell: unknown,
	timeZone: string,
): string | number | null {
	const code = attribute.attribute_code;
	const { choices } = optionsOf(attribute);
	if (code === 'status')
		return choices.find(cell, code)?.value ?? (parseBoolean(cell, code) ? '1' : '2');
	switch (kindOf(attribute)) {
		case 'select':
			return choices.get(cell, code).value;
		case 'multiselect': {
			// One string: Magento refuses a list (magento2 issue 21364).
			const ids = choices.getAll(cell, code).map(({ value }) => value);
			return ids.join(',') || null;
		}
		case 'boolean':
			return choices.find(cell, code)?.value ?? Number(parseBoolean(cell, code));
		case 'date':
			return `${parseDay(cell, code)} 00:00:00`;
		case 'datetime':
			// Magento would drop the offset (seen on 2.4.4).
			return sqlTime(parseInstant(cell, code, timeZone));
		case 'decimal':
			return heldDecimal(parseNumber(cell, code));
		case 'integer':
			return parseInteger(cell, code);
		case 'text':
			return fittingText(cell, attribute);
	}
}
