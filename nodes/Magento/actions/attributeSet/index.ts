import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import {
	SETS_PATH,
	readAttributeGroups,
	readSetAttributeCodes,
} from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import type { Resource } from '../../../shared/actions/operation';
import { attributeSetsOf } from '../../lookups';
import { attributeSetField } from '../../pickers';
import { fieldMenu, listFields, searchRecords } from '../listing';
import { chosenSet } from './chosen';
import { assignAttribute, unassignAttribute } from './members.operations';

const nameField: INodeProperties = {
	displayName: 'Name',
	name: 'name',
	type: 'string',
	default: '',
	required: true,
};

export const attributeSet: Resource<MagentoClient> = {
	name: 'Attribute Set',
	value: 'attributeSet',
	operations: [
		{
			name: 'Get',
			value: 'get',
			action: 'Get attribute set',
			description: 'Retrieve an attribute set with its groups and the codes of its attributes',
			fields: [attributeSetField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const set = await chosenSet(item, client);
				const groups = await readAttributeGroups(client, set.attribute_set_id);
				return {
					...set,
					groups: groups.map(({ attribute_group_name }) => attribute_group_name),
					attributes: await readSetAttributeCodes(client, set.attribute_set_id),
				};
			},
		},
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many attribute sets',
			description: 'Retrieve a list of attribute sets',
			fields: listFields(fieldMenu({ attribute_set_id: 'ID', attribute_set_name: 'Name' })),
			execute: async (item, client) =>
				searchRecords(item, client, { path: `${SETS_PATH}/sets/list`, key: 'attribute_set_id' }),
		},
		{
			name: 'Create',
			value: 'create',
			action: 'Create attribute set',
			description: 'Create an attribute set with the groups and attributes of another',
			fields: [
				nameField,
				{
					...attributeSetField,
					displayName: 'Based On',
					name: 'basedOn',
					default: { mode: 'id', value: 'Default' },
				},
			],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const name = item.text('name', 'Name');
				item.about({ attributeSet: name });
				const sets = await attributeSetsOf(client);
				const skeletonId = sets.get(item.text('basedOn', 'Based On'), 'Based On').attribute_set_id;
				const body = { attributeSet: { attribute_set_name: name }, skeletonId };
				return client.json<object>({ method: 'POST', path: SETS_PATH, body });
			},
		},
		{
			name: 'Update',
			value: 'update',
			action: 'Update attribute set',
			description: 'Rename an attribute set',
			fields: [attributeSetField, nameField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const set = await chosenSet(item, client);
				return client.json<object>({
					method: 'PUT',
					path: `${SETS_PATH}/${set.attribute_set_id}`,
					body: { attributeSet: { ...set, attribute_set_name: item.text('name', 'Name') } },
				});
			},
		},
		{
			name: 'Delete',
			value: 'delete',
			action: 'Delete attribute set',
			description: 'Delete an attribute set that no product has',
			fields: [attributeSetField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const { attribute_set_id: id, attribute_set_name: name } = await chosenSet(item, client);
				const { total } = await client.search({
					path: '/V1/products',
					search: { groups: [[{ field: 'attribute_set_id', value: id }]], pageSize: 1 },
					fields: 'sku',
				});
				if (total > 0) {
					throw new InputError(
						`Magento would delete the products of the set "${name}" with it (${total})`,
						'Move them to another attribute set first, or delete them.',
					);
				}
				await client.json({ method: 'DELETE', path: `${SETS_PATH}/${id}` });
				return { deleted: true, attribute_set_id: id, attribute_set_name: name };
			},
		},
		assignAttribute,
		unassignAttribute,
	],
};
