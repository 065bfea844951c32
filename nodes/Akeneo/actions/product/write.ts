import type { INodeProperties } from 'n8n-workflow';
import { BULK_SIZE } from '../../../../lib/akeneo/bulk';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { parseChange, splitKeys } from '../../../../lib/akeneo/products/change';
import type { Change, Keys } from '../../../../lib/akeneo/products/change';
import { PRODUCTS_BY_UUID, pathOf } from '../../../../lib/akeneo/products/collections';
import { createEntity, writeChanges } from '../../../../lib/akeneo/products/write';
import { ConnectorError, InputError } from '../../../../lib/errors';
import { parseBoolean, parseText } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import { mappedValues, mapperField } from '../../../shared/actions/mapper';
import type { BatchOperation, ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { akeneoLocator } from '../../pickers';
import { MODEL, schemaOf, subjectLocator, targetOf } from './subject';
import type { Subject, Target } from './subject';

const matchBy: INodeProperties = {
	displayName: 'Match By',
	name: 'matchBy',
	type: 'options',
	options: [
		{
			name: 'Identifier',
			value: 'identifier',
			description: 'The UUID counts only where the item has no identifier',
		},
		{
			name: 'UUID',
			value: 'uuid',
			description: 'A different identifier renames the product. Needs Akeneo 7.0.',
		},
	],
	default: 'identifier',
};

function fieldsFor(subject: Subject): INodeProperties[] {
	const fallback = (name: 'channel' | 'currency' | 'locale', example: string): INodeProperties =>
		akeneoLocator(name, {
			required: false,
			description: `For fields whose name has no ${name}, such as '${example}'`,
		});
	return [
		{
			...mapperField(`${subject.name}Columns`),
			description: `Named as in Akeneo's exports: ${subject === MODEL ? 'code, family_variant' : 'sku, family'}, categories, name-en_US, description-en_US-ecommerce, price-EUR, weight with weight-unit, X_SELL-products. Options go by code or label. A list replaces the one that Akeneo holds; add_categories and remove_categories change it instead.`,
		},
		optionsField([
			fallback('channel', 'description'),
			{
				displayName: 'Clear Empty Fields',
				name: 'clearBlanks',
				type: 'boolean',
				default: false,
				description:
					'Whether a blank field erases what Akeneo holds, instead of leaving it as it is',
			},
			fallback('currency', 'price'),
			{
				displayName: 'Ignore Unknown Fields',
				name: 'ignoreUnknown',
				type: 'boolean',
				default: false,
				description:
					'Whether to skip fields that Akeneo does not have, instead of refusing the item',
			},
			fallback('locale', 'name'),
			...(subject === MODEL ? [] : [matchBy]),
		]),
	];
}

function targetIn(item: Item, subject: Subject, keys: Keys, mayBeNew: boolean): Target {
	const byUuid = item.options().matchBy === 'uuid' || (!keys.identifier && keys.uuid !== undefined);
	const collection = byUuid ? PRODUCTS_BY_UUID : subject.collection;
	const key = keys[collection.key] ?? '';
	if (key !== '') item.about({ [collection.key]: key });
	// Akeneo makes up the UUID of a new product.
	if (key !== '' || (byUuid && mayBeNew)) return { collection, key };
	throw new InputError(
		`The item has no ${collection.key}`,
		`Give it a field named '${collection.key === 'identifier' ? 'sku' : collection.key}', or map one under 'Fields'.`,
	);
}

async function changeOf(
	item: Item,
	client: AkeneoClient,
	subject: Subject,
	verb: 'create' | 'update' | 'upsert',
): Promise<Change> {
	const located =
		verb === 'update' && item.optionalText(subject.name) ? targetOf(item, subject) : undefined;
	const schema = await schemaOf(client);
	const { keys, row } = await splitKeys(schema, subject === MODEL, mappedValues(item));
	const target = located ?? targetIn(item, subject, keys, verb === 'create');
	const inRow = keys[target.collection.key];
	if (inRow !== undefined && inRow.toLowerCase() !== target.key.toLowerCase())
		throw new InputError(
			`'${subject.displayName}' is "${target.key}", but the fields name "${inRow}"`,
			'Leave one of the two empty. To rename a product, match it by UUID.',
		);
	if (target.key !== '') pathOf(target.collection, target.key);
	if (target.collection === PRODUCTS_BY_UUID && keys.identifier)
		row[await schema.identifierCode()] = keys.identifier;
	const options = item.options();
	return parseChange(schema, target, row, {
		locale: parseText(options.locale, 'Locale'),
		channel: parseText(options.channel, 'Channel'),
		currency: parseText(options.currency, 'Currency'),
		clearBlanks: parseBoolean(options.clearBlanks ?? false, 'Clear Empty Fields'),
		ignoreUnknown: parseBoolean(options.ignoreUnknown ?? false, 'Ignore Unknown Fields'),
	});
}

export function create(subject: Subject): ItemOperation<AkeneoClient> {
	const { noun } = subject.collection;
	return {
		name: 'Create',
		value: 'create',
		action: `Create ${noun}`,
		description: `Create a ${noun}, and refuse one that exists`,
		fields: fieldsFor(subject),
		async execute(item, client) {
			const change = await changeOf(item, client, subject, 'create');
			return {
				[change.collection.key]: await createEntity(await schemaOf(client), change),
				status: 'created',
			};
		},
	};
}

function inBulk(
	subject: Subject,
	verb: 'update' | 'upsert',
): Pick<BatchOperation<AkeneoClient, Change>, 'value' | 'batchSize' | 'prepare' | 'executeBatch'> {
	return {
		value: verb,
		batchSize: BULK_SIZE,
		prepare: async (item, client) => changeOf(item, client, subject, verb),
		async executeBatch(changes, client) {
			const outcomes = await writeChanges(await schemaOf(client), changes, {
				mustExist: verb === 'update',
			});
			return outcomes.map((outcome, index) => {
				const { collection, key } = changes[index];
				return outcome instanceof ConnectorError ? outcome : { [collection.key]: key, ...outcome };
			});
		},
	};
}

export const update = (subject: Subject): BatchOperation<AkeneoClient, Change> => ({
	...inBulk(subject, 'update'),
	name: 'Update',
	action: `Update ${subject.collection.noun}`,
	description: `Change the given fields of a ${subject.collection.noun} that exists`,
	fields: [
		subjectLocator(subject, {
			required: false,
			hint: 'When empty: the one that the mapped fields name',
		}),
		...fieldsFor(subject),
	],
});

export const upsert = (subject: Subject): BatchOperation<AkeneoClient, Change> => ({
	...inBulk(subject, 'upsert'),
	name: 'Create or Update',
	action: `Create or update ${subject.collection.noun}`,
	description: `Create a ${subject.collection.noun} or change the given fields, 100 items a call`,
	fields: fieldsFor(subject),
});
