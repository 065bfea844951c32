import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import { readAttribute } from '../../../../lib/magento/attributes';
import type { AttributeRecord, OptionRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import { locator } from '../../../shared/actions/locator';
import { attributeCodeOf } from '../attribute/fields';

export const selectField = locator({
	displayName: 'Attribute',
	name: 'attribute',
	search: 'searchSelectAttributes',
	idName: 'Code',
	example: 'color',
});

export const optionField = locator({
	displayName: 'Option',
	name: 'attributeOption',
	search: 'searchAttributeOptions',
	idName: 'Label or ID',
	example: 'Red',
	dependsOn: ['attribute.value'],
	description: "The admin's label. A number is a label first; write id:38 to mean the ID.",
});

/** Read anew for each item, since the one before may have changed its options. */
export async function selectOf(item: Item, client: MagentoClient): Promise<AttributeRecord> {
	const attribute = await readAttribute(client, attributeCodeOf(item));
	if (['select', 'multiselect'].includes(attribute.frontend_input ?? '')) return attribute;
	throw new InputError(
		`The attribute '${attribute.attribute_code}' has no options to edit`,
		'Choose a dropdown or a multiple select.',
	);
}

export function chosenOption(item: Item, { options }: AttributeRecord): OptionRecord {
	const given = item.text('attributeOption', 'Option');
	item.about({ option: given });
	const namesOf = ({ label, value }: OptionRecord) => ({
		code: value,
		labels: [label, `id:${value}`],
	});
	return new Choices(options, namesOf, 'label').get(given, 'Option');
}

export const presentOption = (code: string, { label, value }: OptionRecord): object => ({
	attribute_code: code,
	id: value,
	label,
});
