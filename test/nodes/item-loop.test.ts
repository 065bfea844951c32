import { InputError } from '../../lib/errors';
import { HttpClient } from '../../lib/http/client';
import { NO_RETRY } from '../../lib/http/retry';
import { sendWithFetch } from '../../lib/http/wire';
import { MAGENTO } from '../../lib/magento/errors';
import { customCall } from '../../nodes/shared/actions/custom-call';
import { describeResources } from '../../nodes/shared/actions/describe';
import { runAction } from '../../nodes/shared/actions/run';
import { json, serve } from '../../sandbox/kit/server';
import type { StandInServer } from '../../sandbox/kit/server';
import { useAction } from '../support/actions';
import { nodeTypes } from '../support/workflow';

let server: StandInServer;
beforeEach(async () => {
	server = await serve(({ path }) =>
		path.endsWith('bad') ? json(400, { message: 'No' }) : json(200, { path }),
	);
});
afterEach(() => server.close());

const described = {
	name: '',
	action: '',
	description: '',
	fields: [{ displayName: 'SKU', name: 'sku', type: 'string', default: '' }],
};
function skuOf(item: any) {
	const sku = item.text('sku', 'SKU');
	item.about({ sku });
	return sku;
}
const resources: any[] = [
	{
		name: 'Thing',
		value: 'thing',
		operations: [
			{
				...described,
				value: 'one',
				execute: (item: any, { http }: any) => http.json({ path: `/${skuOf(item)}` }),
			},
			{
				...described,
				value: 'many',
				batchSize: 3,
				prepare: skuOf,
				async executeBatch(skus: string[], { http }: any) {
					await http.json({ path: `/${skus.join()}/` });
					return skus.map((sku) =>
						sku === 'bad' ? new InputError('No', 'Mend it.') : { path: `/shop/${sku}` },
					);
				},
			},
		],
	},
	customCall<any>({
		examplePath: '',
		pathDescription: '',
		send: (request, { http }) => http.json(request),
	}),
];
nodeTypes.looping = {
	description: {
		...nodeTypes.akeneo.description,
		name: 'looping',
		credentials: [],
		properties: describeResources(resources),
	},
	execute() {
		return runAction(this, resources, async () => ({
			http: new HttpClient(MAGENTO, `${server.url}/shop`, { send: sendWithFetch, retry: NO_RETRY }),
		}));
	},
};
const node = useAction('looping', () => ({}));
const bySku = { sku: '={{ $json.sku }}' };
const itemsOf = (...skus: unknown[]) => skus.map((sku) => ({ sku }));

describe.each(['thing.one', 'thing.many'])('%s', (operation) => {
	const items = itemsOf('a', 'bad', ' ', 7);
	const paired = (output: any[]) => output.map(({ pairedItem }) => pairedItem.item);

	test('stops at a failure, naming its item and SKU', async () => {
		const { error } = await node.attempt(operation, bySku, { items: items.slice(0, 2) });
		expect(error.message).toMatch(/No \[sku "bad"\]$/);
		expect(error.context.itemIndex).toBe(1);
	});

	test('continues, with one paired result for each item in order', async () => {
		const { outputs, json } = await node.attempt(operation, bySku, {
			items,
			onError: 'continueRegularOutput',
		});
		expect(paired(outputs[0])).toEqual([0, 1, 2, 3]);
		expect(json).toMatchObject([
			{ path: '/shop/a' },
			{ details: { sku: 'bad' } },
			{ error: "'SKU' is empty" },
			{ path: '/shop/7' },
		]);
	});

	test('sends failures to the error output, with their SKU', async () => {
		const { outputs } = await node.attempt(operation, bySku, {
			items,
			onError: 'continueErrorOutput',
		});
		expect(outputs.map(paired)).toEqual([
			[0, 3],
			[1, 2],
		]);
		expect(outputs[1][0].json.details.sku).toBe('bad');
	});

	test('gives up on a server that stays down, and still answers for every item', async () => {
		server.intercept(() => 'cut');
		const { json } = await node.attempt(operation, bySku, {
			items: itemsOf(...'abcdefghijklmno'),
			onError: 'continueRegularOutput',
		});
		expect(json.filter(({ error }) => error.includes('not available'))).toHaveLength(15);
		expect(server.requests).toHaveLength(3);
	});

	test('sends nothing more once cancelled', async () => {
		const cancel = new AbortController();
		server.intercept((_, proceed) => (cancel.abort(), proceed()));
		await node.attempt(operation, bySku, { items: itemsOf(...'abcdefg'), signal: cancel.signal });
		expect(server.requests).toHaveLength(1);
	});
});

describe("a custom call stays below the credential's address", () => {
	test('and takes a pasted address there', async () => {
		await node.run('customCall.send', {
			path: `${server.url}/shop/a b?x=1`,
			query: { parameters: [{ name: 'y', value: 'é&' }] },
		});
		expect(server.requests[0].target).toBe('/shop/a%20b?x=1&y=%C3%A9%26');
	});

	test.each([
		'http://127.0.0.1:1/shop/a',
		'//127.0.0.1:1/a',
		'\\\\127.0.0.1:1/a',
		'/../other',
		'/%2E%2e/other',
		'/.\t./other',
	])('and refuses %j', async (path) => {
		await expect(node.run('customCall.send', { path })).rejects.toThrow("'Path'");
		expect(server.requests).toEqual([]);
	});
});
