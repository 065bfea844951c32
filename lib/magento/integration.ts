import { InputError } from '../errors';
import type { MagentoKeys, Signing } from './signer';

export interface MagentoIntegration extends Signing {
	storeUrl: string;
}

const KEY_FIELDS: Array<[key: keyof MagentoKeys, label: string]> = [
	['consumerKey', 'Consumer Key'],
	['consumerSecret', 'Consumer Secret'],
	['accessToken', 'Access Token'],
	['accessTokenSecret', 'Access Token Secret'],
];

export const secretsOf = (keys: MagentoKeys): string[] => KEY_FIELDS.map(([key]) => keys[key]);

/** The credential cannot demand them, since an activation may fill them in later. */
export function requireKeys(keys: MagentoKeys): void {
	const empty = KEY_FIELDS.filter(([key]) => !keys[key]).map(([, label]) => `'${label}'`);
	if (empty.length === 0) return;
	throw new InputError(
		`The Magento credential has no ${empty.join(', ')}`,
		'Copy the four values from System > Extensions > Integrations in Magento, or activate the integration with the Magento Activation Trigger, which fills them in.',
	);
}
