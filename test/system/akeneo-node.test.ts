import { PACKAGE_NAME } from '../../sandbox/n8n/package';
import { chain, manualTrigger, useN8n } from './support/n8n';
import { inNodeMenu } from './support/node-menu';
import { useStandIns } from './support/stand-ins';

const n8n = useN8n();
const standIns = useStandIns();
const type = 'akeneoConnectionApi';

const connect = () => n8n.createCredential(type, standIns.akeneo.credentials);

const rows = (list: object[]) => [
	{
		type: 'n8n-nodes-base.set',
		typeVersion: 3.4,
		parameters: { mode: 'raw', jsonOutput: JSON.stringify({ list }) },
	},
	{ type: 'n8n-nodes-base.splitOut', parameters: { fieldToSplitOut: 'list' } },
];

test('rows are written in bulk, a bad one takes the error output, and a list finds the others', async () => {
	const credentials = [await connect()];
	const workflow = chain(
		manualTrigger,
		...rows([
			{ code: 'sale', 'label-en_US': 'Sale' },
			{ code: 'lost', parent: 'nope' },
			{ code: 'winter_sale', parent: 'sale' },
		]),
		{
			type: 'akeneo',
			name: 'Write',
			parameters: { resource: 'category', operation: 'upsert' },
			onError: 'continueErrorOutput',
			credentials,
		},
		{
			type: 'akeneo',
			name: 'List',
			executeOnce: true,
			parameters: {
				resource: 'category',
				operation: 'getAll',
				returnAll: true,
				filters: {
					conditions: [{ field: 'parent', operator: 'EQUALS', value: '={{ $json.code }}' }],
				},
			},
			credentials,
		},
	);
	const { nodes } = await n8n.run(await n8n.createWorkflow(workflow));

	expect(nodes.Write.outputs).toMatchObject([
		[
			{ code: 'sale', status: 'created' },
			{ code: 'winter_sale', status: 'created' },
		],
		[{ error: expect.stringContaining('nope'), details: { code: 'lost' } }],
	]);
	expect(nodes.List.outputs[0]).toMatchObject([{ code: 'winter_sale', parent: 'sale' }]);
	expect(standIns.akeneo.admin('GET', '/categories/sale').body).toMatchObject({
		labels: { en_US: 'Sale' },
	});
});

test("the editor gets a dependent picker's list, and the mapper's fields", async () => {
	const { id, name } = await connect();
	const ask = (route: string, more: object) =>
		n8n.rest<any>('POST', `/dynamic-node-parameters/${route}`, {
			nodeTypeAndVersion: { name: `${PACKAGE_NAME}.akeneo`, version: 1 },
			credentials: { [type]: { id, name } },
			currentNodeParameters: {
				authentication: 'connection',
				resource: 'attributeOption',
				operation: 'update',
				attribute: { __rl: true, mode: 'id', value: 'color' },
			},
			...more,
		});

	const { results } = await ask('resource-locator-results', {
		path: 'parameters.attributeOption',
		methodName: 'attributeOptionSearch',
		filter: 'blue',
	});
	expect(results).toContainEqual({ name: 'Blue (blue)', value: 'blue' });
	const { fields } = await ask('resource-mapper-fields', {
		path: 'parameters.columns',
		methodName: 'structureColumns',
	});
	expect(fields.map((field) => field.id)).toEqual(['label-en_US', 'label-fr_FR', 'sort_order']);
});

test('the node is offered as an AI tool', async () => {
	expect((await inNodeMenu(n8n, 'akeneoTool')).outputs).toEqual(['ai_tool']);
});
