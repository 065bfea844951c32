import type { INodeParameters } from 'n8n-workflow';

import type { AkeneoStandIn } from '../sandbox/akeneo';
import type { MagentoStandIn } from '../sandbox/magento';
import type { N8n } from '../sandbox/n8n';
import { chain, manualTrigger } from '../sandbox/n8n/chain';
import type { Workflow } from '../sandbox/n8n/client';
import type { OroStandIn } from '../sandbox/oro';

export const SYNC_NODE = 'Catalog Sync';

/** The hand-wired workflows assign no categories, so the sync is compared without them. */
export const SAME_FIELDS = { options: { categories: false } };

export async function saveSync(
	n8n: N8n,
	servers: { pim: AkeneoStandIn; store: MagentoStandIn | OroStandIn },
	parameters: INodeParameters,
	trigger = manualTrigger,
): Promise<Workflow> {
	const storeType =
		parameters.store === 'oroCommerce' ? 'oroCommerceOAuth2Api' : 'magentoIntegrationApi';
	const credentials = [
		await n8n.createCredential('akeneoConnectionApi', servers.pim.credentials),
		await n8n.createCredential(storeType, servers.store.credentials),
	];
	const sync = { name: SYNC_NODE, type: 'catalogSync', parameters, credentials };
	return n8n.createWorkflow(chain(trigger, sync));
}
