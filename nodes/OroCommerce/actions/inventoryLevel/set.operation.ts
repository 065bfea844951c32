import { ConnectorError } from '../../../../lib/errors';
import type { BulkSettings } from '../../../../lib/oro/bulk';
import type { OroClient } from '../../../../lib/oro/client';
import { setLevels } from '../../../../lib/oro/inventory';
import { readProductUnits } from '../../../../lib/oro/product-units';
import type { UnitReference } from '../../../../lib/oro/product-units';
import type { BatchOperation } from '../../../shared/actions/operation';
import {
	BATCH_SIZE,
	amountOf,
	bulkOptions,
	bulkSettingsOf,
	skuField,
	unitField,
	unitReferenceOf,
} from '../by-sku';

interface Line extends UnitReference {
	quantity: number;
	settings: BulkSettings;
}

export const set: BatchOperation<OroClient, Line> = {
	name: 'Set',
	value: 'set',
	action: 'Set inventory levels by SKU',
	description: 'Set quantities in bulk, for products with one level for each unit',
	fields: [
		skuField,
		{
			displayName: 'Quantity',
			name: 'quantity',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. 25',
			description:
				'The new quantity. The inventory status does not follow it: update the product for that.',
		},
		unitField,
		bulkOptions,
	],
	batchSize: BATCH_SIZE,
	prepare: (item) => ({
		...unitReferenceOf(item),
		quantity: amountOf(item.parameter('quantity'), 'Quantity'),
		settings: bulkSettingsOf(item),
	}),
	async executeBatch(lines, client) {
		const unitOf = await readProductUnits(client, lines);
		const levels = lines.map((line) => {
			const unit = unitOf(line);
			return unit instanceof ConnectorError ? unit : { ...unit, quantity: line.quantity };
		});
		const changes = await setLevels(client, levels, lines[0].settings);
		return changes.map((change, at) => {
			const level = levels[at];
			if (level instanceof ConnectorError || change instanceof ConnectorError) return change;
			return { sku: lines[at].sku, quantity: level.quantity, unit: level.unit, ...change };
		});
	},
};
