import type { INodeProperties, INodePropertyCollection, INodePropertyOptions } from 'n8n-workflow';

import { OroCommerce } from '../../nodes/OroCommerce/OroCommerce.node.js';
import { byId } from './shop';
import type { Checks } from './shop';
import { topicsOf } from './webhooks';

function fieldsOf({ options = [] }: INodeProperties): string[] {
	const [conditions] = options as INodePropertyCollection[];
	const choices = conditions.values.find(({ name }) => name === 'field')?.options ?? [];
	return (choices as INodePropertyOptions[]).map(({ value }) => String(value));
}

const conditionOn = (field: string): object => ({
	field,
	operator: 'eq',
	value: field.endsWith('At') ? '2020-01-01' : '1',
});

/** Oro filters by indexed columns only, and refuses the whole request for any other. */
export const filterChecks: Checks = {};
for (const property of new OroCommerce().description.properties) {
	const fields = property.name === 'filters' ? fieldsOf(property) : [];
	if (fields.length === 0) continue;
	const resource = String(property.displayOptions?.show?.resource);
	filterChecks[`${resource}.getAll takes each filter that it offers`] = async (run, shop) => {
		if (resource === 'webhook') await topicsOf(shop);
		await run({
			...(resource === 'price' && { priceList: byId((await shop.first('pricelists')).id) }),
			filters: { conditions: fields.map(conditionOn) },
		});
		return fields.join(', ');
	};
}
