import { InputError } from '../errors';
import { Choices } from '../input/choices';
import { parseNumber, parseText } from '../input/values';
import type { Field } from './listing';
import { ANY_LOCALE } from './model';
import type { Attribute, Localized, Product, Structure } from './model';
import { canTransform, transformedAttribute, transformedValues } from './transforms';
import type { Transform } from './transforms';

/** One row of the user's table. It has an `attribute`, a `constant`, or `skip`. */
export interface Override {
	target: string;
	attribute?: string;
	constant?: unknown;
	skip?: boolean;
	transform?: Transform;
	createOnly?: boolean;
}

/** How one field of the store gets its value. */
export interface Rule {
	field: Field;
	read(product: Product): Localized;
}

export const PLAIN_TEXT: Omit<Attribute, 'code'> = {
	type: 'text',
	labels: {},
	localizable: false,
	isAxis: false,
	options: [],
};

/** What the sync itself decides. */
const NEVER_TARGETS = new Set(['sku', 'status', 'type_id', 'attribute_set_id', 'category_ids']);

export function defaultRule(attribute: Attribute): Rule {
	const { code } = attribute;
	return {
		field: {
			...attribute,
			code: code.toLowerCase(),
			source: code,
			chosen: false,
			createOnly: false,
		},
		read: ({ values }) => values[code] ?? {},
	};
}

function constantRule(
	target: string,
	{ constant, createOnly = false }: Override,
	{ currencies }: Structure,
): Rule {
	const field = { ...PLAIN_TEXT, code: target, chosen: true, createOnly };
	const label = `Constant for ${target}`;
	if (target === 'price') {
		const amounts = Object.fromEntries(
			currencies.map((currency) => [currency, parseNumber(constant, label)]),
		);
		return { field: { ...field, type: 'price' }, read: () => ({ [ANY_LOCALE]: { amounts } }) };
	}
	const text = parseText(constant, label);
	return { field, read: () => (text === '' ? {} : { [ANY_LOCALE]: text }) };
}

function attributeRule(
	target: string,
	attribute: Attribute,
	{ transform, createOnly = false }: Override,
	{ locales }: Structure,
): Rule {
	const own = { code: target, source: attribute.code, chosen: true, createOnly };
	const { read } = defaultRule(attribute);
	if (!transform) return { field: { ...attribute, ...own }, read };
	if (!canTransform(attribute, transform)) {
		throw new InputError(
			`The mapping of "${target}" takes the amount of "${attribute.code}", which is no measurement`,
			'Choose another transform, or none.',
		);
	}
	return {
		field: { ...transformedAttribute(attribute, transform), ...own },
		read: (product) => transformedValues(read(product), attribute, transform, locales),
	};
}

/** The rule for each target that the user named; null where it is to be left alone. */
export function overrideRules(
	overrides: Override[],
	structure: Structure,
): Map<string, Rule | null> {
	const attributes = new Choices(structure.attributes, ({ code, labels }) => ({
		code,
		labels: Object.values(labels),
	}));
	const rules = new Map<string, Rule | null>();
	for (const [index, override] of overrides.entries()) {
		const target = parseText(override.target, 'Store Field').toLowerCase();
		const refuse = (cause: string, remedy: string): InputError =>
			new InputError(`Row ${index + 1} of the mapping ${cause}`, remedy);
		if (target === '') throw refuse('names no store field', 'Choose one, or remove the row.');
		if (rules.has(target))
			throw refuse(`maps "${target}" a second time`, 'Remove one of the two rows.');
		if (NEVER_TARGETS.has(target))
			throw refuse(`maps "${target}", which the sync sets itself`, 'Remove the row.');

		if (override.skip) rules.set(target, null);
		else if (override.constant !== undefined)
			rules.set(target, constantRule(target, override, structure));
		// A row with no attribute only adds a transform or "on creation only" to the default.
		else
			rules.set(
				target,
				attributeRule(
					target,
					attributes.get(override.attribute || target, `Attribute for ${target}`),
					override,
					structure,
				),
			);

		const type = rules.get(target)?.field.type;
		if (target === 'price' && type && !['price', 'decimal', 'integer'].includes(type)) {
			throw refuse(
				'takes the price from something that is no amount',
				'Choose a price or number attribute.',
			);
		}
		if (type === 'image' && target !== 'image')
			throw refuse(
				`puts an image into "${target}"`,
				'Map it to "image" to make it the main image.',
			);
	}
	return rules;
}
