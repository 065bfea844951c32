import {
	children,
	each,
	isLink,
	many,
	one,
	ORGANIZATION,
	OWNER,
	READ,
	timestamps,
} from '../api/schema';
import type { Field, Fields, ResourceType } from '../api/schema';
import type { OroState } from '../state';
import { LOCALIZED, META_FIELDS } from './localized';
import { INVENTORY_SWITCHES } from './products';

const NAME: Fields = { name: { kind: 'string' } };

export function optionType(name: string): ResourceType {
	const fields: Fields = { priority: { kind: 'integer' }, default: { kind: 'boolean' }, ...NAME };
	// An order's statuses refuse `page[size]`, unlike other selects (seen on Oro 6.1.11).
	return { name, ids: 'text', actions: READ, unpaged: /^order\w*statuses$/.test(name), fields };
}

function describe(name: string, field: Field, state: OroState) {
	const isOne = field.kind === 'one';
	const isSelect = isLink(field) && 'priority' in (state.types.get(field.target)?.fields ?? {});
	const isRelation = isLink(field) && !isSelect;
	let type: string = field.kind;
	if (isSelect) type = isOne ? 'enum' : 'multiEnum';
	if (isRelation) type = isOne ? 'ref-one' : 'ref-many';
	const isVirtual = isSelect || (state.attributes.has(name) && type !== 'boolean');
	return {
		label: name,
		name,
		normalizedName: name,
		type,
		relationType: isRelation ? (isOne ? 'manyToOne' : 'oneToMany') : null,
		relatedEntityName: null,
		relatedEntityType: field.target ?? null,
		options: { ...(isVirtual && { virtual: true }), configurable: true },
	};
}

/** The structure names the entity's own properties, so the API's `productType` is `type` here. */
function productStructure(state: OroState): unknown {
	const fields: Fields = { id: { kind: 'integer' }, ...state.types.get('products')?.fields };
	return Object.entries(fields)
		.filter(([, field]) => !field.hidden)
		.map(([name, field]) => describe(name === 'productType' ? 'type' : name, field, state));
}

/** What the API shows and cannot change. */
export const SYSTEM_TYPES: ResourceType[] = [
	{ name: 'organizations', actions: READ, fields: NAME },
	{ name: 'businessunits', actions: READ, fields: { ...NAME, organization: ORGANIZATION } },
	{ name: 'users', actions: READ, fields: { username: { kind: 'string', filter: true } } },
	{ name: 'countries', ids: 'text', actions: READ, fields: NAME },
	{ name: 'regions', ids: 'text', actions: READ, fields: { ...NAME, country: one('countries') } },
	{ name: 'brands', actions: READ, fields: { ...timestamps(), names: LOCALIZED } },
	{ name: 'producttaxcodes', actions: READ, fields: { code: { kind: 'string', filter: true } } },
	{
		name: 'attributefamilies',
		actions: READ,
		fields: {
			code: { kind: 'string' },
			isEnabled: { kind: 'boolean', default: true },
			...timestamps(),
			labels: LOCALIZED,
			owner: ORGANIZATION,
			image: one('files'),
		},
	},
	{
		name: 'localizations',
		actions: READ,
		fields: {
			name: { kind: 'string', filter: true },
			formattingCode: { kind: 'string' },
			rtlMode: { kind: 'boolean', default: false },
			...timestamps(),
			languageCode: { kind: 'string', filter: 'list' },
			titles: LOCALIZED,
			parentLocalization: one('localizations'),
			childLocalizations: many('localizations', { inverse: 'parentLocalization' }),
		},
	},
	{
		name: 'categories',
		actions: READ,
		fields: {
			materializedPath: { kind: 'string' },
			...each('left level right root', { kind: 'integer' }),
			...timestamps(),
			availability_date: { kind: 'datetime' },
			titles: children('categorytitles', 'category'),
			parentCategory: one('categories'),
			childCategories: many('categories', { inverse: 'parentCategory' }),
			shortDescriptions: children('categoryshortdescriptions', 'category'),
			longDescriptions: children('categorylongdescriptions', 'category'),
			slugPrototypes: LOCALIZED,
			organization: ORGANIZATION,
			products: many('products', { inverse: 'category' }),
			...INVENTORY_SWITCHES,
			...META_FIELDS,
			...each('largeImage smallImage', one('files')),
			activityNotes: many('notes'),
		},
	},
	{
		name: 'entitystructures',
		ids: 'text',
		actions: READ,
		unpaged: true,
		fields: {
			...each('label pluralLabel alias pluralAlias className icon', { kind: 'string' }),
			...each('options routes', { kind: 'json' }),
			fields: { kind: 'json', read: (_, state) => productStructure(state) },
		},
	},
	{
		name: 'asyncoperations',
		actions: ['get'],
		fields: {
			status: { kind: 'string', default: 'new' },
			progress: { kind: 'float' },
			...timestamps(),
			elapsedTime: { kind: 'integer', default: 0 },
			entityType: { kind: 'string' },
			summary: { kind: 'json' },
			owner: OWNER,
			organization: ORGANIZATION,
			errors: many('asyncoperationerrors', {
				hidden: 'writeOnly',
				read: (row, state) =>
					state.find('asyncoperationerrors', 'operation', row.id).map(({ id }) => id),
			}),
		},
	},
	{
		name: 'asyncoperationerrors',
		ids: 'text',
		actions: [],
		fields: {
			status: { kind: 'integer' },
			...each('title detail', { kind: 'text' }),
			source: { kind: 'json' },
		},
	},
];
