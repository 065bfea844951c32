import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { chunks } from '../../../lib/collections';
import { ConnectorError, InputError } from '../../../lib/errors';
import { Item } from './item';
import type { BatchOperation, Operation, Resource } from './operation';
import { Results } from './results';

function chosenOperation<Client>(
	context: IExecuteFunctions,
	resources: Array<Resource<Client>>,
): Operation<Client> {
	const resource = context.getNodeParameter('resource', 0);
	const operation = context.getNodeParameter('operation', 0, '');
	const chosen = resources
		.find(({ value }) => value === resource)
		?.operations.find(({ value }) => value === operation);
	if (chosen) return chosen;
	throw new InputError(
		`There is no operation "${operation}" for "${resource}"`,
		"Choose 'Resource' and 'Operation' again.",
	);
}

async function runBatch<Client>(
	operation: BatchOperation<Client>,
	items: Item[],
	client: Client,
	results: Results,
): Promise<void> {
	const lines = new Map<Item, unknown>();
	for (const item of items) {
		await results
			.whileReachable(async () => operation.prepare(item, client))
			.then(
				(line) => lines.set(item, line),
				(error: unknown) => results.fail(item, error),
			);
	}
	if (lines.size === 0) return;
	const sent = [...lines.keys()];
	await results
		.whileReachable(async () => operation.executeBatch([...lines.values()], client))
		.then(
			(outcomes) =>
				sent.forEach((item, position) => {
					const outcome = outcomes[position];
					if (outcome instanceof ConnectorError) results.fail(item, outcome);
					else results.succeed(item, outcome);
				}),
			(error: unknown) => sent.forEach((item) => results.fail(item, error)),
		);
}

/** The one item loop of the action nodes: pairing, On Error, batching and cancellation. */
export async function runAction<Client>(
	context: IExecuteFunctions,
	resources: Array<Resource<Client>>,
	connect: (context: IExecuteFunctions) => Promise<Client>,
): Promise<INodeExecutionData[][]> {
	const items = context.getInputData().map((_, index) => new Item(context, index));
	const results = new Results(context);
	let operation: Operation<Client>;
	let client: Client;
	try {
		operation = chosenOperation(context, resources);
		client = await connect(context);
	} catch (error) {
		// Thrown from here, n8n would pass the input on as if it had been handled.
		for (const item of items) results.fail(item, error);
		return [results.items];
	}

	for (const batch of chunks(items, 'batchSize' in operation ? operation.batchSize : 1)) {
		if (context.getExecutionCancelSignal()?.aborted) break;
		if ('batchSize' in operation) {
			await runBatch(operation, batch, client, results);
			continue;
		}
		const [item] = batch;
		await results
			.whileReachable(async () => operation.execute(item, client))
			.then(
				(output) => results.succeed(item, output),
				(error: unknown) => results.fail(item, error),
			);
	}
	return [results.items];
}
