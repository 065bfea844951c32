import type { MagentoClient } from '../../../../lib/magento/client';
import type { StoreConfigRecord, StoreGroupRecord } from '../../../../lib/magento/records';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { storeViewsOf, websitesOf } from '../../lookups';

export const storeView: Resource<MagentoClient> = {
	name: 'Store View',
	value: 'storeView',
	operations: [
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many store views',
			description: 'Retrieve the store views with their website, locale, currency and addresses',
			fields: pagingFields,
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const [views, websites, groups, configs] = await Promise.all([
					storeViewsOf(client),
					websitesOf(client),
					client.json<StoreGroupRecord[]>({ path: '/V1/store/storeGroups' }),
					client.json<StoreConfigRecord[]>({ path: '/V1/store/storeConfigs' }),
				]);
				const records = views.members.map((view) => ({
					...view,
					is_active: Boolean(view.is_active),
					website: websites.members.find(({ id }) => id === view.website_id)?.code,
					root_category_id: groups.find(({ id }) => id === view.store_group_id)?.root_category_id,
					...configs.find(({ id }) => id === view.id),
				}));
				return listRecords(item, pagesOf(records));
			},
		},
	],
};
