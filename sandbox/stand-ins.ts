import { startAkeneo } from './akeneo';
import { startMagento } from './magento';
import { startOro } from './oro';
import { structureFor } from './oro/seed/from-pim';

export const MAGENTO_VERSIONS = ['2.4.4', '2.4.6', '2.4.8'] as const;

export interface StandInOptions {
	catalogDir?: string;
	magentoVersion?: (typeof MAGENTO_VERSIONS)[number];
}

/** The credential types of the stand-ins, each with the field that holds the server's address. */
export const ADDRESS_FIELDS = {
	akeneoConnectionApi: 'pimUrl',
	akeneoAppOAuth2Api: 'pimUrl',
	magentoIntegrationApi: 'storeUrl',
	oroCommerceOAuth2Api: 'baseUrl',
};

export type CredentialType = keyof typeof ADDRESS_FIELDS;
export type CredentialData = Record<CredentialType, object>;

export interface StandIns {
	akeneo: Awaited<ReturnType<typeof startAkeneo>>;
	magento: Awaited<ReturnType<typeof startMagento>>;
	oro: Awaited<ReturnType<typeof startOro>>;
	/** Ready for n8n, keyed by credential type. */
	credentials: CredentialData;
	close(): Promise<void>;
}

const APP_SCOPES = [
	'delete_products',
	'write_catalog_structure',
	'write_attribute_options',
	'write_categories',
	'write_channel_settings',
	'read_channel_localization',
	'write_association_types',
];

/** An app that a PIM user has already connected. Its URLs are the PIM's own, for want of an n8n yet. */
function connectedApp({ apps, credentials }: StandIns['akeneo']): object {
	const { pimUrl, eventPlatformUrl } = credentials;
	const app = apps.register({ activateUrl: pimUrl, callbackUrl: pimUrl }).connect(APP_SCOPES);
	const oauthTokenData = {
		access_token: app.accessToken(),
		token_type: 'bearer',
		scope: APP_SCOPES.join(' '),
	};
	return {
		pimUrl,
		eventPlatformUrl,
		clientId: app.clientId,
		appSecret: app.appSecret,
		scopes: APP_SCOPES,
		oauthTokenData,
	};
}

/** Starts every stand-in on a free loopback port. */
export async function startStandIns({
	catalogDir,
	magentoVersion,
}: StandInOptions = {}): Promise<StandIns> {
	// Akeneo goes first: it can refuse the catalog, and nothing is then left running.
	const akeneo = await startAkeneo({ catalogDir });
	const magento = await startMagento({ version: magentoVersion });
	const oro = await startOro({ structure: structureFor(akeneo) });
	return {
		akeneo,
		magento,
		oro,
		credentials: {
			akeneoConnectionApi: akeneo.credentials,
			akeneoAppOAuth2Api: connectedApp(akeneo),
			magentoIntegrationApi: magento.credentials,
			oroCommerceOAuth2Api: oro.credentials,
		},
		async close() {
			await Promise.all([akeneo.close(), magento.close(), oro.close()]);
		},
	};
}
