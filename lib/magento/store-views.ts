import type { MagentoClient } from './client';

export interface StoreViewRecord {
	id: number;
	code: string;
	name: string;
	website_id: number;
	store_group_id: number;
	is_active: number;
}

export interface WebsiteRecord {
	id: number;
	code: string;
	name: string;
	default_group_id: number;
}

const isShop = ({ id }: { id: number }): boolean => Number(id) !== 0;

/** Without the admin's entry. */
export async function readStoreViews(client: MagentoClient): Promise<StoreViewRecord[]> {
	return (await client.json<StoreViewRecord[]>({ path: '/V1/store/storeViews' })).filter(isShop);
}

/** Without the admin's entry. */
export async function readWebsites(client: MagentoClient): Promise<WebsiteRecord[]> {
	return (await client.json<WebsiteRecord[]>({ path: '/V1/store/websites' })).filter(isShop);
}
