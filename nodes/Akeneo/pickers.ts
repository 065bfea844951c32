import type { ILoadOptionsFunctions, INodeProperties } from 'n8n-workflow';
import { encodeCode } from '../../lib/akeneo/client';
import { needingEdition } from '../../lib/akeneo/editions';
import type { Labels } from '../../lib/akeneo/records';
import { queryString } from '../../lib/http/query';
import type { Query } from '../../lib/http/query';
import { chosenFirst, locator, picker } from '../shared/actions/locator';
import type { LocatorSettings, Picker } from '../shared/actions/locator';
import { akeneoClient } from './transport';

interface List {
	displayName: string;
	example: string;
	/** `{}` stands for the code of the owner. */
	path: string;
	/** The parameter that names the owner, such as the attribute of an option. */
	owner?: 'attribute' | 'family' | 'referenceEntity' | 'assetFamily';
	query?: Query;
}

const SELECTS = { operator: 'IN', value: ['pim_catalog_simpleselect', 'pim_catalog_multiselect'] };

/** By the name of the parameter that picks from each. */
export const LISTS = {
	asset: {
		displayName: 'Asset',
		example: 'front_view',
		path: '/asset-families/{}/assets',
		owner: 'assetFamily',
	},
	assetFamily: { displayName: 'Asset Family', example: 'packshots', path: '/asset-families' },
	associationType: {
		displayName: 'Association Type',
		example: 'X_SELL',
		path: '/association-types',
	},
	attribute: { displayName: 'Attribute', example: 'color', path: '/attributes' },
	attributeGroup: {
		displayName: 'Attribute Group',
		example: 'marketing',
		path: '/attribute-groups',
	},
	attributeOption: {
		displayName: 'Attribute Option',
		example: 'red',
		path: '/attributes/{}/options',
		owner: 'attribute',
	},
	catalog: {
		displayName: 'Catalog',
		example: '12351d98-200e-4bbc-aa19-7fdda1bd14f2',
		path: '/catalogs',
	},
	category: { displayName: 'Category', example: 'shoes', path: '/categories' },
	channel: { displayName: 'Channel', example: 'ecommerce', path: '/channels' },
	currency: { displayName: 'Currency', example: 'EUR', path: '/currencies' },
	family: { displayName: 'Family', example: 'clothing', path: '/families' },
	familyVariant: {
		displayName: 'Family Variant',
		example: 'clothing_size',
		path: '/families/{}/variants',
		owner: 'family',
	},
	locale: { displayName: 'Locale', example: 'en_US', path: '/locales' },
	measurementFamily: {
		displayName: 'Measurement Family',
		example: 'Weight',
		path: '/measurement-families',
	},
	referenceEntity: {
		displayName: 'Reference Entity',
		example: 'brand',
		path: '/reference-entities',
	},
	referenceEntityRecord: {
		displayName: 'Reference Entity Record',
		example: 'acme',
		path: '/reference-entities/{}/records',
		owner: 'referenceEntity',
	},
	selectAttribute: {
		displayName: 'Attribute',
		example: 'color',
		path: '/attributes',
		query: { search: JSON.stringify({ type: [SELECTS] }) },
	},
} satisfies Record<string, List>;

export type ListName = keyof typeof LISTS;

export const listNamed = (name: ListName): List => LISTS[name];

export const pathOf = (name: ListName, ownerCode = ''): string =>
	LISTS[name].path.split('{}').join(encodeCode(ownerCode));

/** Reference entities and assets come in pages of a fixed size. */
export const takesLimit = (path: string): boolean => !/^\/(reference-entities|asset-)/.test(path);

/** The locator for one of the lists, named after it unless `more` says otherwise. */
export function akeneoLocator(
	name: ListName,
	more: Partial<LocatorSettings> = {},
): INodeProperties {
	const { displayName, example, owner } = listNamed(name);
	return locator({
		displayName,
		name,
		search: `${name}Search`,
		idName: name === 'catalog' ? 'ID' : 'Code',
		example,
		dependsOn: owner && [`${owner}.value`],
		...more,
	});
}

/** The English label if there is one, and otherwise the first. */
export function labelOf(labels: Labels | undefined): string | undefined {
	const filled = Object.entries(labels ?? {}).filter(([, label]) => label);
	return (filled.find(([locale]) => locale.startsWith('en_')) ?? filled[0])?.[1] ?? undefined;
}

/** The path of a list whose owner is chosen in another field of the editor. */
export function currentPath(context: ILoadOptionsFunctions, name: ListName): string {
	const { owner } = listNamed(name);
	return pathOf(name, owner && chosenFirst(context, owner, LISTS[owner].displayName));
}

interface Listed {
	code?: string;
	id?: string;
	name?: string;
	enabled?: boolean;
	labels?: Labels;
	values?: { label?: Array<{ data: string }> };
}

function entryOf({ code, id, name, labels, values }: Listed): { name: string; value: string } {
	const value = code ?? id ?? '';
	const label = labelOf(labels) ?? values?.label?.[0]?.data;
	return { name: name ?? (label ? `${label} (${value})` : value), value };
}

/** Akeneo cannot search these lists by text, so one call reads on until it has enough matches. */
function pickerFor(name: ListName): Picker {
	return picker(async (context, { text, cursor }) => {
		const client = await akeneoClient(context);
		const path = currentPath(context, name);
		if (name === 'measurementFamily') return (await client.json<Listed[]>({ path })).map(entryOf);
		if (name === 'locale' || name === 'currency') {
			const all = await client.all<Listed>(path);
			return all.sort((a, b) => Number(b.enabled) - Number(a.enabled)).map(entryOf);
		}
		const results = [];
		let position: Query | undefined = Object.fromEntries(new URLSearchParams(cursor));
		const visited = new Set<string>();
		while (position && results.length < 50 && !visited.has(JSON.stringify(position))) {
			visited.add(JSON.stringify(position));
			const query: Query = {
				...listNamed(name).query,
				limit: takesLimit(path) ? 100 : undefined,
				...position,
			};
			const { items, next } = await needingEdition(path, client.page<Listed>(path, query));
			for (const entry of items.map(entryOf))
				if (`${entry.name} ${entry.value}`.toLowerCase().includes(text.toLowerCase()))
					results.push(entry);
			position = items.length > 0 ? next : undefined;
		}
		return { results, paginationToken: position && queryString(position) };
	});
}

/** The `listSearch` methods behind `akeneoLocator`: `familySearch`, `channelSearch` and so on. */
export const structurePickers: Record<string, Picker> = Object.fromEntries(
	(Object.keys(LISTS) as ListName[]).map((name) => [`${name}Search`, pickerFor(name)]),
);
