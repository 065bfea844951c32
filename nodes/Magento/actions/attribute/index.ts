import { mergeLabels, updateAttribute } from '../../../../lib/magento/attribute-writes';
import { ATTRIBUTES_PATH, attributePath, readAttribute } from '../../../../lib/magento/attributes';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { attributeField, storeViewField, storeViewOf } from '../../pickers';
import { withFlags } from '../filter-values';
import { fieldMenu, listFields, searchRecords } from '../listing';
import { recordFields, requireChanges, storeLabelsField, storeLabelsOf } from '../record-fields';
import { create } from './create.operation';
import { ATTRIBUTE_FIELDS, attributeCodeOf, attributeSettingsOf, presentAttribute } from './fields';

const SEARCHABLE = fieldMenu({
	attribute_code: 'Code',
	frontend_input: 'Input Type',
	frontend_label: 'Label',
	is_required: 'Required',
	is_user_defined: 'User-Defined',
});

export const attribute: Resource<MagentoClient> = {
	name: 'Attribute',
	value: 'attribute',
	operations: [
		{
			name: 'Get',
			value: 'get',
			action: 'Get attribute',
			description: 'Retrieve a product attribute with its options',
			fields: [attributeField, storeViewField, simplifyField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const path = attributePath(attributeCodeOf(item));
				return presentAttribute(item, await client.json({ path, storeView: storeViewOf(item) }));
			},
		},
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many attributes',
			description: 'Retrieve a list of product attributes',
			fields: [...listFields(SEARCHABLE), storeViewField, simplifyField],
			execute: async (item, client) =>
				searchRecords<AttributeRecord>(item, client, {
					path: ATTRIBUTES_PATH,
					storeView: storeViewOf(item),
					key: 'attribute_code',
					resolve: withFlags,
					present: (page) => page.map((one) => presentAttribute(item, one)),
				}),
		},
		create,
		{
			name: 'Update',
			value: 'update',
			action: 'Update attribute',
			description: "Change an attribute's labels or settings. Its code and input type are fixed.",
			fields: [
				attributeField,
				{
					displayName: 'Label',
					name: 'label',
					type: 'string',
					default: '',
					description: 'Leave it empty to keep the label',
				},
				recordFields(ATTRIBUTE_FIELDS),
				storeLabelsField,
				simplifyField,
			],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const code = attributeCodeOf(item);
				const label = item.optionalText('label', 'Label');
				const changes = {
					...attributeSettingsOf(item),
					...(label !== undefined && { default_frontend_label: label }),
				};
				const labels = await storeLabelsOf(item, client);
				requireChanges(changes, labels);
				const held = await readAttribute(client, code);
				const saved = await updateAttribute(client, held, {
					...changes,
					frontend_labels: mergeLabels(held.frontend_labels ?? [], labels),
				});
				return presentAttribute(item, saved);
			},
		},
		{
			name: 'Delete',
			value: 'delete',
			action: 'Delete attribute',
			description: 'Delete an attribute, and its value in every product',
			fields: [attributeField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const code = attributeCodeOf(item);
				await client.json({ method: 'DELETE', path: attributePath(code) });
				return { deleted: true, attribute_code: code };
			},
		},
	],
};
