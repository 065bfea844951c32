import { InputError } from '../../../../lib/errors';
import { isBlank, parseList } from '../../../../lib/input/values';
import { kindOf, sentValue } from '../../../../lib/magento/attribute-values';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Product } from '../../../../lib/magento/products';
import type { Condition } from '../../../shared/actions/filters';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { attributeSetsOf, attributesOf, categoriesOf, websitesOf } from '../../lookups';
import { storeViewField, storeViewOf } from '../../pickers';
import { isSimplified, listFields, searchRecords } from '../listing';
import type { Listed } from '../listing';
import { simplifyProducts } from './columns';

const COMPARISONS = ['eq', 'neq', 'in', 'nin', 'finset', 'gt', 'gteq', 'lt', 'lteq'];

type Translate = (value: unknown) => unknown;

async function translatorFor(
	client: MagentoClient,
	field: string,
	zone: string,
): Promise<Translate | undefined> {
	if (field === 'category_id') {
		const categories = await categoriesOf(client);
		return (value) => categories.get(value, 'Category').id;
	}
	if (field === 'attribute_set_id') {
		const sets = await attributeSetsOf(client);
		return (value) => sets.get(value, 'Attribute Set').attribute_set_id;
	}
	if (field === 'website_id') {
		const websites = await websitesOf(client);
		return (value) => websites.get(value, 'Website').id;
	}
	const attribute = (await attributesOf(client)).get(field);
	if (!attribute || attribute.backend_type === 'static' || kindOf(attribute) === 'text')
		return undefined;
	return (value) => sentValue(attribute, value, zone);
}

async function withHeldValues(
	client: MagentoClient,
	condition: Condition,
	zone: string,
): Promise<Condition | Condition[]> {
	const { field, operator, value } = condition;
	const attribute = (await attributesOf(client)).get(field);
	const isMultiple = attribute?.frontend_input === 'multiselect';
	if (isBlank(value) || operator.endsWith('null')) return condition;
	if (!COMPARISONS.includes(operator)) {
		if (!isMultiple && attribute?.frontend_input !== 'select') return condition;
		throw new InputError(
			`Magento cannot search within the labels of '${field}'`,
			"Use 'Equals' or 'Is One Of' with whole labels.",
		);
	}
	const translate = await translatorFor(client, field, zone);
	if (!translate) return condition;
	if (isMultiple) {
		// Magento holds the ids as one text, which only `finset` looks into.
		const ids = parseList(translate(value), field);
		if (['eq', 'in', 'finset'].includes(operator))
			return ids.map((id) => ({ field, operator: 'finset', value: id }));
		if (['neq', 'nin'].includes(operator) && ids.length === 1)
			return [
				{ field, operator: 'nfinset', value: ids[0] },
				{ field, operator: 'null', value: '' },
			];
		throw new InputError(
			`The condition on '${field}' cannot be used with a multiple select`,
			"Use 'Has the Option', or one 'Does Not Equal' condition for each option.",
		);
	}
	const isList = operator === 'in' || operator === 'nin';
	return {
		...condition,
		value: isList ? parseList(value, field).map(translate) : translate(value),
	};
}

export const listedProducts = (item: Item, client: MagentoClient): Listed<Product> => ({
	path: '/V1/products',
	storeView: storeViewOf(item),
	key: 'entity_id',
	idOf: ({ id }) => id,
	resolve: async (condition) => withHeldValues(client, condition, item.timeZone),
	present: async (page) => (isSimplified(item) ? simplifyProducts(client, page) : page),
});

export const getAll: ItemOperation<MagentoClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many products',
	description: 'List products, filtered by any attribute. Stock is read with the Stock resource.',
	fields: [
		storeViewField,
		...listFields({ typeOptions: { loadOptionsMethod: 'getProductFilterFields' } }),
		simplifyField,
	],
	execute: async (item, client) => searchRecords(item, client, listedProducts(item, client)),
};
