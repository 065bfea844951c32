import { AkeneoApp } from '../../../../lib/akeneo/app/app';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { ItemOperation } from '../../../shared/actions/operation';

export const getUser: ItemOperation<AkeneoClient> = {
	name: 'Get User',
	value: 'getUser',
	action: 'Get user who connected app',
	description: 'Read the identity of the PIM user from the verified ID token',
	fields: [
		{
			displayName:
				"Needs the scope 'User: ID'. Akeneo vouches for the user for one hour after connecting.",
			name: 'idTokenNotice',
			type: 'notice',
			default: '',
		},
	],
	execute: async (_item, client) => new AkeneoApp(client).identity(),
};
