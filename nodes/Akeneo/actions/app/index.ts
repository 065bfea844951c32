import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { Resource } from '../../../shared/actions/operation';
import { announceScopes } from './announceScopes.operation';
import { getScopes } from './getScopes.operation';
import { getUser } from './getUser.operation';

export const app: Resource<AkeneoClient> = {
	name: 'App',
	value: 'app',
	operations: [getScopes, getUser, announceScopes],
};
