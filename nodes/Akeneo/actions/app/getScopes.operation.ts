import { AkeneoApp } from '../../../../lib/akeneo/app/app';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { ItemOperation } from '../../../shared/actions/operation';

export const getScopes: ItemOperation<AkeneoClient> = {
	name: 'Get Scopes',
	value: 'getScopes',
	action: 'Get scopes of app',
	description: 'List the scopes that Akeneo granted, and those asked for but not granted',
	fields: [],
	execute: async (_item, client) => new AkeneoApp(client).scopes(),
};
