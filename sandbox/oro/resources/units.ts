import type { Entry } from '../api/entry';
import { children, CRUD, each, notEmpty, one, ORGANIZATION, READ, required } from '../api/schema';
import type { Check, Fields, ResourceType } from '../api/schema';
import type { Row } from '../store';

const PRECISION_MAX = 10;

/** Another precision of the product with the same unit, even one that this request drops. */
function twinOf(entry: Entry, product: Row, precision: Row): Row | undefined {
	const held = entry.state.find(precision.type, 'product', product.id);
	return [...held, ...(entry.entryOf(product)?.dropped ?? [])].find(
		(other) =>
			other !== precision &&
			other.type === precision.type &&
			other.values.unit === precision.values.unit,
	);
}

const hasEachUnitOnce: Check = (_, entry) => {
	const repeated = entry
		.linked('unitPrecisions')
		.find((precision) => entry.entryOf(precision) && twinOf(entry, entry.row, precision));
	return (
		repeated && [
			'form',
			`Unit precision "${repeated.values.unit}" already exists for this product.`,
		]
	);
};

const listsPrimaryUnit: Check = (_, entry) => {
	const [primary] = entry.linked('primaryUnitPrecision');
	return (
		primary &&
		primary.values.product !== entry.row.id && [
			'primary product unit precision',
			'A primary product unit precision should be in the collection of product unit precisions.',
		]
	);
};

const isOnlyOneOfItsUnit: Check = (_, entry) => {
	const [product] = entry.linked('product');
	const twin = product && twinOf(entry, product, entry.row);
	return twin && ['unique entity', 'This value is already used.'];
};

const isInRange: Check = (value) =>
	(Number(value) < 0 || Number(value) > PRECISION_MAX) && [
		'range',
		`This value should be between 0 and ${PRECISION_MAX}.`,
	];

export const UNIT_FIELDS: Fields = {
	unitPrecisions: children('productunitprecisions', 'product', {
		checks: [notEmpty('Please add one or more product units.'), hasEachUnitOnce, listsPrimaryUnit],
	}),
	primaryUnitPrecision: one('productunitprecisions', { checks: [required()] }),
};

/** A primary unit that is sent alone joins the list, unless the product has that unit already. */
export function adoptPrimaryUnit(entry: Entry): void {
	const [primary] = entry.linked('primaryUnitPrecision');
	if (!primary || primary.values.product || entry.has('unitPrecisions')) return;
	const twin = twinOf(entry, entry.row, primary);
	if (twin) entry.set({ primaryUnitPrecision: twin.id });
	else entry.state.update(primary, { product: entry.row.id });
}

function addInventoryLevel({ state, row }: Entry): void {
	const { product } = row.values;
	if (product && !state.find('inventorylevels', 'productUnitPrecision', row.id).length)
		state.create('inventorylevels', { product, productUnitPrecision: row.id });
}

export const UNIT_TYPES: ResourceType[] = [
	{
		name: 'productunits',
		ids: 'given',
		actions: CRUD,
		fields: {
			defaultPrecision: { kind: 'integer', checks: [required(), isInRange] },
			...each('label shortLabel pluralLabel shortPluralLabel', { kind: 'string' }),
		},
	},
	{
		name: 'productunitprecisions',
		actions: CRUD,
		fields: {
			precision: {
				kind: 'integer',
				checks: [required('Precision should not be blank.'), isInRange],
			},
			conversionRate: { kind: 'float' },
			sell: { kind: 'boolean', default: true },
			product: one('products', { checks: [isOnlyOneOfItsUnit] }),
			unit: one('productunits', { checks: [required('Unit should not be blank.')] }),
			levels: children('inventorylevels', 'productUnitPrecision', { hidden: 'stored' }),
		},
		finish: addInventoryLevel,
	},
	{
		name: 'inventorylevels',
		actions: [...READ, 'update', 'batch'],
		fields: {
			quantity: { kind: 'decimal', default: '0', checks: [required()] },
			externalId: { kind: 'string', filter: 'list' },
			product: one('products', { ignored: 'always' }),
			productUnitPrecision: one('productunitprecisions', { ignored: 'always' }),
			organization: ORGANIZATION,
		},
	},
];
