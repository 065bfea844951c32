import type { ILoadOptionsFunctions, INodePropertyOptions } from 'n8n-workflow';
import { PAGE_SIZE } from '../../../../lib/akeneo/client';
import type { Entity } from '../../../../lib/akeneo/products/collections';
import { Schema, kindOf } from '../../../../lib/akeneo/products/schema';
import { editorMethod, picker } from '../../../shared/actions/locator';
import type { Picker } from '../../../shared/actions/locator';
import { labelOf } from '../../pickers';
import { akeneoClient } from '../../transport';
import { mapperFields, valueFields } from './mapper';
import { MODEL, PRODUCT } from './subject';
import type { Subject } from './subject';

/** How many pages one search reads before the editor has to ask for more. */
const PAGES_MAX = 20;

const withSchema = <T>(
	load: (schema: Schema) => Promise<T>,
): ((this: ILoadOptionsFunctions) => Promise<T>) =>
	editorMethod(async (context) => load(new Schema(await akeneoClient(context))));

function entryOf({ identifier, code, values }: Entity): { name: string; value: string } {
	const value = identifier ?? code ?? '';
	const names = values.name ?? [];
	const name = (names.find(({ locale }) => locale?.startsWith('en_')) ?? names[0])?.data;
	return { name: typeof name === 'string' ? `${name} (${value})` : value, value };
}

/** Akeneo searches products by identifier. It cannot search models by text, so we read through them. */
const pickerFor = (subject: Subject): Picker =>
	picker(async (context, { text, cursor }) => {
		const schema = new Schema(await akeneoClient(context));
		const search =
			subject === PRODUCT && text
				? { [await schema.identifierCode()]: [{ operator: 'CONTAINS', value: text }] }
				: undefined;
		const query = {
			pagination_type: 'search_after',
			limit: PAGE_SIZE,
			search: JSON.stringify(search),
		};
		for (let page = 1, position = cursor; ; page++) {
			const { items, next } = await schema.client.page<Entity>(subject.collection.path, {
				...query,
				search_after: position,
			});
			const results = items
				.map(entryOf)
				.filter(({ name }) => search || name.toLowerCase().includes(text.toLowerCase()));
			position = next?.search_after?.toString();
			if (results.length > 0 || position === undefined || page === PAGES_MAX)
				return { results, paginationToken: position };
		}
	});

const SHARED_FIELDS = {
	categories: 'Categories',
	completeness: 'Completeness',
	created: 'Created',
	family: 'Family',
	parent: 'Parent',
	updated: 'Updated',
};

const filterFields = (own: Record<string, string>) =>
	withSchema<INodePropertyOptions[]>(async (schema) => [
		...Object.entries({ ...own, ...SHARED_FIELDS }).map(([value, name]) => ({ name, value })),
		...(await valueFields(schema, false)).map(({ id, displayName }) => ({
			name: displayName,
			value: id,
		})),
	]);

const attributes = (kind?: 'file') =>
	withSchema(async (schema) =>
		(await schema.attributes()).members
			.filter((attribute) => !kind || kindOf(attribute) === kind)
			.map(({ code, labels }) => ({
				name: labelOf(labels) ? `${labelOf(labels)} (${code})` : code,
				value: code,
			})),
	);

export const methods = {
	listSearch: {
		productSearch: pickerFor(PRODUCT),
		productModelSearch: pickerFor(MODEL),
		mediaAttributeSearch: picker(async (context) => attributes('file').call(context)),
	},
	loadOptions: {
		productAttributes: attributes(),
		productLocales: withSchema(async (schema) =>
			(await schema.locales()).members.map((code) => ({ name: code, value: code })),
		),
		productFilterFields: filterFields({
			identifier: 'Identifier (SKU)',
			uuid: 'UUID',
			enabled: 'Enabled',
			groups: 'Groups',
		}),
		productModelFilterFields: filterFields({ code: 'Code' }),
	},
	resourceMapping: {
		productColumns: withSchema(async (schema) => ({ fields: await mapperFields(schema, PRODUCT) })),
		productModelColumns: withSchema(async (schema) => ({
			fields: await mapperFields(schema, MODEL),
		})),
	},
};
