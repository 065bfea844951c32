import { createHash, randomUUID } from 'node:crypto';

import { MagentoError, PhpError } from '../rest/errors';
import { checkListLimit } from '../rest/input';
import { isRecord } from '../rest/php';
import type { Json, Route, RouteCall } from '../rest/route';
import { OPERATION_STATUS } from './queue';
import type { Operation } from './queue';

const ASYNC_LIST_LIMIT = 5000;

function topicOf({ service, path, method }: Route): string {
	const name = service ? `/magento/${service.contract}/${service.method}` : path;
	return `async${name}/${method}`.replaceAll('/', '.').replaceAll(':', '').toLowerCase();
}

function successMessage({ service }: Route): string {
	if (!service) return 'Service execution success';
	const implementation = `Magento/${service.implementation}`.replaceAll('/', '\\');
	return `Service execution success ${implementation}::${service.method}`;
}

function run(operation: Operation, route: Route, call: RouteCall): void {
	try {
		operation.result_serialized_data = JSON.stringify(route.handle(call));
		operation.status = OPERATION_STATUS.complete;
		operation.result_message = successMessage(route);
		operation.serialized_data = null;
	} catch (error) {
		operation.status = OPERATION_STATUS.failed;
		operation.result_message =
			error instanceof MagentoError ? error.filledMessage() : String(error);
		operation.error_code = 0;
	}
}

/** Checks the types of every item, queues them, and gives the body of the 202 reply. */
export function schedule(route: Route, call: RouteCall, isBulk: boolean): Json {
	const { state } = call;
	// https://github.com/magento/magento2/issues/35348
	if (isBulk && state.version === '2.4.4' && route.method !== 'POST' && route.path.includes(':'))
		throw new PhpError();
	const bodies = isBulk ? Object.values(call.body) : [call.body];
	checkListLimit(state, 'bulk', bodies.length, ASYNC_LIST_LIMIT);
	const calls = bodies.map((body) => ({
		...call,
		body: isRecord(body) ? body : {},
		listLimit: ASYNC_LIST_LIMIT,
		queued: true,
	}));
	for (const one of calls) route.checkInput?.(one);

	const uuid = randomUUID();
	const operations = calls.map((one, id) => {
		const message = JSON.stringify({ ...one.body, ...one.params });
		const operation: Operation = {
			id,
			status: OPERATION_STATUS.open,
			serialized_data: JSON.stringify({
				entity_id: null,
				entity_link: '',
				meta_information: message,
			}),
			result_serialized_data: null,
			result_message: null,
			error_code: null,
		};
		state.bulk.publish(() => run(operation, route, one));
		return operation;
	});
	const bulk = { uuid, topic: topicOf(route), startTime: state.timestamp(), operations };
	state.bulk.byUuid.set(uuid, bulk);
	return {
		bulk_uuid: uuid,
		request_items: operations.map(({ id, serialized_data }) => ({
			id,
			data_hash: createHash('sha256').update(String(serialized_data)).digest('hex'),
			status: 'accepted',
		})),
		errors: false,
	};
}
