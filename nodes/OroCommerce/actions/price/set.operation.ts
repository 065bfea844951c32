import { ConnectorError, InputError } from '../../../../lib/errors';
import type { BulkSettings } from '../../../../lib/oro/bulk';
import type { OroClient } from '../../../../lib/oro/client';
import { heldAmount, setPrices } from '../../../../lib/oro/prices';
import type { Price } from '../../../../lib/oro/prices';
import { readProductUnits } from '../../../../lib/oro/product-units';
import type { UnitReference } from '../../../../lib/oro/product-units';
import type { BatchOperation } from '../../../shared/actions/operation';
import { priceListLocator } from '../../pickers';
import {
	BATCH_SIZE,
	amountOf,
	bulkOptions,
	bulkSettingsOf,
	skuField,
	unitReferenceOf,
} from '../by-sku';
import { chosenPriceList, slotFields, slotOf } from './slot';

interface Line extends UnitReference {
	price: Omit<Price, 'productId' | 'unit'>;
	settings: BulkSettings;
}

export const set: BatchOperation<OroClient, Line> = {
	name: 'Set',
	value: 'set',
	action: 'Set prices by SKU',
	description: 'Create or change prices in bulk. A price that Oro already has is not written.',
	fields: [
		priceListLocator(),
		skuField,
		{
			displayName: 'Price',
			name: 'value',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. 12.50',
			description: 'With a decimal point or comma. Oro keeps four decimals.',
		},
		...slotFields,
		bulkOptions,
	],
	batchSize: BATCH_SIZE,
	async prepare(item, client) {
		const reference = unitReferenceOf(item);
		const value = amountOf(item.parameter('value'), 'Price');
		if (value < 0) throw new InputError(`'Price' is below 0: ${value}`, 'Give 0 or more.');
		const slot = slotOf(item, await chosenPriceList(item, client));
		const price = { ...slot, value: heldAmount(value) };
		return { ...reference, price, settings: bulkSettingsOf(item) };
	},
	async executeBatch(lines, client) {
		const unitOf = await readProductUnits(client, lines);
		const prices = lines.map((line) => {
			const unit = unitOf(line);
			return unit instanceof ConnectorError ? unit : { ...unit, ...line.price };
		});
		const changes = await setPrices(client, prices, lines[0].settings);
		return changes.map((change, at) => {
			const price = prices[at];
			if (price instanceof ConnectorError || change instanceof ConnectorError) return change;
			const { value, currency, quantity, unit, priceListId: priceList } = price;
			return { sku: lines[at].sku, value, currency, quantity, unit, priceList, ...change };
		});
	},
};
