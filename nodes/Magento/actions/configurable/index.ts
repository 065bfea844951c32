import type { INodeProperties } from 'n8n-workflow';
import { indexBy } from '../../../../lib/collections';
import { InputError } from '../../../../lib/errors';
import { percentEncode } from '../../../../lib/http/query';
import { Choices } from '../../../../lib/input/choices';
import { parseBoolean, parseList } from '../../../../lib/input/values';
import { optionName } from '../../../../lib/magento/attribute-values';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import { readChildren, requireParent, setVariants } from '../../../../lib/magento/configurables';
import { requireIn } from '../../../../lib/magento/products';
import type { Axis, Product } from '../../../../lib/magento/products';
import { findProducts } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields, simplifyField } from '../../../shared/actions/listing';
import { editorMethod } from '../../../shared/actions/locator';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { attributesOf } from '../../lookups';
import { storeViewField, storeViewOf } from '../../pickers';
import { magentoClient } from '../../transport';
import { isSimplified } from '../listing';
import { simplifyProducts } from '../product/columns';
import { productField, skuOf } from '../product/fields';

const parentField = { ...productField, displayName: 'Parent Product' };

const childrenField: INodeProperties = {
	displayName: 'Child SKUs',
	name: 'children',
	type: 'string',
	default: '',
	required: true,
	placeholder: 'e.g. SHIRT-1-S, SHIRT-1-M',
	description: 'One SKU, a list, or several separated by commas',
};

async function givenChildren(item: Item, client: MagentoClient): Promise<Product[]> {
	const skus = parseList(item.parameter('children'), 'Child SKUs');
	if (skus.length === 0) throw new InputError("'Child SKUs' is empty", 'Name at least one child.');
	const found = await findProducts<Product>(client, skus);
	return [...new Set(skus.map((sku) => requireIn(found, sku)))];
}

async function axesOf(
	client: MagentoClient,
	parent: Product,
): Promise<Array<Axis & { attribute: AttributeRecord }>> {
	const byId = indexBy((await attributesOf(client)).values(), (one) => one.attribute_id);
	return [...(parent.extension_attributes?.configurable_product_options ?? [])]
		.sort((a, b) => a.position - b.position)
		.flatMap((axis) => {
			const attribute = byId.get(Number(axis.attribute_id));
			return attribute ? [{ ...axis, attribute }] : [];
		});
}

const link: ItemOperation<MagentoClient> = {
	name: 'Link Children',
	value: 'link',
	action: 'Link children to configurable product',
	description:
		'Make existing products variants of a configurable product. Linking one twice does no harm.',
	fields: [
		parentField,
		childrenField,
		{
			displayName: 'Axis Names or IDs',
			name: 'axes',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'getAxisAttributes' },
			default: [],
			description:
				'The attributes in which the children differ, by code. Leave it empty to keep the present ones. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		{
			displayName: 'Unlink Other Children',
			name: 'replace',
			type: 'boolean',
			default: false,
			description: 'Whether the given children are to be the only ones',
		},
	],
	async execute(item, client) {
		const parent = await requireParent(client, skuOf(item));
		const attributes = new Choices([...(await attributesOf(client)).values()], (one) => ({
			code: one.attribute_code,
			labels: [one.default_frontend_label],
		}));
		const named = attributes.getAll(item.parameter('axes'), 'Axes');
		const axes = named.length > 0 ? named : (await axesOf(client, parent)).map((a) => a.attribute);
		const replaces = parseBoolean(item.parameter('replace') ?? false, 'Unlink Other Children');
		const kept = replaces ? [] : await readChildren(client, parent);
		const given = await givenChildren(item, client);
		const children = [...indexBy([...kept, ...given], ({ id }) => id).values()];
		await setVariants(client, parent, axes, children);
		return {
			sku: parent.sku,
			axes: axes.map(({ attribute_code }) => attribute_code),
			children: children.map(({ sku }) => sku),
		};
	},
};

const unlink: ItemOperation<MagentoClient> = {
	name: 'Unlink Children',
	value: 'unlink',
	action: 'Unlink children from configurable product',
	description: 'Take variants off a configurable product, without deleting them',
	fields: [parentField, childrenField],
	async execute(item, client) {
		const parent = await requireParent(client, skuOf(item));
		const linked = new Set(parent.extension_attributes?.configurable_product_links);
		const children = (await givenChildren(item, client)).filter(({ id }) => linked.has(id));
		const path = `/V1/configurable-products/${percentEncode(parent.sku)}/children`;
		for (const { sku } of children)
			await client.json({ method: 'DELETE', path: `${path}/${percentEncode(sku)}` });
		return { sku: parent.sku, unlinked: children.map(({ sku }) => sku) };
	},
};

const getChildren: ItemOperation<MagentoClient> = {
	name: 'Get Children',
	value: 'getChildren',
	action: 'Get children of configurable product',
	description: 'List the variants of a configurable product',
	fields: [parentField, storeViewField, ...pagingFields, simplifyField],
	async execute(item, client) {
		const parent = await requireParent(client, skuOf(item));
		const children = await readChildren(client, parent, storeViewOf(item));
		const records = isSimplified(item) ? await simplifyProducts(client, children) : children;
		return listRecords(item, pagesOf(records));
	},
};

const getAxes: ItemOperation<MagentoClient> = {
	name: 'Get Axes',
	value: 'getAxes',
	action: 'Get axes of configurable product',
	description: 'List the attributes in which the variants differ, with the options in use',
	fields: [parentField],
	async execute(item, client) {
		const parent = await requireParent(client, skuOf(item));
		return (await axesOf(client, parent)).map(({ attribute, label, position, values }) => ({
			sku: parent.sku,
			attribute_code: attribute.attribute_code,
			label,
			position,
			options: values.map(({ value_index }) => optionName(attribute, String(value_index))),
		}));
	},
};

export const configurable: Resource<MagentoClient> = {
	name: 'Configurable Product',
	value: 'configurable',
	operations: [link, unlink, getChildren, getAxes],
};

export const getAxisAttributes = editorMethod(async (context) =>
	[...(await attributesOf(await magentoClient(context))).values()]
		.filter(
			(one) => one.is_user_defined && one.scope === 'global' && one.frontend_input === 'select',
		)
		.map(({ attribute_code: value, default_frontend_label: label }) => ({
			name: label ?? value,
			value,
		})),
);
