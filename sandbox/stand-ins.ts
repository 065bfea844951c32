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
			magentoIntegrationApi: magento.credentials,
			oroCommerceOAuth2Api: oro.credentials,
		},
		async close() {
			await Promise.all([akeneo.close(), magento.close(), oro.close()]);
		},
	};
}
