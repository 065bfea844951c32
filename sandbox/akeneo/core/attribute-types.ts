export const TYPE = {
	identifier: 'pim_catalog_identifier',
	text: 'pim_catalog_text',
	textarea: 'pim_catalog_textarea',
	boolean: 'pim_catalog_boolean',
	number: 'pim_catalog_number',
	metric: 'pim_catalog_metric',
	prices: 'pim_catalog_price_collection',
	date: 'pim_catalog_date',
	select: 'pim_catalog_simpleselect',
	multiselect: 'pim_catalog_multiselect',
	image: 'pim_catalog_image',
	file: 'pim_catalog_file',
	referenceData: 'pim_reference_data_simpleselect',
	referenceDataList: 'pim_reference_data_multiselect',
	record: 'akeneo_reference_entity',
	records: 'akeneo_reference_entity_collection',
	assets: 'pim_catalog_asset_collection',
	table: 'pim_catalog_table',
	productLink: 'pim_catalog_product_link',
};

export const ENTERPRISE_TYPES = [
	TYPE.record,
	TYPE.records,
	TYPE.assets,
	TYPE.table,
	TYPE.productLink,
];
export const AXIS_TYPES = [TYPE.select, TYPE.metric, TYPE.boolean, TYPE.referenceData, TYPE.record];
export const OPTION_TYPES = [TYPE.select, TYPE.multiselect];
export const MEDIA_TYPES = [TYPE.image, TYPE.file];
export const CODE_TYPES = [TYPE.select, TYPE.referenceData, TYPE.record];
export const CODE_LIST_TYPES = [
	TYPE.multiselect,
	TYPE.referenceDataList,
	TYPE.records,
	TYPE.assets,
];
