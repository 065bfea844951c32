import type { INodeProperties } from 'n8n-workflow';
import { indexBy } from '../../../../lib/collections';
import { InputError } from '../../../../lib/errors';
import { parseList } from '../../../../lib/input/values';
import { ATTRIBUTES_PATH } from '../../../../lib/magento/attributes';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { recordFields, storeLabelsField, storeLabelsOf, valuesOf } from '../record-fields';
import { ATTRIBUTE_FIELDS, attributeCodeOf, attributeSettingsOf, presentAttribute } from './fields';

const inputTypeField: INodeProperties = {
	displayName: 'Input Type',
	name: 'inputType',
	type: 'options',
	options: [
		{ name: 'Date', value: 'date' },
		{ name: 'Date and Time', value: 'datetime' },
		{ name: 'Dropdown', value: 'select' },
		{ name: 'Media Image', value: 'media_image' },
		{ name: 'Multiple Select', value: 'multiselect' },
		{ name: 'Price', value: 'price' },
		{ name: 'Text Area', value: 'textarea' },
		{ name: 'Text Field', value: 'text' },
		{ name: 'Yes/No', value: 'boolean' },
	],
	default: 'text',
	description: 'It cannot be changed later',
};

export const create: ItemOperation<MagentoClient> = {
	name: 'Create',
	value: 'create',
	action: 'Create attribute',
	description:
		'Create a product attribute. Products can have it once it is in their attribute set.',
	fields: [
		{
			displayName: 'Code',
			name: 'code',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. fabric',
			description: 'Up to 60 letters, digits and underscores, starting with a letter',
		},
		{ displayName: 'Label', name: 'label', type: 'string', default: '', required: true },
		inputTypeField,
		{
			displayName: 'Option Labels',
			name: 'optionLabels',
			type: 'string',
			default: '',
			placeholder: 'e.g. Cotton, Wool',
			description:
				"For a dropdown or a multiple select. With Magento's input limits on, 20 at most: add the others with the resource Attribute Option.",
		},
		recordFields(ATTRIBUTE_FIELDS),
		storeLabelsField,
		simplifyField,
	],
	async execute(item, client) {
		const code = attributeCodeOf(item, 'code', 'Code');
		// Magento takes this code, though it is a product's own column (seen on 2.4.4).
		if (code === 'type_id') throw new InputError("The code 'type_id' is reserved", 'Use another.');
		const given = { inputType: item.text('inputType', 'Input Type') };
		const { inputType } = valuesOf(given, [inputTypeField]);
		const labels = parseList(item.parameter('optionLabels'), 'Option Labels');
		if (labels.length > 0 && inputType !== 'select' && inputType !== 'multiselect') {
			throw new InputError(
				`An attribute of the type ${inputType} has no options`,
				"Empty 'Option Labels', or choose Dropdown or Multiple Select.",
			);
		}
		const distinct = [...indexBy(labels, (label) => label.toLowerCase()).values()];
		const attribute = {
			attribute_code: code,
			frontend_input: inputType,
			default_frontend_label: item.text('label', 'Label'),
			frontend_labels: await storeLabelsOf(item, client),
			scope: 'global',
			is_required: false,
			options: distinct.map((label, index) => ({ label, sort_order: index + 1 })),
			...attributeSettingsOf(item),
		};
		const request = { method: 'POST', path: ATTRIBUTES_PATH, body: { attribute } } as const;
		return presentAttribute(item, await client.json<AttributeRecord>(request));
	},
};
