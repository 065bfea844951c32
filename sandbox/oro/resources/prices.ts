import { randomUUID } from 'node:crypto';

import type { Entry } from '../api/entry';
import {
	atLeast,
	children,
	CRUD,
	listOf,
	many,
	notEmpty,
	one,
	ORGANIZATION,
	required,
	timestamps,
} from '../api/schema';
import type { ResourceType } from '../api/schema';

const UNIQUE_TOGETHER = ['priceList', 'quantity', 'unit', 'currency'];

function validatePrice(entry: Entry): void {
	const { state, row } = entry;
	const { currency, unit } = row.values;
	const [list] = entry.linked('priceList');
	const [product] = entry.linked('product');
	if (list && currency && !listOf(list.values.priceListCurrencies).includes(currency)) {
		const detail = `Currency "${currency}" is not valid for current price list.`;
		entry.fail('product price currency', detail, 'currency');
	}
	if (!product) return;
	// The price copies the SKU before a product that is new in the same request has one.
	if (entry.entryOf(product)?.isNew && entry.write.entries[0] !== entry)
		return entry.fail('not blank', 'This value should not be blank. Source: productSku.');
	const precisions = state.find('productunitprecisions', 'product', product.id);
	if (unit && !precisions.some(({ values }) => values.unit === unit)) {
		const detail = `Unit "${unit}" is not allowed for product "${product.values.sku}".`;
		entry.fail('product price allowed units', detail, 'unit');
	}
	const alike = state
		.find(row.type, 'product', product.id)
		.filter(({ values }) => UNIQUE_TOGETHER.every((name) => values[name] === row.values[name]));
	if (alike.length > 1)
		entry.fail(
			'unique entity',
			'Product has duplication of product prices. Set of fields "PriceList", "Quantity" , "Unit" and "Currency" should be unique.',
		);
}

export const PRICE_TYPES: ResourceType[] = [
	{
		name: 'pricelists',
		actions: [...CRUD, 'batch'],
		fields: {
			active: { kind: 'boolean', default: true },
			actual: { kind: 'boolean', default: true, ignored: 'always' },
			containSchedule: { kind: 'boolean', default: false, ignored: 'always' },
			productAssignmentRule: { kind: 'text' },
			name: { kind: 'string', checks: [required()] },
			...timestamps(),
			priceListCurrencies: { kind: 'array', default: [], checks: [required(), notEmpty()] },
			organization: ORGANIZATION,
			schedules: many('pricelistschedules'),
			priceRules: many('pricerules'),
			activityNotes: many('notes'),
			prices: children('productprices', 'priceList', { hidden: 'stored' }),
		},
		complete(entry: Entry): void {
			const currencies = new Set(listOf(entry.row.values.priceListCurrencies));
			entry.set({ priceListCurrencies: [...currencies].sort() });
		},
	},
	{
		name: 'productprices',
		ids: 'text',
		actions: [...CRUD, 'batch'],
		fields: {
			quantity: { kind: 'float', checks: [required(), atLeast(0)] },
			value: {
				kind: 'money',
				checks: [
					required('Price value should not be blank.'),
					atLeast(0, 'Price value should be equal or greater than 0.'),
				],
			},
			currency: { kind: 'string', checks: [required()] },
			priceList: one('pricelists', { ignored: 'onUpdate', checks: [required()] }),
			product: one('products', { checks: [required()] }),
			unit: one('productunits', {
				checks: [required('The product unit does not exist for the product.')],
			}),
		},
		newId: (linkedId) => `${randomUUID()}-${linkedId('priceList')}`,
		validate: validatePrice,
	},
];
