import type { Entry } from '../api/entry';
import {
	children,
	CRUD,
	each,
	isNull,
	many,
	notEmpty,
	one,
	oneOf,
	ORGANIZATION,
	READ,
	required,
	timestamps,
} from '../api/schema';
import type { Check, Fields, ResourceType } from '../api/schema';
import {
	addEmptyRows,
	copyDefaultName,
	defaultOf,
	LOCALIZED,
	META_FIELDS,
	reserveEmptyRows,
} from './localized';
import { adoptPrimaryUnit, UNIT_FIELDS } from './units';
import { validateVariants } from './variants';

const SKU_LENGTH_MIN = 3;

export const INVENTORY_SWITCHES = each(
	'manageInventory highlightLowInventory inventoryThreshold lowInventoryThreshold minimumQuantityToOrder maximumQuantityToOrder decrementQuantity backOrder isUpcoming',
	one('entityfieldfallbackvalues', { owns: true }),
);

const SKU_CHECKS: Check[] = [
	required('SKU should not be blank.'),
	(sku) =>
		!!sku &&
		String(sku).length < SKU_LENGTH_MIN && [
			'length',
			`This value is too short. It should have ${SKU_LENGTH_MIN} characters or more.`,
		],
	(sku) =>
		/[^\w-]/.test(String(sku)) && [
			'sku regex',
			'This value should contain only latin letters, numbers and symbols "-" or "_".',
		],
	(_, { state, row }) =>
		state.find('products', 'skuUppercase', row.values.skuUppercase).length > 1 && [
			'unique entity',
			'This value is already used.',
		],
];

const hasDefaultName: Check = (_, entry) =>
	!defaultOf(entry.linked('names'))?.values.string && [
		'not blank default localized fallback value',
		'Product default name is blank',
	];

const FIELDS: Fields = {
	sku: { kind: 'string', filter: 'list', checks: SKU_CHECKS },
	status: {
		kind: 'string',
		default: 'disabled',
		filter: 'list',
		checks: [required(), oneOf('enabled', 'disabled')],
	},
	variantFields: { kind: 'array', default: [] },
	...timestamps(true),
	productType: {
		kind: 'string',
		default: 'simple',
		checks: [required(), oneOf('simple', 'configurable', 'kit')],
	},
	...each('featured newArrival', { kind: 'boolean', default: false, filter: true }),
	kitShippingCalculationMethod: { kind: 'string' },
	category_sort_order: { kind: 'float' },
	availability_date: { kind: 'datetime' },
	owner: one('businessunits', { default: '1' }),
	organization: ORGANIZATION,
	...UNIT_FIELDS,
	names: children('productnames', 'product', { checks: [hasDefaultName, notEmpty()] }),
	descriptions: children('productdescriptions', 'product'),
	variantLinks: children('productvariantlinks', 'parentProduct'),
	defaultVariant: one('products'),
	shortDescriptions: children('productshortdescriptions', 'product'),
	images: children('productimages', 'product'),
	attributeFamily: one('attributefamilies', { checks: [required()] }),
	brand: one('brands'),
	kitItems: many('productkititems'),
	slugPrototypes: LOCALIZED,
	category: one('categories'),
	pageTemplate: one('entityfieldfallbackvalues', { owns: true }),
	taxCode: one('producttaxcodes'),
	...INVENTORY_SWITCHES,
	...META_FIELDS,
	productShippingOptions: many('productshippingoptions'),
	attachments: many('attachments'),
	activityNotes: many('notes'),
	inventory_status: one('prodinventorystatuses', { checks: [required()] }),
	parentVariantLinks: children('productvariantlinks', 'product', { hidden: 'stored' }),
	relations: children('relatedproducts', 'product', { hidden: 'stored' }),
	relationsFromOthers: children('relatedproducts', 'relatedItem', { hidden: 'stored' }),
	prices: children('productprices', 'product', { hidden: 'stored' }),
};

function addDefaults(entry: Entry): void {
	const { state, row } = entry;
	addEmptyRows(entry);
	for (const name of ['pageTemplate', ...Object.keys(INVENTORY_SWITCHES)]) {
		if (row.values[name]) continue;
		const fallback = name === 'pageTemplate' ? 'systemConfig' : 'category';
		entry.set({ [name]: state.insert('entityfieldfallbackvalues', { fallback }).id });
	}
	const slug = defaultOf(entry.linked('slugPrototypes'));
	if (!slug || slug.values.string) return;
	const words = String(row.values.name).normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
	state.update(slug, { string: words.match(/[a-z\d]+/g)?.join('-') });
}

/** A new object for each store, because an administrator's attributes are added to its fields. */
export function productType(): ResourceType {
	return {
		name: 'products',
		actions: [...CRUD, 'batch'],
		fields: { ...FIELDS },
		start: reserveEmptyRows,
		complete(entry: Entry): void {
			const { sku } = entry.row.values;
			entry.set({ skuUppercase: sku ? String(sku).toUpperCase() : null });
			adoptPrimaryUnit(entry);
		},
		validate: validateVariants,
		finish(entry: Entry): void {
			copyDefaultName(entry.state, entry.row);
			if (entry.isNew) addDefaults(entry);
		},
	};
}

export const FALLBACK_VALUES: ResourceType = {
	name: 'entityfieldfallbackvalues',
	actions: [...READ, 'create', 'update'],
	fields: { ...each('fallback scalarValue', { kind: 'string' }), arrayValue: { kind: 'json' } },
	validate(entry: Entry): void {
		if (Object.values(entry.row.values).filter((value) => !isNull(value)).length !== 1)
			entry.fail(
				'entity field fallback value',
				'Either "fallback", "scalarValue" or "arrayValue" property should be specified.',
			);
	},
};
