import type { FieldType, ResourceMapperField } from 'n8n-workflow';
import { kindOf, optionName } from '../../../../lib/magento/attribute-values';
import type { ValueKind } from '../../../../lib/magento/attribute-values';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import { filterOf } from '../../../../lib/magento/criteria';
import type { ProductRecord } from '../../../../lib/magento/records';
import { currentText, editorMethod, picker } from '../../../shared/actions/locator';
import { column } from '../../../shared/actions/mapper';
import { attributeSetsOf, attributesOf } from '../../lookups';
import { magentoClient } from '../../transport';
import { isColumn } from './columns';
import { PRODUCT_TYPES } from './draft';
import { setCodesOf } from './values';

const PICKER_PAGE_SIZE = 50;
const FIRST_CODES = ['name', 'price', 'status', 'visibility'];

const FIELD_TYPES: Record<ValueKind, FieldType> = {
	select: 'options',
	multiselect: 'string',
	boolean: 'boolean',
	date: 'dateTime',
	datetime: 'dateTime',
	decimal: 'number',
	integer: 'number',
	text: 'string',
};

const titleOf = ({
	attribute_code: code,
	default_frontend_label: label,
}: AttributeRecord): string => (label ? `${label} (${code})` : code);

function columnOf(attribute: AttributeRecord): ResourceMapperField {
	const type = FIELD_TYPES[kindOf(attribute)];
	// By label, so that a workflow moves from a test store to a live one, whose ids differ.
	const options = attribute.options.map(({ label, value }) => ({
		name: label,
		value: optionName(attribute, value),
	}));
	const more = type === 'options' ? { options } : {};
	return column(attribute.attribute_code, titleOf(attribute), type, more);
}

export const getProductFields = editorMethod(async (context) => {
	const client = await magentoClient(context);
	const chosen = currentText(context, 'attributeSet');
	const set = (await attributeSetsOf(client)).find(chosen, 'Attribute Set');
	const codes = set && (await setCodesOf(client, String(set.attribute_set_id)));
	const offered = [...(await attributesOf(client)).values()]
		.filter((one) => isColumn(one) && one.is_visible !== false)
		.filter(({ attribute_code }) => codes?.has(attribute_code) ?? true)
		.map(columnOf);
	const options = PRODUCT_TYPES.map((value) => ({ name: value, value }));
	return {
		fields: [
			column('sku', 'SKU (sku)'),
			...FIRST_CODES.flatMap((code) => offered.filter(({ id }) => id === code)),
			column('type_id', 'Type (type_id)', 'options', { options }),
			column('attribute_set', 'Attribute Set (attribute_set)'),
			column('categories', 'Categories (categories)'),
			column('websites', 'Websites (websites)'),
			column('qty', 'Quantity (qty)', 'number'),
			column('is_in_stock', 'In Stock (is_in_stock)', 'boolean'),
			column('related_skus', 'Related Products (related_skus)'),
			column('upsell_skus', 'Up-Sell Products (upsell_skus)'),
			column('crosssell_skus', 'Cross-Sell Products (crosssell_skus)'),
			...offered.filter(({ id }) => !FIRST_CODES.includes(id)),
		],
	};
});

const FILTER_FIELDS = {
	sku: 'SKU',
	entity_id: 'ID',
	type_id: 'Type',
	attribute_set_id: 'Attribute Set',
	category_id: 'Category',
	website_id: 'Website',
	created_at: 'Created At',
	updated_at: 'Updated At',
};

export const getProductFilterFields = editorMethod(async (context) => [
	...Object.entries(FILTER_FIELDS).map(([value, name]) => ({ name, value })),
	...[...(await attributesOf(await magentoClient(context))).values()]
		.filter(isColumn)
		.map((attribute) => ({ name: titleOf(attribute), value: attribute.attribute_code })),
]);

export const searchProducts = picker(async (context, { text, cursor }) => {
	const page = Number(cursor ?? 1);
	const client = await magentoClient(context);
	const { items, total } = await client.search<ProductRecord>({
		path: '/V1/products',
		fields: 'sku,name',
		search: {
			groups: text ? [['sku', 'name'].map((field) => filterOf(field, 'contains', text))] : [],
			sort: [{ field: 'entity_id', direction: 'DESC' }],
			pageSize: PICKER_PAGE_SIZE,
			page,
		},
	});
	return {
		results: items.map(({ sku, name }) => ({ name: name ? `${name} (${sku})` : sku, value: sku })),
		paginationToken: page * PICKER_PAGE_SIZE < total ? String(page + 1) : undefined,
	};
});
