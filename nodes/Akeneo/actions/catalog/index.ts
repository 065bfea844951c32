import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { needingEdition } from '../../../../lib/akeneo/editions';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagingFields } from '../../../shared/actions/listing';
import type { Resource } from '../../../shared/actions/operation';
import { akeneoLocator } from '../../pickers';
import { pagesAt } from '../listing';
import { CATALOGS, callCatalogs, catalogPath, uuidIn } from './catalog';
import type { Catalog } from './catalog';
import { getProduct, getProductUuids, getProducts } from './products';

const nameField: INodeProperties = {
	displayName: 'Name',
	name: 'name',
	type: 'string',
	default: '',
	required: true,
};

const present = ({ id, name, enabled }: Catalog): Catalog => ({ id, name, enabled });

export const catalog: Resource<AkeneoClient> = {
	name: 'App Catalog',
	value: 'catalog',
	operations: [
		{
			name: 'Get Many',
			value: 'getAll',
			action: 'Get many catalogs',
			description: "List the app's product selections. Needs an edition that Akeneo hosts.",
			fields: pagingFields,
			execute: async (item, client) =>
				needingEdition(CATALOGS, listRecords(item, pagesAt(client, { path: CATALOGS, present }))),
		},
		{
			name: 'Get',
			value: 'get',
			action: 'Get catalog',
			description: "Read a catalog's name, and whether it is enabled",
			fields: [akeneoLocator('catalog')],
			execute: async (item, client) => callCatalogs(client, { path: catalogPath(item) }),
		},
		{
			name: 'Create',
			value: 'create',
			action: 'Create catalog',
			description:
				'Create one of up to 200 catalogs. It stays disabled until a PIM user enables it.',
			fields: [nameField],
			async execute(item: Item, client: AkeneoClient): Promise<object> {
				const name = item.text('name', 'Name');
				item.about({ name });
				return callCatalogs(client, { method: 'POST', path: CATALOGS, body: { name } });
			},
		},
		{
			name: 'Update',
			value: 'update',
			action: 'Update catalog',
			description: 'Rename a catalog. Only a PIM user can choose its products.',
			fields: [akeneoLocator('catalog'), nameField],
			execute: async (item, client) =>
				callCatalogs(client, {
					method: 'PATCH',
					path: catalogPath(item),
					body: { name: item.text('name', 'Name') },
					safety: 'repeatable',
				}),
		},
		{
			name: 'Delete',
			value: 'delete',
			action: 'Delete catalog',
			description: 'Delete a catalog, and leave its products in the PIM',
			fields: [akeneoLocator('catalog')],
			async execute(item: Item, client: AkeneoClient): Promise<object> {
				await callCatalogs(client, { method: 'DELETE', path: catalogPath(item) });
				return { deleted: true, id: uuidIn(item, 'catalog', 'Catalog') };
			},
		},
		getProducts,
		getProduct,
		getProductUuids,
	],
};
