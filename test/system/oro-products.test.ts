import { PACKAGE_NAME } from '../../sandbox/n8n/package';
import { startOro } from '../../sandbox/oro';
import { chain, manualTrigger, useN8n } from './support/n8n';

const TYPE = 'oroCommerceOAuth2Api';
const CSV = [
	'\ufeffsku,name,name-fr_FR,color,net_weight,variantFields,variants',
	'TEE,Tee,Maillot,,,color,"TEE-RED, TEE-BLUE"',
	'TEE-RED,Red tee,,Red,"12,50",,',
	'TEE-BLUE,Blue tee,,blue,,,',
].join('\r\n');

const n8n = useN8n();
let oro;
beforeEach(async () => void (oro = await startOro()));
afterEach(() => oro.close());

test('a CSV file becomes a configurable product, and a mapped field changes it', async () => {
	const node = {
		type: 'oroCommerce',
		credentials: [await n8n.createCredential(TYPE, oro.credentials)],
	};
	const { fields: schema } = await n8n.rest<any>(
		'POST',
		'/dynamic-node-parameters/resource-mapper-fields',
		{
			nodeTypeAndVersion: { name: `${PACKAGE_NAME}.oroCommerce`, version: 1 },
			path: 'parameters.columns',
			methodName: 'getProductColumns',
			currentNodeParameters: { resource: 'product', operation: 'update' },
			credentials: { [TYPE]: { id: node.credentials[0].id, name: node.credentials[0].name } },
		},
	);
	expect(schema).toContainEqual(expect.objectContaining({ id: 'organic', type: 'boolean' }));
	const jsonOutput = JSON.stringify({ file: Buffer.from(CSV).toString('base64') });
	const workflow = chain(
		manualTrigger,
		{ type: 'n8n-nodes-base.set', typeVersion: 3.4, parameters: { mode: 'raw', jsonOutput } },
		{
			type: 'n8n-nodes-base.convertToFile',
			typeVersion: 1.1,
			parameters: { operation: 'toBinary', sourceProperty: 'file', options: { fileName: 'a.csv' } },
		},
		{ type: 'n8n-nodes-base.extractFromFile', parameters: { operation: 'csv' } },
		{ ...node, name: 'Import', parameters: { operation: 'upsert' } },
		{
			...node,
			name: 'Change',
			parameters: {
				operation: 'update',
				product: { __rl: true, mode: 'id', value: '={{ $json.sku }}' },
				columns: { mappingMode: 'defineBelow', value: { organic: '={{ "yes" }}' }, schema },
			},
		},
	);

	const { nodes, error } = await n8n.run(await n8n.createWorkflow(workflow));

	expect(error).toBeUndefined();
	expect(nodes.Change.outputs[0][0]).toMatchObject({ outcome: 'updated', 'name-fr_FR': 'Maillot' });
	const [red] = oro.state.find('products', 'sku', 'TEE-RED');
	expect(red.values).toMatchObject({ color: 'red', net_weight: '12.5', organic: true });
	expect(oro.state.all('productvariantlinks')).toHaveLength(2);
});
