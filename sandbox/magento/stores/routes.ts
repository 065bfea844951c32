import { ROOT_CATEGORY_ID } from '../categories/categories';
import { parseQuery } from '../rest/php';
import type { Json, Route, RouteCall } from '../rest/route';
import { ADMIN_VIEW } from './store-views';
import type { StoreView } from './store-views';

function storeViews({ state }: RouteCall): Json[] {
	return [...state.stores.views, ADMIN_VIEW]
		.sort((a, b) => Number(b.id === 1) - Number(a.id === 1) || a.id - b.id)
		.map(({ id, code, name, websiteId }) => ({
			id,
			code,
			name,
			website_id: websiteId,
			store_group_id: websiteId,
			is_active: 1,
		}));
}

function websites({ state }: RouteCall): Json[] {
	return [{ id: 0, code: 'admin' }, ...state.stores.websites].map(({ id, code }) => ({
		id,
		code,
		name: ['Admin', 'Main Website'][id] ?? code,
		default_group_id: id,
	}));
}

function storeGroups({ state }: RouteCall): Json[] {
	return [{ id: 0, code: 'admin' }, ...state.stores.websites].map(({ id, code }) => ({
		id,
		website_id: id,
		root_category_id: id === 0 ? 0 : ROOT_CATEGORY_ID,
		default_store_id: state.stores.ofWebsite(id)[0]?.id ?? 0,
		name: ['Default', 'Main Website Store'][id] ?? code,
		code: ['default', 'main_website_store'][id] ?? `${code}_store`,
	}));
}

function storeConfig(view: StoreView, baseUrl: string): Json {
	const urls = {
		base_url: `${baseUrl}/`,
		base_link_url: `${baseUrl}/`,
		base_static_url: `${baseUrl}/static/version1700000000/`,
		base_media_url: `${baseUrl}/media/`,
	};
	return {
		id: view.id,
		code: view.code,
		website_id: view.websiteId,
		locale: view.locale,
		base_currency_code: view.currency,
		default_display_currency_code: view.currency,
		timezone: 'UTC',
		weight_unit: 'lbs',
		...urls,
		...Object.fromEntries(Object.entries(urls).map(([name, url]) => [`secure_${name}`, url])),
	};
}

function storeConfigs({ state, query, baseUrl }: RouteCall): Json[] {
	const { storeCodes, store_codes: wanted = storeCodes } = parseQuery(query);
	return state.stores.views
		.filter(({ code }) => !wanted || Object.values(wanted).includes(code))
		.map((view) => storeConfig(view, baseUrl));
}

function currency({ store, state }: RouteCall): Json {
	const code = (store.id === 0 ? state.stores.views[0] : store).currency;
	const parts = new Intl.NumberFormat('en', { style: 'currency', currency: code }).formatToParts(0);
	const symbol = parts.find(({ type }) => type === 'currency')?.value;
	return {
		base_currency_code: code,
		base_currency_symbol: symbol,
		default_display_currency_code: code,
		default_display_currency_symbol: symbol,
		available_currency_codes: [code],
		exchange_rates: [{ currency_to: code, rate: 1 }],
	};
}

const resource = 'Magento_Backend::store';

export const storeRoutes: Route[] = [
	{ method: 'GET', path: '/V1/store/storeViews', resource, handle: storeViews },
	{ method: 'GET', path: '/V1/store/websites', resource, handle: websites },
	{ method: 'GET', path: '/V1/store/storeGroups', resource, handle: storeGroups },
	{ method: 'GET', path: '/V1/store/storeConfigs', resource, handle: storeConfigs },
	{ method: 'GET', path: '/V1/directory/currency', resource: 'anonymous', handle: currency },
];
