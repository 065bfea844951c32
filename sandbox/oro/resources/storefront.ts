import { each, isLink, isObject, listOf, many, one, READ, timestamps } from '../api/schema';
import type { Field, ResourceType } from '../api/schema';
import type { OroState } from '../state';
import type { Row } from '../store';
import { defaultOf } from './localized';
import { parentsOf, variantsOf } from './variants';

const computed = (read: Field['read']): Field => ({ kind: 'json', read });
const isEnabled = (row: Row): boolean => row.values.status === 'enabled';
const idsOf = (rows: Row[]) => rows.filter(isEnabled).map(({ id }) => id);

function defaultText(type: string, owner: string, name: string): Field {
	return computed((row, state) => {
		const value = defaultOf(state.find(type, owner, row.id))?.values[name];
		return isObject(value) ? value.valueRendered : value;
	});
}

function attributesOf(row: Row, state: OroState): unknown {
	const values = [...state.attributes].map(([name, field]) => {
		if (!isLink(field)) return [name, row.values[name] ?? null];
		const options = listOf(row.values[name]).map((id) => {
			return { id, targetValue: state.get(field.target, id)?.values.name };
		});
		return [name, field.kind === 'one' ? (options[0] ?? null) : options];
	});
	return Object.fromEntries(values);
}

function unitsOf(row: Row, state: OroState): unknown {
	return state.find('productunitprecisions', 'product', row.id).map(({ id, values }) => {
		const { unit, precision, conversionRate } = values;
		return { unit, precision, conversionRate, default: id === row.values.primaryUnitPrecision };
	});
}

/** Only the default price list is assigned to the website. */
function pricesOf(row: Row, state: OroState): unknown {
	return state
		.find('productprices', 'product', row.id)
		.filter(({ values }) => values.priceList === '1')
		.map(({ values: { value, currency, quantity, unit } }) => {
			return { price: value, currencyId: currency, quantity: String(quantity), unit };
		});
}

/** Flat records in the default language. */
export const STOREFRONT_TYPES: ResourceType[] = [
	{
		name: 'products',
		table: 'products',
		actions: READ,
		shows: isEnabled,
		fields: {
			sku: { kind: 'string', filter: 'list' },
			...timestamps(true),
			productType: { kind: 'string', filter: 'list' },
			...each('featured newArrival', { kind: 'boolean', filter: true }),
			name: { kind: 'string' },
			shortDescription: defaultText('productshortdescriptions', 'product', 'text'),
			description: defaultText('productdescriptions', 'product', 'wysiwyg'),
			productAttributes: computed(attributesOf),
			unitPrecisions: computed(unitsOf),
			prices: computed(pricesOf),
			variantAttributeNames: computed((row) => row.values.variantFields),
			inventoryStatus: one('productinventorystatuses', {
				read: (row) => row.values.inventory_status,
			}),
			productFamily: one('productfamilies', { read: (row) => row.values.attributeFamily }),
			variantProducts: many('products', { read: (row, state) => idsOf(variantsOf(state, row)) }),
			parentProducts: many('products', { read: (row, state) => idsOf(parentsOf(state, row)) }),
			category: one('mastercatalogcategories'),
		},
	},
	{
		name: 'mastercatalogcategories',
		table: 'categories',
		actions: READ,
		fields: {
			...timestamps(true),
			title: defaultText('categorytitles', 'category', 'string'),
			categoryPath: many('mastercatalogcategories', {
				read: (row) => String(row.values.materializedPath).split('_').slice(0, -1),
			}),
		},
	},
	{
		name: 'productinventorystatuses',
		table: 'prodinventorystatuses',
		ids: 'text',
		actions: READ,
		fields: { name: { kind: 'string' } },
	},
	{ name: 'productfamilies', table: 'attributefamilies', actions: READ, fields: timestamps() },
];
