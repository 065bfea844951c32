import type { N8n } from '../../../sandbox/n8n';
import { startStandIns } from '../../../sandbox/stand-ins';
import type { CredentialData, StandInOptions, StandIns } from '../../../sandbox/stand-ins';
import { exampleWorkflow } from './n8n';

/** Fresh stand-ins for each test of the enclosing file or `describe`. */
export function useStandIns(options?: StandInOptions): StandIns {
	const standIns = {} as StandIns;
	beforeEach(async () => void Object.assign(standIns, await startStandIns(options)));
	afterEach(() => standIns.close?.());
	return standIns;
}

/** Loads the shipped sync workflow with these credentials, and gives the function that runs it. */
export async function loadSync(n8n: N8n, data: CredentialData, store = 'magento') {
	const credentials = [];
	for (const [type, fields] of Object.entries(data)) {
		credentials.push(await n8n.createCredential(type, fields));
	}
	const workflow = await n8n.createWorkflow(exampleWorkflow(`akeneo-to-${store}`), credentials);

	return async () => {
		const { nodes, error } = await n8n.run(workflow);
		const [[summary] = [], problems = []] = nodes['Catalog Sync']?.outputs ?? [];
		return { summary, problems, error };
	};
}
