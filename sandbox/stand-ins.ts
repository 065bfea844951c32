import { startAkeneo } from './akeneo';
import { startMagento } from './magento';

export const MAGENTO_VERSIONS = ['2.4.4', '2.4.6', '2.4.8'] as const;

export interface StandInOptions {
	catalogDir?: string;
	magentoVersion?: (typeof MAGENTO_VERSIONS)[number];
}

/** The credential types of the stand-ins, each with the field that holds the server's address. */
export const ADDRESS_FIELDS = { akeneoConnectionApi: 'pimUrl', magentoIntegrationApi: 'storeUrl' };

export type CredentialType = keyof typeof ADDRESS_FIELDS;
export type CredentialData = Record<CredentialType, object>;

export interface StandIns {
	akeneo: Awaited<ReturnType<typeof startAkeneo>>;
	magento: Awaited<ReturnType<typeof startMagento>>;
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
	return {
		akeneo,
		magento,
		credentials: {
			akeneoConnectionApi: akeneo.credentials,
			magentoIntegrationApi: magento.credentials,
		},
		async close() {
			await Promise.all([akeneo.close(), magento.close()]);
		},
	};
}
