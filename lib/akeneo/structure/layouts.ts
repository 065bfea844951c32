import { isRecord } from '../../collections';
import type { Layout } from './layout';
import {
	CODES,
	DAY,
	DECIMAL,
	FLAG,
	INTEGER,
	JSON_VALUE,
	TEXT,
	layoutOf,
	neverEmpty,
	oneOf,
} from './properties';

const CODE = neverEmpty(TEXT);
const ORDER = neverEmpty(INTEGER);

export const ATTRIBUTE_TYPES = oneOf({
	pim_catalog_asset_collection: 'Asset Collection',
	pim_catalog_date: 'Date',
	pim_catalog_file: 'File',
	pim_catalog_identifier: 'Identifier',
	pim_catalog_image: 'Image',
	pim_catalog_metric: 'Measurement',
	pim_catalog_multiselect: 'Multi Select',
	pim_catalog_number: 'Number',
	pim_catalog_price_collection: 'Price',
	pim_catalog_product_link: 'Product Link',
	pim_reference_data_multiselect: 'Reference Data Multi Select',
	pim_reference_data_simpleselect: 'Reference Data Simple Select',
	akeneo_reference_entity_collection: 'Reference Entity Multiple Links',
	akeneo_reference_entity: 'Reference Entity Single Link',
	pim_catalog_simpleselect: 'Simple Select',
	pim_catalog_table: 'Table',
	pim_catalog_text: 'Text',
	pim_catalog_textarea: 'Text Area',
	pim_catalog_boolean: 'Yes/No',
});

export const attributeLayout = layoutOf({
	plain: {
		type: ATTRIBUTE_TYPES,
		group: CODE,
		localizable: FLAG,
		scopable: FLAG,
		unique: FLAG,
		useable_as_grid_filter: FLAG,
		sort_order: ORDER,
		available_locales: CODES,
		max_characters: INTEGER,
		validation_rule: TEXT,
		validation_regexp: TEXT,
		wysiwyg_enabled: FLAG,
		number_min: DECIMAL,
		number_max: DECIMAL,
		decimals_allowed: FLAG,
		negative_allowed: FLAG,
		metric_family: CODE,
		default_metric_unit: CODE,
		date_min: DAY,
		date_max: DAY,
		allowed_extensions: CODES,
		max_file_size: DECIMAL,
		minimum_input_length: INTEGER,
		auto_option_sorting: FLAG,
		reference_data_name: CODE,
		default_value: FLAG,
		table_configuration: JSON_VALUE,
	},
	spread: { guidelines: { property: 'guidelines', type: TEXT, per: 'locale' } },
	readOnly: ['is_read_only', 'is_main_identifier'],
});

export const optionLayout = layoutOf({ plain: { sort_order: ORDER } });

export const attributeGroupLayout = layoutOf({
	plain: { sort_order: ORDER, attributes: neverEmpty(CODES) },
});

export const associationTypeLayout = layoutOf({ plain: { is_two_way: FLAG, is_quantified: FLAG } });

export const categoryLayout = layoutOf({
	plain: { parent: TEXT },
	readOnly: ['updated', 'position'],
});

export const channelLayout = layoutOf({
	plain: { locales: neverEmpty(CODES), currencies: neverEmpty(CODES), category_tree: CODE },
	spread: { conversion_unit: { property: 'conversion_units', type: TEXT } },
	aliases: { tree: 'category_tree' },
});

export const familyLayout = layoutOf({
	plain: { attributes: CODES, attribute_as_label: CODE, attribute_as_image: TEXT },
	spread: { requirements: { property: 'attribute_requirements', type: CODES, per: 'channel' } },
});

/** Locales and currencies. */
export const switchLayout = layoutOf({ readOnly: ['enabled'] });

/** Reference entities and asset families. */
export const libraryLayout = layoutOf({ readOnly: ['image', 'attribute_as_main_media'] });

const LEVELS = [1, 2];
const axesAt = (level: number): string => `variant-axes_${level}`;
const attributesAt = (level: number): string => `variant-attributes_${level}`;

const variantRows = layoutOf({
	plain: Object.fromEntries(
		LEVELS.flatMap((level) => [
			[axesAt(level), neverEmpty(CODES)],
			[attributesAt(level), neverEmpty(CODES)],
		]),
	),
});

function levelColumns(sets: unknown): Record<string, unknown> {
	return Object.fromEntries(
		(Array.isArray(sets) ? sets : []).filter(isRecord).flatMap(({ level, axes, attributes }) => [
			[axesAt(Number(level)), axes],
			[attributesAt(Number(level)), attributes],
		]),
	);
}

export const familyVariantLayout: Layout = {
	...variantRows,
	flatten: (record) =>
		variantRows.flatten({ ...record, ...levelColumns(record.variant_attribute_sets) }),
	// The levels are one list, and Akeneo replaces a list whole.
	complete(patch, current) {
		const row = { ...levelColumns(current?.variant_attribute_sets), ...patch };
		const sets = LEVELS.filter((level) => row[axesAt(level)] ?? row[attributesAt(level)]).map(
			(level) => ({
				level,
				axes: row[axesAt(level)] ?? [],
				attributes: row[attributesAt(level)] ?? [],
			}),
		);
		return { labels: patch.labels, variant_attribute_sets: sets };
	},
};

export const measurementFamilyLayout: Layout = {
	...layoutOf({ plain: { standard_unit_code: CODE, units: JSON_VALUE } }),
	// Every write names the units, and a new family must hold its standard one.
	complete(patch, current) {
		const code = patch.standard_unit_code;
		if (current)
			return { standard_unit_code: current.standard_unit_code, units: current.units, ...patch };
		if (patch.units || typeof code !== 'string') return patch;
		const convert_from_standard = [{ operator: 'mul', value: '1' }];
		return {
			labels: {},
			...patch,
			units: { [code]: { code, labels: {}, symbol: '', convert_from_standard } },
		};
	},
};
