import type { Entry } from '../api/entry';
import { READ, one, required } from '../api/schema';
import type { ResourceType } from '../api/schema';

/** The default of the setting max_number_of_related_products. */
const RELATIONS_MAX = 25;

function faultOf({ state, row }: Entry): string | undefined {
	const { product, relatedItem } = row.values;
	if (product === relatedItem)
		return 'It is not possible to create relations from product to itself.';
	const others = state
		.find('relatedproducts', 'product', String(product))
		.filter(({ id }) => id !== row.id);
	if (others.some(({ values }) => values.relatedItem === relatedItem))
		return 'Relation between products already exists.';
	if (others.length >= RELATIONS_MAX)
		return 'It is not possible to add more related items, because of the limit of relations.';
	return undefined;
}

/** Not recorded: this follows ProductBundle's api.yml and its RelatedProductTest. */
export const RELATED_PRODUCTS: ResourceType = {
	name: 'relatedproducts',
	actions: [...READ, 'create', 'delete'],
	fields: {
		product: one('products', { checks: [required()] }),
		relatedItem: one('products', { checks: [required()] }),
	},
	validate(entry: Entry): void {
		const fault = entry.row.values.product && faultOf(entry);
		if (fault) entry.fail('value', String(fault));
	},
};
