import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { Collection } from '../../../../lib/akeneo/structure/collection';
import { ConnectorError } from '../../../../lib/errors';
import { parseList } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import type { ItemOperation } from '../../../shared/actions/operation';
import { akeneoLocator } from '../../pickers';

const fields = [akeneoLocator('family'), akeneoLocator('attribute')];

async function change(item: Item, client: AkeneoClient, isMember: boolean): Promise<object> {
	const code = item.text('family', 'Family');
	item.about({ code });
	const { code: attribute } = await new Collection(client, '/attributes').get(
		item.text('attribute', 'Attribute'),
	);
	const families = new Collection(client, '/families');
	const family = await families.get(code);
	const without = (codes: unknown): string[] =>
		parseList(codes, 'attributes').filter((member) => member !== attribute);
	const attributes = [...without(family.attributes), ...(isMember ? [attribute] : [])];
	const requirements = Object.entries(family.attribute_requirements ?? {}).map(
		([channel, codes]) => [channel, without(codes)],
	);
	const [outcome] = await families.upsert([
		{
			code: family.code,
			attributes,
			...(!isMember && { attribute_requirements: Object.fromEntries(requirements) }),
		},
	]);
	return outcome instanceof ConnectorError
		? Promise.reject(outcome)
		: { code: family.code, ...outcome, attributes };
}

export const addAttribute: ItemOperation<AkeneoClient> = {
	name: 'Add Attribute',
	value: 'addAttribute',
	action: 'Add attribute to family',
	description: 'Add one attribute to a family, and keep its others',
	fields,
	execute: async (item, client) => change(item, client, true),
};

export const removeAttribute: ItemOperation<AkeneoClient> = {
	name: 'Remove Attribute',
	value: 'removeAttribute',
	action: 'Remove attribute from family',
	description: 'Take one attribute out of a family and its requirements',
	fields,
	execute: async (item, client) => change(item, client, false),
};
