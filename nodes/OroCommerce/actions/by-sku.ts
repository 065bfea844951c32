import type { INodeProperties } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import { isBlank, parseBoolean, parseList, parseNumber } from '../../../lib/input/values';
import { SINGLE_WRITES_MAX } from '../../../lib/oro/bulk';
import type { BulkSettings } from '../../../lib/oro/bulk';
import type { BatchWait } from '../../../lib/oro/batch';
import type { UnitReference } from '../../../lib/oro/product-units';
import { checkSku } from '../../../lib/oro/product/lookup';
import type { Item } from '../../shared/actions/item';
import { optionsField } from '../../shared/actions/options';
import { unitLocator } from '../pickers';

/** Oro cuts a batch into chunks of 100, on which its consumers work side by side. */
export const BATCH_SIZE = 500;

export const skuField: INodeProperties = {
	displayName: 'SKU',
	name: 'sku',
	type: 'string',
	default: '',
	required: true,
	placeholder: 'e.g. TEE-RED',
	description: 'In the letter case that Oro has it',
};

export const skusField: INodeProperties = {
	displayName: 'SKUs',
	name: 'skus',
	type: 'string',
	default: '',
	placeholder: 'e.g. TEE-RED, TEE-BLUE',
	description: 'Only these products, separated by commas. Leave it empty for all.',
};

export const unitField = unitLocator({
	required: false,
	description: "Leave it empty for the product's primary unit",
});

export const queueTimeoutOption: INodeProperties = {
	displayName: 'Queue Timeout (Seconds)',
	name: 'queueTimeout',
	type: 'number',
	typeOptions: { minValue: 1 },
	default: 120,
	description: "How long to wait for Oro's message queue to start on a batch",
};

export const bulkOptions: INodeProperties = optionsField([
	queueTimeoutOption,
	{
		displayName: 'Use Batch API',
		name: 'useBatch',
		type: 'boolean',
		default: true,
		description: `Whether to send more than ${SINGLE_WRITES_MAX} changes through Oro's message queue, which is much quicker but needs a running consumer`,
	},
]);

export function batchWaitOf(item: Item): BatchWait {
	const { queueTimeout } = item.options();
	return {
		signal: item.context.getExecutionCancelSignal(),
		startTimeoutMs: isBlank(queueTimeout)
			? undefined
			: 1000 * parseNumber(queueTimeout, queueTimeoutOption.displayName),
	};
}

export function bulkSettingsOf(item: Item): BulkSettings {
	const useBatch = parseBoolean(item.options().useBatch ?? true, 'Use Batch API');
	return { ...batchWaitOf(item), useBatch };
}

export function unitReferenceOf(item: Item): UnitReference {
	const sku = item.text('sku', 'SKU');
	item.about({ sku });
	return { sku: checkSku(sku), unit: item.optionalText('unit', 'Unit') };
}

export function skuFilterOf(item: Item): string | undefined {
	return parseList(item.parameter('skus'), 'SKUs').join(',') || undefined;
}

export function amountOf(value: unknown, label: string): number {
	if (isBlank(value))
		throw new InputError(`'${label}' is empty`, 'Fill it in. An empty value is not taken for 0.');
	return parseNumber(value, label);
}

/** A field of a related record that the flat form has nested. */
export const nested = (related: unknown, name: string): unknown =>
	isRecord(related) ? related[name] : undefined;

/** The ID of a nested record that only came along for one of its fields. */
export const idUnlessAskedFor = (related: unknown): unknown =>
	isRecord(related) && Object.keys(related).length <= 2 ? related.id : related;
