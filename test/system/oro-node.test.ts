import { PACKAGE_NAME } from '../../sandbox/n8n/package';
import { startOro } from '../../sandbox/oro';
import { chain, manualTrigger, useN8n } from './support/n8n';
import { inNodeMenu } from './support/node-menu';

const TYPE = 'oroCommerceOAuth2Api';
const NODE = `${PACKAGE_NAME}.oroCommerce`;
const byId = (value) => ({ __rl: true, mode: 'id', value });

const n8n = useN8n();
let oro;
beforeEach(async () => void (oro = await startOro()));
afterEach(() => oro.close());

const rows = (list) => ({
	type: 'n8n-nodes-base.set',
	typeVersion: 3.4,
	parameters: { mode: 'raw', jsonOutput: JSON.stringify({ list }) },
});
const split = { type: 'n8n-nodes-base.splitOut', parameters: { fieldToSplitOut: 'list' } };
const step = (credential, name, parameters = {}, more = {}) => {
	const [resource, operation] = name.split('.');
	return {
		name,
		type: 'oroCommerce',
		credentials: [credential],
		parameters: { resource, operation, ...parameters },
		...more,
	};
};
const run = async (...steps) => n8n.run(await n8n.createWorkflow(chain(manualTrigger, ...steps)));

test('prices are set in a batch and listed, and a bad item takes the error output', async () => {
	const credential = await n8n.createCredential(TYPE, oro.credentials);
	const good = Array.from({ length: 12 }, (_, n) => ({ sku: `SKU-${n}`, price: `${n},50` }));
	for (const { sku } of good) {
		const { id: product } = oro.state.create('products', { sku });
		const { id } = oro.state.create('productunitprecisions', { product, unit: 'item' });
		oro.state.update(oro.state.get('products', product), { primaryUnitPrecision: id });
	}
	const priceList = byId('Default Price List');

	const { nodes, error } = await run(
		rows([{ sku: 'GONE', price: 1 }, ...good]),
		split,
		step(
			credential,
			'price.set',
			{ priceList, sku: '={{ $json.sku }}', value: '={{ $json.price }}' },
			{ onError: 'continueErrorOutput' },
		),
		step(credential, 'price.getAll', { priceList, returnAll: true }, { executeOnce: true }),
	);

	expect(error).toBeUndefined();
	expect(oro.state.all('productprices').map(({ values }) => +values.value)).toEqual(
		good.map((_, n) => n + 0.5),
	);
	expect(oro.state.all('asyncoperations')).toHaveLength(1);
	expect(nodes['price.set'].outputs[1]).toMatchObject([
		{ error: expect.stringContaining('no product'), details: { sku: 'GONE' } },
	]);
	expect(nodes['price.getAll'].outputs[0]).toHaveLength(12);
});

test('a picker lists what Oro holds', async () => {
	const { id, name } = await n8n.createCredential(TYPE, oro.credentials);
	const found = await n8n.rest('POST', '/dynamic-node-parameters/resource-locator-results', {
		nodeTypeAndVersion: { name: NODE, version: 1 },
		path: 'parameters.category',
		methodName: 'searchCategories',
		filter: 'shirt',
		currentNodeParameters: { resource: 'category', operation: 'get' },
		credentials: { [TYPE]: { id, name } },
	});
	expect(found).toMatchObject({ results: [{ name: 'All Products / Shirts', value: '2' }] });
});

test('a dead refresh token asks the user to connect again', async () => {
	const application = oro.oauth.addApplication({ confidential: false });
	const credential = await n8n.createCredential(TYPE, {
		...oro.credentials,
		grantType: 'pkce',
		clientId: application.clientId,
		clientSecret: '',
		oauthTokenData: oro.oauth.issueTokens(application),
	});
	expect((await run(step(credential, 'unit.getAll'))).error).toBeUndefined();
	oro.oauth.revokeTokens();

	const execution = await run(step(credential, 'unit.getAll'));

	expect(execution.error).toMatchObject({
		message: expect.stringContaining('The refresh token is invalid'),
		description: expect.stringContaining('connect it again'),
	});
	for (const secret of oro.oauth.secrets()) expect(JSON.stringify(execution)).not.toContain(secret);
});

test('the node is offered as an AI tool', async () => {
	expect((await inNodeMenu(n8n, 'oroCommerceTool')).outputs).toEqual(['ai_tool']);
});
