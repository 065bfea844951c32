import { matchLocale } from '../../../catalog/values';
import { InputError, unlessNotFound } from '../../../errors';
import { TOP_CATEGORY_ID } from '../../category-paths';
import type { MagentoClient } from '../../client';
import type { CategoryRecord, StoreConfigRecord, StoreGroupRecord } from '../../records';
import type { WebsiteRecord } from '../../store-views';
import { folded } from './context';
import type { Shop, View } from './types';

export interface ShopReading {
	shop: Shop;
	otherViews: View[];
	rootCategoryId: number;
}

async function readList<T>(client: MagentoClient, name: string): Promise<T[]> {
	const list = await client.json<T[]>({ path: `/V1/store/${name}` });
	if (!Array.isArray(list)) throw client.http.unexpected(`its ${name} are not a list`);
	return list;
}

/** The API does not say which website is the default one, so the oldest stands for it. */
function chooseWebsite(records: WebsiteRecord[], setting = ''): WebsiteRecord | undefined {
	const websites = records.filter(({ id }) => id !== 0).sort((a, b) => a.id - b.id);
	const wanted = folded(setting);
	if (wanted === '') return websites[0];
	const website =
		websites.find(({ code }) => folded(code) === wanted) ??
		websites.find(({ id, name }) => String(id) === wanted || folded(name) === wanted);
	if (website) return website;
	throw new InputError(
		`Magento has no website "${setting.trim()}"`,
		`Choose one of: ${websites.map(({ code }) => code).join(', ')}.`,
	);
}

export async function readShop(
	client: MagentoClient,
	locales: string[],
	websiteSetting?: string,
): Promise<ShopReading> {
	// First alone, so that wrong keys cost one request.
	const website = chooseWebsite(await readList(client, 'websites'), websiteSetting);
	const [groups, configs] = await Promise.all([
		readList<StoreGroupRecord>(client, 'storeGroups'),
		readList<StoreConfigRecord>(client, 'storeConfigs'),
	]);
	const group = groups.find(({ id }) => id === website?.default_group_id);
	const main = configs.find(({ id }) => id === group?.default_store_id);
	if (!website || !group || !main) {
		throw new InputError(
			'The website has no default store view',
			'Give it one in Magento under Stores > All Stores, or choose another website.',
		);
	}
	const viewsWhere = (isOurs: boolean): View[] =>
		configs
			.filter(({ website_id }) => (website_id === website.id) === isOurs)
			.map(({ id, code, locale }) => ({ id, code, locale: matchLocale(locales, locale) ?? locale }))
			.sort((a, b) => a.id - b.id);
	return {
		shop: {
			mainLocale: matchLocale(locales, main.locale) ?? locales.at(0) ?? main.locale,
			currency: main.base_currency_code,
			weightUnit: main.weight_unit,
			websiteIds: [website.id],
			views: viewsWhere(true),
		},
		otherViews: viewsWhere(false),
		rootCategoryId: group.root_category_id,
	};
}

export async function readRootCategory(client: MagentoClient, id: number): Promise<CategoryRecord> {
	const root =
		Number.isInteger(id) && id > TOP_CATEGORY_ID
			? await unlessNotFound(client.json<CategoryRecord>({ path: `/V1/categories/${id}` }))
			: undefined;
	if (root) return root;
	throw new InputError(
		`Magento has no category with the ID ${id} that can hold the PIM's categories`,
		"Take an ID from Catalog > Categories in Magento, or leave the root category empty for the store's own.",
	);
}
