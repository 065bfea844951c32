import { InputError } from '../../../../lib/errors';
import { parseJsonObject } from '../../../../lib/input/values';
import { readBatch, readBatchFaults, runBatch } from '../../../../lib/oro/batch';
import type { BatchWait } from '../../../../lib/oro/batch';
import type { OroClient } from '../../../../lib/oro/client';
import { buildForBatch } from '../../../../lib/oro/document';
import type { Draft } from '../../../../lib/oro/document';
import { draftOf } from '../../../../lib/oro/plain-draft';
import type { BatchOperation, ItemOperation, Resource } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { BATCH_SIZE, batchWaitOf, queueTimeoutOption } from '../by-sku';
import { numericId } from '../references';

interface Line {
	draft: Draft;
	/** What names the record in the output, since Oro reports no new IDs. */
	names: Record<string, string>;
	wait: BatchWait;
}

function namesOf({ id, attributes = {} }: Draft): Record<string, string> {
	const { sku, email, name, poNumber } = attributes;
	const known = Object.entries({ id, sku, email, name, poNumber }).filter(([, value]) => value);
	return Object.fromEntries(known.map(([key, value]) => [key, String(value)]));
}

const write: BatchOperation<OroClient, Line> = {
	name: 'Write',
	value: 'write',
	action: 'Write records in batch',
	description: `Create or update records through Oro's message queue, ${BATCH_SIZE} at a time, with an outcome for each. Oro does not report new IDs.`,
	fields: [
		{
			displayName: 'Record Type',
			name: 'recordType',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'Customer', value: 'customers' },
				{ name: 'Customer User', value: 'customerusers' },
				{ name: 'Inventory Level (From Oro 6.1)', value: 'inventorylevels' },
				{ name: 'Order', value: 'orders' },
				{ name: 'Price', value: 'productprices' },
				{ name: 'Price List', value: 'pricelists' },
				{ name: 'Product', value: 'products' },
			],
			default: 'products',
		},
		{
			displayName: 'Record',
			name: 'record',
			type: 'json',
			default: '={{ $json }}',
			required: true,
			description:
				"Plain fields by Oro's names. A record with an ID is updated, and one without is created. An object with a type is a related record, which is written too if it has fields.",
			hint: 'For example: {"id": "12", "featured": true, "category": {"type": "categories", "id": "3"}}',
		},
		optionsField([queueTimeoutOption]),
	],
	batchSize: BATCH_SIZE,
	prepare(item) {
		const fields = parseJsonObject(item.parameter('record'), 'Record');
		const draft = draftOf(item.text('recordType', 'Record Type'), fields);
		const names = namesOf(draft);
		item.about(names);
		if (!draft.attributes && !draft.links)
			throw new InputError("'Record' has no field to write", 'Give it at least one.');
		return { draft, names, wait: batchWaitOf(item) };
	},
	async executeBatch(lines, client) {
		const [
			{
				draft: { type },
				wait,
			},
		] = lines;
		const items = lines.map(({ draft }) => buildForBatch(draft));
		const { operation, failures } = await runBatch(client, type, items, wait);
		return lines.map(
			({ draft, names }, at) =>
				failures[at] ?? {
					...names,
					outcome: draft.id ? 'updated' : 'created',
					batch: operation?.id,
				},
		);
	},
};

const get: ItemOperation<OroClient> = {
	name: 'Get',
	value: 'get',
	action: 'Get batch',
	description: 'Retrieve the status, counts and errors of a batch, which Oro keeps for 30 days',
	fields: [
		{ displayName: 'Batch ID', name: 'batchId', type: 'string', default: '', required: true },
	],
	async execute(item, client) {
		const id = await numericId(client, item.text('batchId', 'Batch ID'), 'Batch ID');
		item.about({ id });
		return { ...(await readBatch(client, id)), errors: await readBatchFaults(client, id) };
	},
};

export const batch: Resource<OroClient> = {
	name: 'Batch',
	value: 'batch',
	operations: [write, get],
};
