import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { isBlank, parseNumber } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import type { PriceList, PriceSlot } from '../../../../lib/oro/prices';
import type { Item } from '../../../shared/actions/item';
import { unitField } from '../by-sku';
import { priceListOf } from '../references';

/** What tells apart the prices of one product in one list. */
export const slotFields: INodeProperties[] = [
	{
		displayName: 'Currency',
		name: 'currency',
		type: 'string',
		default: '',
		placeholder: 'e.g. USD',
		description: 'May be left empty when the price list has only one',
	},
	{
		displayName: 'Minimum Quantity',
		name: 'quantity',
		type: 'string',
		default: '1',
		description: 'From which quantity on the price applies. Each quantity is a tier of its own.',
	},
	unitField,
];

export async function chosenPriceList(item: Item, client: OroClient): Promise<PriceList> {
	return priceListOf(client, item.text('priceList', 'Price List'));
}

export function slotOf(item: Item, list: PriceList): Omit<PriceSlot, 'productId' | 'unit'> {
	const typed = item.optionalText('currency', 'Currency')?.toUpperCase();
	const currency = typed ?? (list.currencies.length === 1 ? list.currencies[0] : '');
	if (!list.currencies.includes(currency))
		throw new InputError(
			typed
				? `The price list "${list.name}" does not have the currency ${typed}`
				: `'Currency' is empty, and the price list "${list.name}" has several`,
			`Give one of: ${list.currencies.join(', ')}.`,
		);
	const given = item.parameter('quantity');
	const quantity = isBlank(given) ? 1 : parseNumber(given, 'Minimum Quantity');
	return { priceListId: list.id, currency, quantity };
}
