import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { Entity } from '../../../../lib/akeneo/products/collections';
import { flatten } from '../../../../lib/akeneo/products/flatten';
import { Schema } from '../../../../lib/akeneo/products/schema';
import { InputError } from '../../../../lib/errors';
import type { Query } from '../../../../lib/http/query';
import { isBlank, parseBoolean } from '../../../../lib/input/values';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagingFields, simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { akeneoLocator } from '../../pickers';
import { pagesAt } from '../listing';
import { isoSeconds } from '../structure/filters';
import { callCatalogs, catalogPath, uuidIn } from './catalog';

const schemaOf = perClient(async (client: AkeneoClient) => new Schema(client));

const listFields: INodeProperties[] = [
	akeneoLocator('catalog'),
	...pagingFields,
	{ displayName: 'Updated After', name: 'updatedAfter', type: 'dateTime', default: '' },
	{ displayName: 'Updated Before', name: 'updatedBefore', type: 'dateTime', default: '' },
];

function periodOf(item: Item): Query {
	const time = (name: string, label: string): string | undefined =>
		isBlank(item.parameter(name)) ? undefined : isoSeconds(item.parameter(name), label, item);
	return {
		updated_after: time('updatedAfter', 'Updated After'),
		updated_before: time('updatedBefore', 'Updated Before'),
	};
}

/** A disabled catalog answers 200 with an error in place of its products, so its state is read first. */
async function enabledPath(item: Item, client: AkeneoClient): Promise<string> {
	const path = catalogPath(item);
	const { enabled, name } = await callCatalogs(client, { path });
	if (enabled) return path;
	throw new InputError(
		`The catalog "${name}" is disabled`,
		'A PIM user must enable it, under Connect > Connected apps.',
	);
}

async function present(item: Item, client: AkeneoClient, product: Entity): Promise<object> {
	return parseBoolean(item.parameter('simplify') ?? true, 'Simplify')
		? flatten(await schemaOf(client), product)
		: product;
}

export const getProducts: ItemOperation<AkeneoClient> = {
	name: 'Get Products',
	value: 'getProducts',
	action: 'Get products of catalog',
	description:
		'List the products of an enabled catalog. Simplify needs the scope to read the structure.',
	fields: [...listFields, simplifyField],
	async execute(item, client) {
		const query = periodOf(item);
		const path = `${await enabledPath(item, client)}/products`;
		return listRecords(
			item,
			pagesAt<Entity>(client, {
				path,
				query,
				paging: 'cursor',
				present: async (product) => present(item, client, product),
			}),
		);
	},
};

export const getProductUuids: ItemOperation<AkeneoClient> = {
	name: 'Get Product UUIDs',
	value: 'getProductUuids',
	action: 'Get product UUIDs of catalog',
	description: "List only the UUIDs of an enabled catalog's products",
	fields: listFields,
	async execute(item, client) {
		const query = periodOf(item);
		const path = `${await enabledPath(item, client)}/product-uuids`;
		const pages = pagesAt<string>(client, {
			path,
			query,
			paging: 'cursor',
			present: (uuid) => ({ uuid }),
		});
		return listRecords(item, { ...pages, maxPageSize: 1000 });
	},
};

export const getProduct: ItemOperation<AkeneoClient> = {
	name: 'Get Product',
	value: 'getProduct',
	action: 'Get product of catalog',
	description: 'Read one product of an enabled catalog by its UUID',
	fields: [
		akeneoLocator('catalog'),
		{ displayName: 'Product UUID', name: 'uuid', type: 'string', default: '', required: true },
		simplifyField,
	],
	async execute(item, client) {
		const uuid = uuidIn(item, 'uuid', 'Product UUID');
		const path = `${await enabledPath(item, client)}/products/${uuid}`;
		return present(item, client, await client.json<Entity>({ path }));
	},
};
