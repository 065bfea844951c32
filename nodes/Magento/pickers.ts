import type { ILoadOptionsFunctions, INodeListSearchItems } from 'n8n-workflow';
import { readAttributeGroups, readOptions } from '../../lib/magento/attributes';
import type { AttributeRecord } from '../../lib/magento/attributes';
import type { MagentoClient } from '../../lib/magento/client';
import type { Item } from '../shared/actions/item';
import { chosenFirst, locator, picker } from '../shared/actions/locator';
import type { Picker } from '../shared/actions/locator';
import {
	attributeSetsOf,
	attributesOf,
	categoriesOf,
	customerGroupsOf,
	storeViewsOf,
	websitesOf,
} from './lookups';
import { magentoClient } from './transport';

export const storeViewField = locator({
	displayName: 'Store View',
	name: 'storeView',
	search: 'searchStoreViews',
	idName: 'Code',
	example: 'fr',
	defaultId: 'all',
	required: false,
	description: "'all' stands for the global values, which a store view shows unless it has its own",
});

/** The code in the `storeViewField`. Magento's codes are in lower case. */
export function storeViewOf(item: Item): string {
	const code = item.optionalText('storeView', 'Store View')?.toLowerCase() ?? 'all';
	return code === 'admin' ? 'all' : code;
}

export const categoryField = locator({
	displayName: 'Category',
	name: 'category',
	search: 'searchCategories',
	idName: 'ID or Path',
	example: 'Men/Shirts',
});

export const attributeField = locator({
	displayName: 'Attribute',
	name: 'attribute',
	search: 'searchAttributes',
	idName: 'Code',
	example: 'color',
});

export const attributeSetField = locator({
	displayName: 'Attribute Set',
	name: 'attributeSet',
	search: 'searchAttributeSets',
	idName: 'Name or ID',
	example: 'Default',
});

export const customerGroupField = locator({
	displayName: 'Customer Group',
	name: 'customerGroup',
	search: 'searchCustomerGroups',
	idName: 'Name or ID',
	example: 'Wholesale',
});

export const websiteField = locator({
	displayName: 'Website',
	name: 'website',
	search: 'searchWebsites',
	idName: 'Code',
	example: 'base',
});

/** A picker for a list that is read whole. */
export function listPicker(
	load: (client: MagentoClient, context: ILoadOptionsFunctions) => Promise<INodeListSearchItems[]>,
): Picker {
	return picker(async (context) => load(await magentoClient(context), context));
}

const coded = ({ code, name }: { code: string; name: string }): INodeListSearchItems => ({
	name: `${name} (${code})`,
	value: code,
});

const attributePicker = (isOffered: (attribute: AttributeRecord) => boolean): Picker =>
	listPicker(async (client) =>
		[...(await attributesOf(client)).values()]
			.filter(isOffered)
			.map(({ attribute_code: code, default_frontend_label: label }) =>
				coded({ code, name: label ?? code }),
			),
	);

export const structurePickers = {
	searchStoreViews: listPicker(async (client) =>
		[{ code: 'all', name: 'All Store Views' }, ...(await storeViewsOf(client)).members].map(coded),
	),
	searchWebsites: listPicker(async (client) => (await websitesOf(client)).members.map(coded)),
	searchCategories: listPicker(async (client) =>
		(await categoriesOf(client)).members
			.map(({ id, names }) => ({ name: names.join(' / '), value: String(id) }))
			.sort((a, b) => a.name.localeCompare(b.name)),
	),
	searchAttributes: attributePicker(() => true),
	searchSelectAttributes: attributePicker(({ frontend_input: input }) =>
		['select', 'multiselect'].includes(input ?? ''),
	),
	searchAttributeOptions: listPicker(async (client, context) => {
		const code = chosenFirst(context, 'attribute', 'Attribute').toLowerCase();
		const options = await readOptions(client, code);
		return options.map(({ label, value }) => ({ name: label, value: `id:${value}` }));
	}),
	searchAttributeSets: listPicker(async (client) =>
		(await attributeSetsOf(client)).members.map((set) => ({
			name: set.attribute_set_name,
			value: String(set.attribute_set_id),
		})),
	),
	searchAttributeGroups: listPicker(async (client, context) => {
		const set = (await attributeSetsOf(client)).find(
			chosenFirst(context, 'attributeSet', 'Attribute Set'),
			'Attribute Set',
		);
		const groups = set ? await readAttributeGroups(client, set.attribute_set_id) : [];
		return groups.map(({ attribute_group_name: name }) => ({ name, value: name }));
	}),
	searchCustomerGroups: listPicker(async (client) =>
		(await customerGroupsOf(client)).members.map(({ id, code }) => ({
			name: code,
			value: String(id),
		})),
	),
};
