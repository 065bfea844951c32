import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { MODELS, PRODUCTS, PRODUCTS_BY_UUID } from '../../../../lib/akeneo/products/collections';
import type { Collection } from '../../../../lib/akeneo/products/collections';
import { Schema } from '../../../../lib/akeneo/products/schema';
import { isRecord } from '../../../../lib/collections';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { locator } from '../../../shared/actions/locator';
import type { LocatorSettings } from '../../../shared/actions/locator';

/** Products and product models share their operations. */
export interface Subject {
	/** Of the resource and of its locator; the editor's methods start with it too. */
	name: 'product' | 'productModel';
	displayName: string;
	collection: Collection;
}

export const PRODUCT: Subject = { name: 'product', displayName: 'Product', collection: PRODUCTS };
export const MODEL: Subject = {
	name: 'productModel',
	displayName: 'Product Model',
	collection: MODELS,
};

export interface Target {
	collection: Collection;
	key: string;
}

export const schemaOf = perClient(async (client: AkeneoClient) => new Schema(client));

export function subjectLocator(
	subject: Subject,
	more: Partial<LocatorSettings> = {},
): INodeProperties {
	const { name, displayName } = subject;
	const field = locator({
		displayName,
		name,
		search: `${name}Search`,
		idName: subject === MODEL ? 'Code' : 'Identifier',
		example: subject === MODEL ? 'JACKET' : 'JACKET-RED-M',
		...more,
	});
	if (subject === PRODUCT)
		// eslint-disable-next-line n8n-nodes-base/node-param-default-missing -- a mode has no default
		field.modes?.push({
			displayName: 'By UUID',
			name: 'uuid',
			type: 'string',
			placeholder: 'e.g. 25566245-55c3-42ce-86d9-8610ac459fa8',
		});
	return field;
}

/** The record that the locator names. */
export function targetOf(item: Item, subject: Subject): Target {
	const key = item.text(subject.name, subject.displayName);
	const given: unknown = item.context.getNodeParameter(subject.name, item.index);
	const collection =
		isRecord(given) && given.mode === 'uuid' ? PRODUCTS_BY_UUID : subject.collection;
	item.about({ [collection.key]: key });
	return { collection, key };
}
