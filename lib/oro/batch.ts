import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError, InputError } from '../errors';
import type { ConnectorError } from '../errors';
import { BatchRequest } from './batch-request';
import type { BatchFault } from './batch-request';
import type { OroClient } from './client';
import type { WriteDocument } from './document';
import type { Document, Resource } from './records';

const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 2000;
export const START_TIMEOUT_MS = 120_000;

export interface BatchOperation {
	id: string;
	status: 'new' | 'running' | 'success' | 'failed' | 'cancelled';
	progress: number | null;
	entityType: string;
	summary: Partial<
		Record<'readCount' | 'writeCount' | 'errorCount' | 'createCount' | 'updateCount', number>
	> | null;
}

export interface BatchWait {
	/** How long the operation may stay `new`. Two minutes by default. */
	startTimeoutMs?: number;
	/** How long it may take in all. By default an hour, after which Oro gives up too. */
	timeoutMs?: number;
	signal?: AbortSignal;
}

type OperationDocument = Document<Resource<Omit<BatchOperation, 'id'>>> | null | undefined;

function operationIn(client: OroClient, reply: OperationDocument): BatchOperation {
	const { id, attributes } = reply?.data ?? {};
	if (id && attributes?.status) return { id, ...attributes };
	throw client.http.unexpected('its reply holds no batch operation');
}

const pathOf = (id: string): string => `/asyncoperations/${encodeURIComponent(id)}`;

export async function submitBatch(
	client: OroClient,
	type: string,
	body: object,
): Promise<BatchOperation> {
	const path = `/${encodeURIComponent(type)}`;
	return operationIn(client, await client.json({ method: 'PATCH', path, body }));
}

export async function readBatch(client: OroClient, id: string): Promise<BatchOperation> {
	return operationIn(client, await client.json({ path: pathOf(id) }));
}

/** Page by page, since `page[size]=-1` is a 500 here (seen on Oro 6.1.11). */
export async function readBatchFaults(client: OroClient, id: string): Promise<BatchFault[]> {
	const faults: BatchFault[] = [];
	for await (const { data } of client.pages<Resource<BatchFault>>(`${pathOf(id)}/errors`))
		for (const { attributes } of data) if (attributes) faults.push(attributes);
	return faults;
}

function overdue({ id, status }: BatchOperation, waitedMs: number): ApiError {
	const seconds = Math.round(waitedMs / 1000);
	return new ApiError({
		kind: 'unavailable',
		mayHaveApplied: true,
		message: `OroCommerce has not ${status === 'new' ? 'started' : 'finished'} batch ${id} after ${seconds} s`,
		remedy:
			status === 'new'
				? "Its message queue has no consumer, or a long backlog. Ask Oro's administrator to run oro:message-queue:consume. The batch stays queued and is written then, so do not send it again."
				: 'Oro goes on with it. Check its outcome before sending these records again.',
	});
}

export async function waitForBatch(
	client: OroClient,
	submitted: BatchOperation,
	{ startTimeoutMs = START_TIMEOUT_MS, timeoutMs = 3_600_000, signal }: BatchWait = {},
): Promise<BatchOperation> {
	const startedAt = Date.now();
	let operation = submitted;
	while (operation.status === 'new' || operation.status === 'running') {
		const waitedMs = Date.now() - startedAt;
		if (waitedMs >= timeoutMs || (operation.status === 'new' && waitedMs >= startTimeoutMs))
			throw overdue(operation, waitedMs);
		// Growing with the time waited, a pause makes the batch at most a fifth longer.
		await sleep(Math.min(FIRST_PAUSE_MS + waitedMs / 5, LONGEST_PAUSE_MS), undefined, { signal });
		operation = await readBatch(client, operation.id);
	}
	return operation;
}

export interface BatchResult {
	/** Absent when no item could be sent. */
	operation?: BatchOperation;
	/** One for each item, in their order. Undefined means that the item was saved. */
	failures: Array<ConnectorError | undefined>;
}

/**
 * Writes records of one type (see `buildForBatch`) and waits for each one's outcome. Oro works on
 * them in any order, so no record may occur twice, and it does not report the IDs that it creates.
 */
export async function runBatch(
	client: OroClient,
	type: string,
	items: WriteDocument[],
	wait?: BatchWait,
): Promise<BatchResult> {
	if (client.side === 'storefront')
		throw new InputError('The storefront API has no batches', 'Use a back-office credential.');
	const request = new BatchRequest(items);
	if (request.isEmpty) return { failures: request.refusals };
	const submitted = await submitBatch(client, type, request.body);
	try {
		const operation = await waitForBatch(client, submitted, wait);
		// `success` only says that the work has ended (seen on Oro 6.1.11).
		const faults = await readBatchFaults(client, operation.id);
		return { operation, failures: request.failuresOf(operation, faults) };
	} catch (error) {
		if (!(error instanceof ApiError) || error.facts.mayHaveApplied) throw error;
		throw error.with({
			mayHaveApplied: true,
			message: `Batch ${submitted.id} was accepted, but its outcome cannot be read. ${error.message}`,
		});
	}
}
