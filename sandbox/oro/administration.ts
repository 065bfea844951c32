import { createHash } from 'node:crypto';

import { many, one } from './api/schema';
import type { Field } from './api/schema';
import { isCode, isFieldName } from './codes';
import { optionType } from './resources/system';
import type { OroState } from './state';
import type { Row } from './store';
import type { OroAttribute, OroStructure } from './structure';

const OPTION_ID_LENGTH_MAX = 32;

/** The type that holds a select's options (ProductBundle, ProductEntityAliasProvider). */
function optionTypeName(state: OroState, attribute: string): string {
	const word = attribute.toLowerCase().replaceAll('_', '');
	const plural = /(s|x|z|ch|sh)$/.test(word)
		? `${word}es`
		: `${word.replace(/(?<![aeiou])y$/, 'ie')}s`;
	let name = `extproductattribute${plural}`;
	for (let suffix = 1; state.types.has(name); suffix++)
		name = `extproductattribute${plural}${suffix}`;
	return name;
}

/** Made from the label (EntityExtendBundle, ExtendHelper); a long or empty one gets a hash. */
function optionId(label: string): string {
	const plain = label
		.normalize('NFD')
		.trim()
		.toLowerCase()
		.replace(/[\s-]+/g, '_');
	const id = plain.replace(/\W/g, '').replace(/_{2,}/g, '_');
	if (/[^_]/.test(id) && id.length <= OPTION_ID_LENGTH_MAX) return id;
	const hash = createHash('sha1').update(label).digest('hex').slice(0, 8);
	return `${id.slice(0, OPTION_ID_LENGTH_MAX - hash.length - 1)}_${hash}`;
}

export function addOptions(state: OroState, type: string, labels: string[]): void {
	if (!state.types.has(type)) state.types.set(type, optionType(type));
	let priority = state.all(type).length;
	for (const name of labels) {
		if (state.find(type, 'name', name).length) continue;
		let id = optionId(name);
		for (let suffix = 1; state.get(type, id); suffix++) id = `${optionId(name)}_${suffix}`;
		state.insert(type, { name, priority: ++priority, default: false }, id);
	}
}

function fieldOf(state: OroState, { name, type, scale = 0 }: OroAttribute): Field {
	if (type === 'select') return one(optionTypeName(state, name));
	if (type === 'multiselect') return many(optionTypeName(state, name));
	return type === 'decimal' ? { kind: type, scale } : { kind: type };
}

/** An attribute that exists keeps its type and gains the options that it lacks. */
function addAttribute(state: OroState, attribute: OroAttribute): void {
	const { name, options = [] } = attribute;
	if (!state.attributes.has(name) && Object.hasOwn(state.products.fields, name))
		throw new Error(
			`Oro's products have a field "${name}" already. Give the attribute another name.`,
		);
	if (!isFieldName(name)) throw new Error(`Oro does not take "${name}" as a field name.`);
	const field = state.attributes.get(name) ?? fieldOf(state, attribute);
	state.attributes.set(name, field);
	state.products.fields[name] = field;
	if (field.target) addOptions(state, field.target, options);
}

const localized = (state: OroState, string: string) => [
	state.insert('localizedfallbackvalues', { string }).id,
];

export function addLocalization(
	state: OroState,
	code: string,
	languageCode = code,
	title?: string,
): void {
	if (state.find('localizations', 'formattingCode', code).length) return;
	const name =
		title ?? new Intl.DisplayNames('en', { type: 'language' }).of(code.replaceAll('_', '-'));
	const titles = localized(state, name ?? code);
	state.create('localizations', { name, formattingCode: code, languageCode, titles });
}

function categoryBelow(state: OroState, parent: Row | undefined, title: string): Row {
	const existing = state
		.find('categorytitles', 'string', title)
		.flatMap(({ values }) => state.get('categories', values.category) ?? [])
		.find(({ values }) => values.parentCategory === parent?.id);
	if (existing) return existing;
	const category = state.create('categories', { parentCategory: parent?.id, root: 1 });
	state.insert('categorytitles', { string: title, category: category.id });
	return category;
}

/** Gives a branch its nested-set numbers, and returns the last one used. */
function numberBranch(state: OroState, category: Row, above: string[], left: number): number {
	const path = [...above, category.id];
	let right = left + 1;
	for (const child of state.find('categories', 'parentCategory', category.id))
		right = numberBranch(state, child, path, right) + 1;
	state.update(category, { materializedPath: path.join('_'), level: above.length, left, right });
	return right;
}

export function addStructure(state: OroState, structure: OroStructure): void {
	for (const { code, label } of structure.families ?? []) {
		if (!isCode(code)) throw new Error(`Oro does not take "${code}" as a family's code.`);
		if (!state.find('attributefamilies', 'code', code).length)
			state.create('attributefamilies', { code, labels: localized(state, label) });
	}
	for (const attribute of structure.attributes ?? []) addAttribute(state, attribute);
	for (const code of structure.localizations ?? []) addLocalization(state, code);
	const root = categoryBelow(state, undefined, 'All Products');
	for (const path of structure.categories ?? [])
		path.reduce((parent, title) => categoryBelow(state, parent, title), root);
	numberBranch(state, root, [], 1);
}

/** Marks an entity, such as `product`, as webhook accessible, which gives it its topics. */
export function openWebhookTopics(state: OroState, entity: string): void {
	for (const event of ['created', 'updated', 'deleted']) {
		const id = `${entity}.${event}`;
		if (!state.get('webhooktopics', id))
			state.insert('webhooktopics', { label: `${entity} ${event}` }, id);
	}
}
