import type { INodeProperties } from 'n8n-workflow';
import { ApiError, ConnectorError, InputError } from '../../../../lib/errors';
import { parseBoolean, parseText } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import type { ProductRow } from '../../../../lib/oro/product/column';
import { checkSku, findBySku } from '../../../../lib/oro/product/lookup';
import { finalSku, rounds, saveRound } from '../../../../lib/oro/product/save';
import type { SaveMode, Saving } from '../../../../lib/oro/product/save';
import { ProductSender, notSent } from '../../../../lib/oro/product/sender';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import { mappedValues, mapperField } from '../../../shared/actions/mapper';
import type { BatchOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { queueOption, queueWaitMsOf } from '../../queue-wait';
import { productLocator, skuOf, tableOf, viewOf } from './shared';
import type { ProductView } from './shared';

const ITEMS_AT_ONCE = 1000;

interface Line extends ProductRow {
	view: ProductView;
	queueWaitMs: number;
}

const clearOption: INodeProperties = {
	displayName: 'Clear Empty Fields',
	name: 'clearBlanks',
	type: 'boolean',
	default: false,
	description:
		'Whether an empty value clears its field instead of leaving it as it is. What a product must have, such as its default name, is never cleared.',
};

const ignoreOption: INodeProperties = {
	displayName: 'Ignore Unknown Fields',
	name: 'ignoreUnknown',
	type: 'boolean',
	default: false,
	description: 'Whether to pass over fields that a product does not have, instead of failing',
};

const newSkuOption: INodeProperties = {
	displayName: 'New SKU',
	name: 'newSku',
	type: 'string',
	default: '',
	description: 'Gives the product another SKU',
};

const senderOf = perClient(
	async (client: OroClient, waitMs) => new ProductSender(client, { queueWaitMs: Number(waitMs) }),
);

function skuIn(item: Item, cells: Record<string, unknown>, mode: SaveMode): string {
	const [, cell] = Object.entries(cells).find(([name]) => name.toLowerCase() === 'sku') ?? [];
	const given = parseText(cell, 'sku');
	const sku = mode === 'update' ? skuOf(item) : given;
	if (sku === '')
		throw new InputError(
			"The item has no 'sku'",
			"Give it a field named sku, or map one in 'Fields'.",
		);
	item.about({ sku });
	if (given === '' || given === sku || given === parseText(item.options().newSku, 'New SKU'))
		return checkSku(sku);
	throw new InputError(
		`The item's 'sku' is "${given}", but 'Product' is "${sku}"`,
		"Set 'Product' to the item's SKU with an expression. To rename a product, use the option 'New SKU'.",
	);
}

async function prepare(item: Item, client: OroClient, mode: SaveMode): Promise<Line> {
	const cells = mappedValues(item);
	const sku = skuIn(item, cells, mode);
	const options = item.options();
	const table = await tableOf(client);
	// This node's own output can be written back.
	if (!table.find('outcome')) delete cells.outcome;
	const row = await table.parse(sku, cells, {
		clearBlanks: parseBoolean(options.clearBlanks ?? false, clearOption.displayName),
		ignoreUnknown: parseBoolean(options.ignoreUnknown ?? false, ignoreOption.displayName),
		zone: item.timeZone,
	});
	const newSku = parseText(options.newSku, 'New SKU');
	if (newSku) row.change.attributes.set('sku', checkSku(newSku));
	const queueWaitMs = queueWaitMsOf(options.queueWait);
	return { ...row, view: await viewOf(item, client), queueWaitMs };
}

async function saveAndShow(lines: Line[], saving: Saving): Promise<Array<object | ConnectorError>> {
	const outcomes = await saveRound(lines, saving);
	const saved = lines.filter((_, index) => typeof outcomes[index] === 'string');
	const shown = new Map<Line, object>();
	try {
		const products = await findBySku(saving.client, saved.map(finalSku), lines[0].view.query);
		for (const line of saved) {
			const product = products.get(finalSku(line));
			if (product) shown.set(line, await line.view.show(product));
		}
	} catch (error) {
		// A product that was saved is no failure because it cannot be read back.
		if (!(error instanceof ApiError)) return Promise.reject(error);
	}
	return outcomes.map((outcome, index) =>
		typeof outcome === 'string'
			? { outcome, sku: finalSku(lines[index]), ...shown.get(lines[index]) }
			: outcome,
	);
}

function writeOperation(
	mode: SaveMode,
	described: Pick<BatchOperation<OroClient>, 'name' | 'action' | 'description' | 'fields'>,
): BatchOperation<OroClient, Line> {
	return {
		...described,
		value: mode,
		batchSize: ITEMS_AT_ONCE,
		prepare: async (item, client) => prepare(item, client, mode),
		async executeBatch(lines, client) {
			const sender = await senderOf(client, String(lines[0].queueWaitMs));
			const saving = { client, mode, sender, table: await tableOf(client) };
			const results = new Map<Line, object>();
			let outage: ConnectorError | undefined;
			try {
				for (const round of rounds(lines))
					for (const [index, result] of (await saveAndShow(round, saving)).entries())
						results.set(round[index], result);
			} catch (error) {
				// What earlier rounds have saved keeps its result.
				if (!(error instanceof ConnectorError) || results.size === 0) return Promise.reject(error);
				outage = notSent(error);
			}
			return lines.flatMap((line) => results.get(line) ?? outage ?? []);
		},
	};
}

const columnsField = mapperField('getProductColumns', ['operation']);

const notice: INodeProperties = {
	displayName:
		"A new product needs 'sku' and 'name'. Unless given, it is disabled and in stock, in the family 'default_family', with the unit 'each'. A configurable one names its attributes in 'variantFields' and its variants' SKUs in 'variants'. Text for a localization goes in a field such as 'name-fr_FR'.",
	name: 'notice',
	type: 'notice',
	default: '',
};

export const create = writeOperation('create', {
	name: 'Create',
	action: 'Create product',
	description: 'Create a simple or configurable product. Fails if its SKU is taken.',
	fields: [notice, columnsField, simplifyField, optionsField([ignoreOption, queueOption])],
});

export const update = writeOperation('update', {
	name: 'Update',
	action: 'Update product',
	description:
		"Change the given fields of a product, and keep its other fields and languages. A list such as 'variants' replaces the old one.",
	fields: [
		productLocator,
		columnsField,
		simplifyField,
		optionsField([clearOption, ignoreOption, newSkuOption, queueOption]),
	],
});

export const upsert = writeOperation('upsert', {
	name: 'Create or Update',
	action: 'Create or update product',
	description:
		'Create a product, or change the one with this SKU where it differs. Within each 1,000 items, variants are written before their parents.',
	fields: [
		notice,
		columnsField,
		simplifyField,
		optionsField([clearOption, ignoreOption, queueOption]),
	],
});
