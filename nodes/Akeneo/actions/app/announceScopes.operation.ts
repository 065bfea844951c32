import { AkeneoApp } from '../../../../lib/akeneo/app/app';
import { scopesOf } from '../../../../lib/akeneo/app/scopes';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { InputError } from '../../../../lib/errors';
import type { ItemOperation } from '../../../shared/actions/operation';
import { SCOPE_OPTIONS } from '../../scopes';

export const announceScopes: ItemOperation<AkeneoClient> = {
	name: 'Announce Scopes',
	value: 'announceScopes',
	action: 'Announce new scopes of app',
	description:
		"Tell Akeneo that the app asks for other scopes, so that it notifies the app's managers",
	fields: [
		{
			displayName: 'Scopes',
			name: 'scopes',
			type: 'multiOptions',
			options: SCOPE_OPTIONS,
			default: [],
			description:
				"All that the app asks for from now on, not only the new ones. When empty, the credential's 'Scopes'.",
		},
	],
	async execute(item, client) {
		const scopes = scopesOf(item.parameter('scopes'));
		// Akeneo would drop a misspelt scope and still answer "Ok".
		const unknown = scopes.find((scope) => !SCOPE_OPTIONS.some(({ value }) => value === scope));
		if (unknown) {
			throw new InputError(
				`Akeneo has no scope "${unknown}"`,
				"Choose from the list under 'Scopes', or use names such as write_products.",
			);
		}
		return new AkeneoApp(client).announceScopes(scopes.length > 0 ? scopes : undefined);
	},
};
