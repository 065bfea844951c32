import { Choices } from '../../../../lib/input/choices';
import { isBlank, parseInteger } from '../../../../lib/input/values';
import { percentEncode } from '../../../../lib/http/query';
import {
	SETS_PATH,
	readAttribute,
	readAttributeGroups,
	readSetAttributeCodes,
} from '../../../../lib/magento/attributes';
import type { AttributeGroupRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import { locator } from '../../../shared/actions/locator';
import type { ItemOperation } from '../../../shared/actions/operation';
import { attributeField, attributeSetField } from '../../pickers';
import { attributeCodeOf } from '../attribute/fields';
import { chosenSet } from './chosen';

/** After the attributes that Magento comes with. */
const LAST_SORT_ORDER = 999;

async function groupIdOf(client: MagentoClient, setId: number, name?: string): Promise<number> {
	const groups = new Choices(await readAttributeGroups(client, setId), (group) => ({
		code: String(group.attribute_group_id),
		labels: [group.attribute_group_name],
	}));
	const group =
		(name === undefined ? groups.members[0] : groups.find(name, 'Group')) ??
		(await client.json<AttributeGroupRecord>({
			method: 'POST',
			path: `${SETS_PATH}/groups`,
			body: { group: { attribute_group_name: name, attribute_set_id: setId } },
		}));
	return Number(group.attribute_group_id);
}

export const assignAttribute: ItemOperation<MagentoClient> = {
	name: 'Assign Attribute',
	value: 'assignAttribute',
	action: 'Assign attribute to attribute set',
	description:
		'Add an attribute to a set. One that is in it already moves only if a group is given.',
	fields: [
		attributeSetField,
		attributeField,
		locator({
			displayName: 'Group',
			name: 'group',
			search: 'searchAttributeGroups',
			idName: 'Name',
			example: 'Content',
			required: false,
			dependsOn: ['attributeSet.value'],
			description: "It is created if it is missing. Leave it empty for the set's first group.",
		}),
		{ displayName: 'Sort Order', name: 'sortOrder', type: 'number', default: 999 },
	],
	async execute(item, client) {
		const code = attributeCodeOf(item);
		const { attribute_set_id: id } = await chosenSet(item, client);
		const group = item.optionalText('group', 'Group');
		const order = item.parameter('sortOrder');
		const sortOrder = isBlank(order) ? LAST_SORT_ORDER : parseInteger(order, 'Sort Order');
		// First, so that a wrong code leaves no new group behind.
		await readAttribute(client, code);
		if (group !== undefined || !(await readSetAttributeCodes(client, id)).includes(code)) {
			const attributeGroupId = await groupIdOf(client, id, group);
			await client.json({
				method: 'POST',
				path: `${SETS_PATH}/attributes`,
				body: { attributeSetId: id, attributeGroupId, attributeCode: code, sortOrder },
				safety: 'repeatable',
			});
		}
		return { attribute_set_id: id, attribute_code: code, assigned: true };
	},
};

export const unassignAttribute: ItemOperation<MagentoClient> = {
	name: 'Unassign Attribute',
	value: 'unassignAttribute',
	action: 'Unassign attribute from attribute set',
	description: "Remove an attribute from a set. The set's products lose their values for it.",
	fields: [attributeSetField, attributeField],
	async execute(item, client) {
		const code = attributeCodeOf(item);
		const { attribute_set_id: id } = await chosenSet(item, client);
		const path = `${SETS_PATH}/${id}/attributes/${percentEncode(code)}`;
		await client.json({ method: 'DELETE', path });
		return { attribute_set_id: id, attribute_code: code, assigned: false };
	},
};
