import { MagentoError } from '../rest/errors';
import { int, routesFor, text } from '../rest/input';
import type { Json, Route } from '../rest/route';
import { searchRecords } from '../search/search';
import type { MagentoState } from '../state';
import type { Bulk, Operation } from './queue';

const route = routesFor('Magento_Logging::system_magento_logging_bulk_operations');

function brief({ id, status, result_message, error_code }: Operation): Json {
	return { id, status, result_message, error_code };
}

function detailed(operation: Operation, { uuid, topic }: Bulk): Json {
	return { ...operation, bulk_uuid: uuid, topic_name: topic };
}

function presentBulk(bulkUuid: string, state: MagentoState, present: typeof detailed): Json {
	const bulk = state.bulk.byUuid.get(bulkUuid);
	if (!bulk) throw new MagentoError(404, 'Bulk uuid %bulkUuid not exist', { bulkUuid });
	return {
		// Magento 2.4.4 was seen to list them by status, not by id.
		operations_list: bulk.operations
			.toSorted((a, b) => a.status - b.status)
			.map((operation) => present(operation, bulk)),
		user_type: 1,
		bulk_id: bulk.uuid,
		description: `Topic ${bulk.topic}`,
		start_time: bulk.startTime,
		user_id: 1,
		operation_count: bulk.operations.length,
	};
}

export const bulkRoutes: Route[] = [
	route('GET /V1/bulk', {}, (_, call) =>
		searchRecords(
			call,
			[...call.state.bulk.byUuid.values()].flatMap((bulk) =>
				bulk.operations.map((operation) => detailed(operation, bulk)),
			),
			['id', 'bulk_uuid', 'topic_name', 'status'],
		),
	),
	route('GET /V1/bulk/:bulkUuid/status', { bulkUuid: text }, ({ bulkUuid }, { state }) =>
		presentBulk(bulkUuid, state, brief),
	),
	route('GET /V1/bulk/:bulkUuid/detailed-status', { bulkUuid: text }, ({ bulkUuid }, { state }) =>
		presentBulk(bulkUuid, state, detailed),
	),
	route(
		'GET /V1/bulk/:bulkUuid/operation-status/:status',
		{ bulkUuid: text, status: int },
		({ bulkUuid, status }, { state }) =>
			(state.bulk.byUuid.get(bulkUuid)?.operations ?? []).filter((one) => one.status === status)
				.length,
	),
];
