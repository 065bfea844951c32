import { attributePath, readOptions } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { storeViewField, storeViewOf } from '../../pickers';
import { attributeCodeOf } from '../attribute/fields';
import { chosenOption, optionField, presentOption, selectField, selectOf } from './fields';
import { saveOperations } from './save.operations';

export const attributeOption: Resource<MagentoClient> = {
	name: 'Attribute Option',
	value: 'attributeOption',
	operations: [
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many attribute options',
			description: "Retrieve an attribute's options, labelled as in the store view",
			fields: [selectField, ...pagingFields, storeViewField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const code = attributeCodeOf(item);
				const options = await readOptions(client, code, storeViewOf(item));
				return listRecords(item, pagesOf(options.map((option) => presentOption(code, option))));
			},
		},
		...saveOperations,
		{
			name: 'Delete',
			value: 'delete',
			action: 'Delete attribute option',
			description: 'Delete an option. The products that have it lose it.',
			fields: [selectField, optionField],
			async execute(item: Item, client: MagentoClient): Promise<object> {
				const attribute = await selectOf(item, client);
				const option = chosenOption(item, attribute);
				const path = `${attributePath(attribute.attribute_code)}/options/${option.value}`;
				await client.json({ method: 'DELETE', path });
				return { deleted: true, ...presentOption(attribute.attribute_code, option) };
			},
		},
	],
};
