import { groupBy, indexBy } from '../../../../lib/collections';
import { ConnectorError, InputError } from '../../../../lib/errors';
import { bulkStatus, queueBulk } from '../../../../lib/magento/async-bulk';
import type { BulkOperation } from '../../../../lib/magento/async-bulk';
import { heldValue } from '../../../../lib/magento/attribute-values';
import { refusal } from '../../../../lib/magento/bulk-rows';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { ProductRecord } from '../../../../lib/magento/records';
import { findProducts, skuKey } from '../../../../lib/magento/sku';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import type { BatchOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { alone } from '../product/check-skus';
import { draftOf, readHeld } from '../product/draft';
import type { Draft } from '../product/draft';
import { mappingFields } from '../product/fields';
import { rowOf, updateOptions } from '../product/row';
import type { Row } from '../product/row';
import { writeViewField } from '../product/write.operation';
import { waitFields, waitSecondsOf, waitingFor } from './waiting';

interface Line {
	item: Item;
	row: Row;
	waitSeconds?: number;
}

type Outcomes = Map<Line, object | ConnectorError>;

const skusOfRun = perClient(async () => new Set<string>());

/** Why an operation that was waited for is no success. */
function faultOf(
	{ status, message }: BulkOperation,
	draft: Draft,
	saved?: ProductRecord,
): ConnectorError | undefined {
	if (status === 'open') {
		return new ConnectorError(
			'The product is still in the queue',
			"Do not send it again: ask with 'Get Status'. If nothing moves, start the consumer async.operations.all in Magento.",
		);
	}
	if (status !== 'complete')
		return refusal(message ?? status, 'Correct the item and send it again.');
	// A running consumer keeps an attribute set as it first saw it (seen on 2.4.4).
	const dropped = (draft.custom_attributes ?? [])
		.filter(
			({ attribute_code: code, value }) =>
				value !== null && saved && heldValue(saved, code) === null,
		)
		.map(({ attribute_code }) => `'${attribute_code}'`);
	if (dropped.length === 0) return undefined;
	return new ConnectorError(
		`Magento saved the product without ${dropped.join(', ')}`,
		"Restart the consumer async.operations.all after changing an attribute set, or use the Product resource's 'Create or Update'.",
	);
}

async function queue(
	client: MagentoClient,
	drafts: Map<Line, Draft>,
	outcomes: Outcomes,
): Promise<void> {
	const [{ item, row, waitSeconds }] = drafts.keys();
	const bodies = [...drafts.values()].map((product) => ({ product }));
	const { uuid, operations: queued } = await queueBulk(
		client,
		'/V1/products',
		bodies,
		row.storeView,
	);
	for (const line of drafts.keys()) line.item.about({ bulk_uuid: uuid });
	const waits = waitSeconds !== undefined;
	const latest = waits ? await bulkStatus(client, uuid, waitingFor(item, waitSeconds)) : [];
	const byId = indexBy(latest, ({ id }) => id);
	const skus = waits ? bodies.map(({ product }) => product.sku) : [];
	const saved = await findProducts(client, skus, { storeView: row.storeView });
	for (const [index, [line, draft]] of [...drafts].entries()) {
		const operation = byId.get(queued[index].id) ?? queued[index];
		const { id, status } = operation;
		const fault =
			waits || status !== 'open'
				? faultOf(operation, draft, saved.get(skuKey(draft.sku)))
				: undefined;
		outcomes.set(line, fault ?? { sku: draft.sku, status, bulk_uuid: uuid, operation_id: id });
	}
}

/** The lines share a store view and a wait. */
async function send(client: MagentoClient, lines: Line[], outcomes: Outcomes): Promise<void> {
	const find = await readHeld(
		client,
		lines.map(({ row }) => row.sku),
		lines[0].row.storeView,
	);
	const drafts = new Map<Line, Draft>();
	for (const line of lines) {
		const draft = await alone(async () => draftOf(client, line.row, find(line.row.sku)));
		if (draft instanceof ConnectorError) outcomes.set(line, draft);
		else if (draft) drafts.set(line, draft);
		else outcomes.set(line, { sku: line.row.sku, status: 'unchanged' });
	}
	if (drafts.size > 0) await queue(client, drafts, outcomes);
}

export const upsertProducts: BatchOperation<MagentoClient, Line> = {
	name: 'Create or Update Products',
	value: 'upsertProducts',
	action: 'Create or update products in bulk',
	description:
		"Put products in Magento's queue, 1,000 to a bulk and each SKU once in a run. Magento needs a message broker and a running consumer. Only a wait tells whether a product was saved.",
	fields: [writeViewField, ...mappingFields, ...waitFields, optionsField(updateOptions)],
	batchSize: 1_000,
	async prepare(item, client) {
		const line = { item, row: rowOf(item), waitSeconds: waitSecondsOf(item) };
		// Several consumers could work on both at once, and create the product twice.
		const seen = await skusOfRun(client);
		if (seen.has(skuKey(line.row.sku))) {
			throw new InputError(
				'An earlier item has the same SKU',
				"Merge the two items, or use the Product resource's 'Create or Update', which saves in order.",
			);
		}
		seen.add(skuKey(line.row.sku));
		return line;
	},
	async executeBatch(lines, client) {
		const outcomes: Outcomes = new Map();
		for (const group of groupBy(
			lines,
			(line) => `${line.row.storeView} ${line.waitSeconds}`,
		).values()) {
			const error = await alone(async () => send(client, group, outcomes));
			if (error) for (const line of group) outcomes.set(line, outcomes.get(line) ?? error);
		}
		return lines.map((line) => outcomes.get(line) ?? []);
	},
};
