import { bulkStatus } from '../../../../lib/magento/async-bulk';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { upsertProducts } from './upsert-products.operation';
import { waitFields, waitSecondsOf, waitingFor } from './waiting';

const getStatus: ItemOperation<MagentoClient> = {
	name: 'Get Status',
	value: 'getStatus',
	action: 'Get bulk status',
	description:
		'Get an item for each operation of a bulk, in the order sent: open, complete, failed or rejected',
	fields: [
		{
			displayName: 'Bulk UUID',
			name: 'bulkUuid',
			type: 'string',
			default: '',
			required: true,
			description:
				"The 'bulk_uuid' that queueing gave. All items of a bulk have the same, so switch on 'Execute Once' in the node's settings.",
		},
		...waitFields,
	],
	async execute(item, client) {
		const bulk_uuid = item.text('bulkUuid', 'Bulk UUID');
		item.about({ bulk_uuid });
		const operations = await bulkStatus(client, bulk_uuid, waitingFor(item, waitSecondsOf(item)));
		return operations.map(({ id, ...outcome }) => ({ bulk_uuid, operation_id: id, ...outcome }));
	},
};

export const bulk: Resource<MagentoClient> = {
	name: 'Asynchronous Bulk',
	value: 'bulk',
	operations: [upsertProducts, getStatus],
};
