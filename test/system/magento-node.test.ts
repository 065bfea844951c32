import { PACKAGE_NAME } from '../../sandbox/n8n/package';
import { useStores } from '../magento/auth.support';
import { chain, manualTrigger, useN8n } from './support/n8n';
import { inNodeMenu } from './support/node-menu';

const n8n = useN8n();
const startStore = useStores();

const byId = (value) => ({ __rl: true, mode: 'id', value });

async function connect() {
	const store = await startStore({ version: '2.4.6' });
	const storeUrl = `${store.url}/`;
	const credential = await n8n.createCredential('magentoIntegrationApi', {
		...store.credentials,
		storeUrl,
	});
	const step = (name, parameters, more = {}) => ({
		type: 'magento',
		name,
		parameters,
		credentials: [credential],
		...more,
	});
	return { store, credential, step };
}

test('writes a category, lists it, and offers it in a picker', async () => {
	const { store, credential, step } = await connect();
	const resource = 'category';
	const storeLabels = { labels: [{ storeView: byId('fr'), label: 'Rouge' }] };
	const workflow = chain(
		manualTrigger,
		step('Option', {
			resource: 'attributeOption',
			operation: 'create',
			attribute: byId('color'),
			label: 'Red',
			storeLabels,
		}),
		step('Create', { resource, operation: 'create', name: 'Men' }),
		step('List', { resource, operation: 'getAll', returnAll: true }),
	);

	const { nodes, error } = await n8n.run(await n8n.createWorkflow(workflow));

	expect(error).toBeUndefined();
	expect(store.admin('GET', '/rest/fr/V1/products/attributes/color/options').body).toContainEqual(
		expect.objectContaining({ label: 'Rouge' }),
	);
	expect(nodes.List.outputs[0].at(-1)).toMatchObject({ id: 3, name: 'Men', url_key: 'men' });
	const picked = await n8n.rest('POST', '/dynamic-node-parameters/resource-locator-results', {
		nodeTypeAndVersion: { name: `${PACKAGE_NAME}.magento`, version: 1 },
		path: 'parameters.category',
		methodName: 'searchCategories',
		filter: 'men',
		currentNodeParameters: { resource, operation: 'get' },
		credentials: { magentoIntegrationApi: { id: credential.id, name: credential.name } },
	});
	expect(picked).toMatchObject({ results: [{ name: 'Default Category / Men', value: '3' }] });
});

test('sends a failed item to the error output', async () => {
	const { step } = await connect();
	const parameters = {
		resource: 'order',
		operation: 'cancel',
		order: { ...byId('000000009'), mode: 'number' },
	};
	const workflow = chain(
		manualTrigger,
		step('Cancel', parameters, { onError: 'continueErrorOutput' }),
	);

	const { nodes } = await n8n.run(await n8n.createWorkflow(workflow));

	expect(nodes.Cancel.outputs).toMatchObject([
		[],
		[{ error: 'No order has the number "000000009"', details: { order: '000000009' } }],
	]);
});

test('tests the credential on the catalog', async () => {
	const { store, credential } = await connect();

	expect(await n8n.testCredential(credential)).toMatchObject({ status: 'OK' });
	expect(store.requests.at(-1)?.path).toBe('/rest/all/V1/products');
});

test("is offered as an AI tool, under another name than n8n's own node", async () => {
	expect((await inNodeMenu(n8n, 'magento')).displayName).toBe('Magento (PIM Commerce)');
	expect((await inNodeMenu(n8n, 'magentoTool')).outputs).toEqual(['ai_tool']);
});
