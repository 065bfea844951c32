import type { INodeParameters } from 'n8n-workflow';

import type { AkeneoStandIn } from '../sandbox/akeneo';
import type { MagentoStandIn } from '../sandbox/magento';
import type { N8n } from '../sandbox/n8n';
import type { Credential, Workflow } from '../sandbox/n8n/client';
import { PACKAGE_NAME } from '../sandbox/n8n/package';
import type { OroStandIn } from '../sandbox/oro';

export interface Step {
	name: string;
	type: string;
	typeVersion: number;
	parameters: INodeParameters;
	credentials?: Credential[];
}

export const SYNC_NODE = 'Catalog Sync';

export const builtIn = (
	name: string,
	type: string,
	typeVersion: number,
	parameters: INodeParameters = {},
): Step => ({ name, type: `n8n-nodes-base.${type}`, typeVersion, parameters });

export const MANUAL_TRIGGER = builtIn('Start', 'manualTrigger', 1);

/** Saves a workflow whose steps run one after the other. */
export function saveChain(n8n: N8n, steps: Step[]): Promise<Workflow> {
	const links = steps
		.slice(1)
		.map(({ name }, index) => [
			steps[index].name,
			{ main: [[{ node: name, type: 'main', index: 0 }]] },
		]);
	return n8n.createWorkflow({
		name: steps.map(({ name }) => name).join(' > '),
		nodes: steps.map(({ credentials = [], ...step }, index) => ({
			...step,
			id: `node-${index}`,
			position: [index * 240, 0],
			credentials: Object.fromEntries(
				credentials.map(({ type, id, name }) => [type, { id, name }]),
			),
		})),
		connections: Object.fromEntries(links),
	});
}

/** The hand-wired workflows assign no categories, so the sync is compared without them. */
export const SAME_FIELDS = { options: { categories: false } };

export async function saveSync(
	n8n: N8n,
	servers: { pim: AkeneoStandIn; store: MagentoStandIn | OroStandIn },
	parameters: INodeParameters,
	trigger = MANUAL_TRIGGER,
): Promise<Workflow> {
	const storeType =
		parameters.store === 'oroCommerce' ? 'oroCommerceOAuth2Api' : 'magentoIntegrationApi';
	const credentials = [
		await n8n.createCredential('akeneoConnectionApi', servers.pim.credentials),
		await n8n.createCredential(storeType, servers.store.credentials),
	];
	const type = `${PACKAGE_NAME}.catalogSync`;
	return saveChain(n8n, [
		trigger,
		{ name: SYNC_NODE, type, typeVersion: 1, parameters, credentials },
	]);
}
