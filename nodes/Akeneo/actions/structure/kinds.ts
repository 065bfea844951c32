import type { AkeneoClient } from '../../../../lib/akeneo/client';
import * as layouts from '../../../../lib/akeneo/structure/layouts';
import type { Site } from '../../../../lib/akeneo/structure/layout';
import { libraryItemLayout, loadBareList } from '../../../../lib/akeneo/structure/library-layout';
import { perClient } from '../../../shared/actions/cache';
import { BELOW, BY_CODE, BY_TYPE, UPDATED, UPDATED_AFTER, flagFilter } from './filters';
import type { Kind } from './kind';

const edition = 'Needs the Enterprise Edition';

const cachedList = perClient(async (client: AkeneoClient, path) => loadBareList({ client, path }));
const libraryItems = {
	layout: libraryItemLayout(
		async <T>({ client, path }: Site) => (await cachedList(client, path)) as T[],
	),
	filters: [BY_CODE, UPDATED],
	edition,
};

export const family: Kind = {
	name: 'family',
	plural: 'families',
	layout: layouts.familyLayout,
	filters: [BY_CODE, flagFilter('has_products', 'Has Products'), UPDATED_AFTER],
	writing: 'A list that is given replaces the old one',
};

export const measurementFamily: Kind = {
	name: 'measurementFamily',
	plural: 'measurement families',
	layout: layouts.measurementFamilyLayout,
	writing: 'A new one needs a standard_unit_code',
};

export const asset: Kind = { name: 'asset', plural: 'assets', ...libraryItems };

export const record: Kind = {
	name: 'referenceEntityRecord',
	plural: 'reference entity records',
	...libraryItems,
};

export const writableKinds: Kind[] = [
	family,
	measurementFamily,
	asset,
	record,
	{
		name: 'category',
		plural: 'categories',
		layout: layouts.categoryLayout,
		filters: [BY_CODE, BELOW, flagFilter('is_root', 'Is a Tree'), UPDATED_AFTER],
		writing: 'A parent must come before its children',
	},
	{
		name: 'familyVariant',
		plural: 'family variants',
		layout: layouts.familyVariantLayout,
		writing: 'A new one needs variant-axes_1, and axes cannot change later',
	},
	{
		name: 'attribute',
		plural: 'attributes',
		layout: layouts.attributeLayout,
		filters: [BY_CODE, BY_TYPE, UPDATED_AFTER],
		writing: 'A new one needs a type and a group',
	},
	{
		name: 'attributeOption',
		plural: 'attribute options',
		layout: layouts.optionLayout,
		writing: "Keeps to Akeneo's limit of 3 calls a second",
	},
	{
		name: 'attributeGroup',
		plural: 'attribute groups',
		layout: layouts.attributeGroupLayout,
		filters: [BY_CODE, UPDATED_AFTER],
	},
	{ name: 'associationType', plural: 'association types', layout: layouts.associationTypeLayout },
	{
		name: 'channel',
		plural: 'channels',
		layout: layouts.channelLayout,
		writing: 'A new one needs locales, currencies and a category_tree',
	},
];

export const readOnlyKinds: Kind[] = [
	{ name: 'locale', plural: 'locales', layout: layouts.switchLayout },
	{ name: 'currency', plural: 'currencies', layout: layouts.switchLayout },
	{ name: 'referenceEntity', plural: 'reference entities', layout: layouts.libraryLayout, edition },
	{ name: 'assetFamily', plural: 'asset families', layout: layouts.libraryLayout, edition },
];
