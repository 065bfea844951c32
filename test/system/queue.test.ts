import { randomUUID } from 'node:crypto';
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CHECKOUT } from '../../sandbox/n8n/package';
import { differencesInMagento } from '../../qualify/sync/check';
import { skusIn } from './support/magento';
import { eventually, exampleWorkflow, useN8n } from './support/n8n';
import { useQueueServers } from './support/queue';
import { useStandIns } from './support/stand-ins';

const SLOTS_PER_WORKER = 2;

const env = useQueueServers();

/** The sandbox's catalog, and a product with no family. */
const catalogDir = mkdtempSync(join(tmpdir(), 'pim-commerce-catalog-'));
beforeAll(() => {
	cpSync(join(CHECKOUT, 'sandbox/catalog'), catalogDir, { recursive: true });
	const file = join(catalogDir, 'products.csv');
	const columns = readFileSync(file, 'utf8').split('\n')[0].split(';');
	const product = { sku: 'NO-FAMILY', categories: 'camping', enabled: '1' };
	appendFileSync(file, `${columns.map((column) => product[column] ?? '').join(';')}\n`);
});
afterAll(() => rmSync(catalogDir, { recursive: true }));

const startedBy = (worker) =>
	[...worker.log().matchAll(/Worker started execution (\d+)/g)].map(([, id]) => id);
const heldBy = (worker) =>
	startedBy(worker).filter((id) => !worker.log().includes(`Worker finished execution ${id} `));
const summaryOf = (execution, node) => execution.nodes[node].outputs[0][0];

/** An unpublished workflow's path answers 404 before n8n lets another workflow take it. */
const fanOutWithOwnPath = () =>
	JSON.parse(
		JSON.stringify(exampleWorkflow('fan-out-by-family')).replaceAll('sync-family', randomUUID()),
	);

/** The store saves products, but does not say so until it is released. */
function withholdReplies(magento) {
	const { promise: released, resolve: release } = Promise.withResolvers<void>();
	const attributeSets = new Set();
	magento.intercept(async ({ method, path, body }, proceed) => {
		const reply = await proceed();
		if (method === 'POST' && path.endsWith('/V1/products')) {
			attributeSets.add(JSON.parse(body.toString()).product.attribute_set_id);
			await released;
		}
		return reply;
	});
	return { attributeSets, release };
}

describe('the fan-out by family, in queue mode', () => {
	const n8n = useN8n({ env });
	const standIns = useStandIns({ catalogDir });
	let workers;
	let workflow;

	const get = async (path) => (await standIns.magento.admin('GET', `/rest${path}`)).body;
	async function expectTheCatalogInTheStore() {
		const { differences, compared } = await differencesInMagento(catalogDir, get);
		expect(differences).toEqual([]);
		expect(compared).toBeGreaterThan(100);
		const skus = await skusIn(standIns.magento);
		expect(skus).toContain('NO-FAMILY');
		expect(skus).toEqual([...new Set(skus)]);
	}

	beforeAll(async () => {
		workers = await Promise.all([1, 2].map(() => n8n.startWorker(SLOTS_PER_WORKER)));
	});

	beforeEach(async () => {
		const { akeneoConnectionApi, magentoIntegrationApi } = standIns.credentials;
		workflow = await n8n.createWorkflow(fanOutWithOwnPath(), [
			await n8n.createCredential('akeneoConnectionApi', akeneoConnectionApi),
			await n8n.createCredential('magentoIntegrationApi', magentoIntegrationApi),
			await n8n.createCredential('httpHeaderAuth', { name: 'X-Key', value: randomUUID() }),
		]);
		await n8n.publish(workflow);
		await eventually(async () => expect(await callWebhook()).not.toBe(404));
	});
	afterEach(() => n8n.unpublish(workflow));

	async function callWebhook(headers = {}) {
		const url = n8n.webhookUrl(workflow, 'On a Family');
		return (await fetch(url, { method: 'POST', headers: { connection: 'close', ...headers } }))
			.status;
	}

	test('starts nothing for a caller without the key', async () => {
		expect(await callWebhook()).toBe(403);
		expect(await callWebhook({ 'X-Key': 'wrong' })).toBe(403);
		expect(await n8n.executions(workflow)).toEqual([]);
	});

	test('fills an empty store in one run, with an execution for each family', async () => {
		const run = await n8n.run(workflow);

		const calls = (await n8n.executions(workflow)).filter(({ id }) => id !== run.id);
		expect([...calls, run].flatMap(({ error }) => error?.message ?? [])).toEqual([]);
		expect(calls.map((call) => summaryOf(call, 'On a Family').body.family).sort()).toEqual(
			run.nodes['List Families'].outputs[0].map(({ code }) => code).sort(),
		);
		const summaries = calls.map((call) => summaryOf(call, 'Sync Family'));
		for (const { structure } of summaries)
			for (const kind of ['category', 'attribute', 'family'])
				expect(structure[kind]).toMatchObject({ created: 0, updated: 0, failed: 0 });
		expect(summaryOf(run, 'Sync the Rest')).toMatchObject({ created: 1, failed: 0 });
		await expectTheCatalogInTheStore();
	});

	test('fails when a worker is killed amid its writes, and one more run sets the store right', async () => {
		const { attributeSets, release } = withholdReplies(standIns.magento);
		const firstRun = n8n.run(workflow);
		let victim;
		let lost;
		try {
			// The run itself takes one slot, so of two families being written, one is on the other worker.
			await eventually(() => {
				expect(attributeSets.size).toBeGreaterThanOrEqual(SLOTS_PER_WORKER);
				expect(workers.map((worker) => heldBy(worker).length)).toEqual([2, 2]);
			});
			const runId = String(Math.min(...workers.flatMap(heldBy).map(Number)));
			victim = workers.find((worker) => !heldBy(worker).includes(runId));
			lost = heldBy(victim);
			await victim.kill();
		} finally {
			release();
		}

		const first = await firstRun;
		expect(first.status).toBe('error');
		expect(first.nodes['Call Each Family'].error).toBeDefined();
		for (const id of lost) expect((await n8n.waitForExecution(id)).status).toMatch(/error|crashed/);
		const heldBefore = (await skusIn(standIns.magento)).length;

		const second = await n8n.run(workflow);

		expect(second.error).toBeUndefined();
		expect(summaryOf(second, 'Sync the Rest')).toMatchObject({ failed: 0 });
		expect((await skusIn(standIns.magento)).length).toBeGreaterThan(heldBefore);
		await expectTheCatalogInTheStore();
	});
});
