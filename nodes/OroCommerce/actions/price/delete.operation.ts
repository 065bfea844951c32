import { InputError } from '../../../../lib/errors';
import { parseBoolean } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { deletePrice, readPrices, slotKey } from '../../../../lib/oro/prices';
import { readProductUnits } from '../../../../lib/oro/product-units';
import type { ItemOperation } from '../../../shared/actions/operation';
import { priceListLocator } from '../../pickers';
import { skuField, unitReferenceOf } from '../by-sku';
import { chosenPriceList, slotFields, slotOf } from './slot';

export const remove: ItemOperation<OroClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete price by SKU',
	description: 'Delete one price of a product, or all that it has in a price list',
	fields: [
		priceListLocator(),
		skuField,
		{
			displayName: 'All Prices of the Product',
			name: 'allPrices',
			type: 'boolean',
			default: false,
			description:
				'Whether to delete its prices in this list for every currency, quantity and unit',
		},
		...slotFields.map((field) => ({ ...field, displayOptions: { hide: { allPrices: [true] } } })),
	],
	async execute(item, client) {
		const reference = unitReferenceOf(item);
		const list = await chosenPriceList(item, client);
		const all = parseBoolean(item.parameter('allPrices') ?? false, 'All Prices of the Product');
		const unit = (await readProductUnits(client, [reference]))(reference);
		if (unit instanceof InputError) throw unit;
		const slot = all ? undefined : { ...unit, ...slotOf(item, list) };
		const held = await readPrices(client, list.id, [unit.productId]);
		const doomed = held.filter((price) => !slot || slotKey(price) === slotKey(slot));
		if (slot && doomed.length === 0)
			throw new InputError(
				`"${list.name}" has no ${slot.currency} price for ${slot.quantity} ${slot.unit} of this product`,
				"Check 'Currency', 'Minimum Quantity' and 'Unit' against 'Get Many'.",
			);
		for (const { id } of doomed) await deletePrice(client, id);
		return {
			deleted: true,
			sku: reference.sku,
			priceList: list.id,
			prices: doomed.map(({ value, currency, quantity, unit }) => ({
				value,
				currency,
				quantity,
				unit,
			})),
		};
	},
};
