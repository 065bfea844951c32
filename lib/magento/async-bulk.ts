import { setTimeout as sleep } from 'node:timers/promises';
import { percentEncode } from '../http/query';
import type { MagentoClient } from './client';

const FIRST_POLL_MS = 200;
const LONGEST_POLL_MS = 5_000;

export type OperationState = 'complete' | 'failed' | 'open' | 'rejected';

/** From Magento's `Framework/Bulk/OperationInterface.php`; 2 is a failure worth a retry. */
const STATES: Record<number, OperationState> = {
	1: 'complete',
	2: 'failed',
	3: 'failed',
	4: 'open',
	5: 'rejected',
};

export interface BulkOperation {
	id: number;
	status: OperationState;
	message: string | null;
}

export interface Bulk {
	uuid: string;
	/** In the order of the request. */
	operations: BulkOperation[];
}

interface Receipt {
	bulk_uuid?: string;
	request_items: Array<{ id: number; status: string; error_message?: string }>;
}

interface Status {
	operations_list: Array<{ id: number; status: number; result_message: string | null }>;
}

/** By POST only: a bulk PUT by SKU gives 500 on 2.4.4. */
export async function queueBulk(
	client: MagentoClient,
	path: string,
	bodies: object[],
	storeView?: string,
): Promise<Bulk> {
	const request = { method: 'POST', path: `/async/bulk${path}`, storeView, body: bodies } as const;
	const receipt = await client.json<Receipt | null>(request);
	if (!receipt?.bulk_uuid || receipt.request_items.length !== bodies.length)
		throw client.http.unexpected('the receipt does not list what was queued');
	const operations = receipt.request_items.map(({ id, status, error_message }): BulkOperation => ({
		id,
		status: status === 'accepted' ? 'open' : 'rejected',
		message: error_message ?? null,
	}));
	return { uuid: receipt.bulk_uuid, operations: operations.sort((a, b) => a.id - b.id) };
}

export interface Waiting {
	/** As from `Date.now()`. With no consumer running, operations stay open for ever. */
	deadline: number;
	signal?: AbortSignal;
}

/** Asks until nothing is open or the deadline has passed, and at least once. */
export async function bulkStatus(
	client: MagentoClient,
	uuid: string,
	{ deadline, signal }: Waiting,
): Promise<BulkOperation[]> {
	for (let pause = FIRST_POLL_MS; ; pause = Math.min(pause * 2, LONGEST_POLL_MS)) {
		const status = await client.json<Status>({ path: `/V1/bulk/${percentEncode(uuid)}/status` });
		// The list is not in the order of the request (seen on 2.4.4).
		const operations = status.operations_list
			.map(({ id, status, result_message: message }) => ({
				id,
				status: STATES[status] ?? 'failed',
				message,
			}))
			.sort((a, b) => a.id - b.id);
		const left = deadline - Date.now();
		if (left <= 0 || operations.every(({ status }) => status !== 'open')) return operations;
		await sleep(Math.min(pause, left), undefined, { signal });
	}
}
