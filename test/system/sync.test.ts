import { differencesInMagento, differencesInOro } from '../../qualify/sync/check';
import { isWrite } from '../sync/sync.support';
import { describeWithShared, sharedPath } from '../support/shared-data';
import { refuseOneProduct, skusIn } from './support/magento';
import { chain, eventually, useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const n8n = useN8n();

describeWithShared("Akeneo's demo catalog", () => {
	const catalogDir = sharedPath('akeneo/data/icecat_demo_dev');
	const standIns = useStandIns({ catalogDir });

	test.each([
		['magento', '/rest', differencesInMagento],
		['oro', '', differencesInOro],
	] as const)(
		'arrives in %s as its CSV files have it, and a second run sends no write',
		async (store, api, differencesIn) => {
			const shop = standIns[store];
			const sync = await loadSync(n8n, standIns.credentials, store);

			const first = await sync();
			expect(first.error).toBeUndefined();
			expect(first.problems.filter(({ level }) => level === 'failure')).toEqual([]);
			expect(first.summary).toMatchObject({ created: 1288, updated: 0, failed: 0 });

			shop.clearLog();
			const second = await sync();
			expect(second.summary).toMatchObject({ created: 0, updated: 0, unchanged: 1288, failed: 0 });
			expect(shop.requests.length).toBeGreaterThan(0);
			expect(shop.requests.filter(isWrite)).toEqual([]);

			const { differences, compared } = await differencesIn(
				catalogDir,
				async (path) => (await shop.admin('GET', api + path)).body,
			);
			expect(differences).toEqual([]);
			expect(compared).toBeGreaterThan(10_000);
		},
		600_000,
	);
});

describe('the default catalog', () => {
	const standIns = useStandIns();

	test('a product that the store refuses fails alone, with its SKU and the reason', async () => {
		const refused = refuseOneProduct(standIns.magento, 'No room for it.');
		const sync = await loadSync(n8n, standIns.credentials);

		const { summary, problems } = await sync();

		const held = await skusIn(standIns.magento);
		expect(held.length).toBeGreaterThan(0);
		expect(held).not.toContain(refused.sku);
		expect(summary).toMatchObject({ created: held.length, failed: 1 });
		const reported = problems.filter((problem) =>
			JSON.stringify(problem).includes('No room for it.'),
		);
		expect(reported).toEqual([expect.objectContaining({ sku: refused.sku })]);
	});

	test('a published workflow remembers its last run, and then reads only changes', async () => {
		const credentials = [];
		for (const type of ['akeneoConnectionApi', 'magentoIntegrationApi'])
			credentials.push(await n8n.createCredential(type, standIns.credentials[type]));
		const workflow = await n8n.createWorkflow(
			chain(
				{
					type: 'n8n-nodes-base.webhook',
					typeVersion: 2,
					parameters: { path: 'sync', responseMode: 'lastNode' },
				},
				{ type: 'catalogSync', parameters: { mode: 'changes' }, credentials },
			),
		);
		await n8n.publish(workflow);
		const run = async () => {
			const reply = await fetch(`${n8n.url}/webhook/sync`);
			expect(reply.status).not.toBe(404);
			return reply.json();
		};

		const first = await eventually(run);
		expect((await n8n.executions(workflow))[0]?.error).toBeUndefined();
		expect(first).toMatchObject({ mode: 'all', failed: 0 });
		// n8n saves the static data after it has answered.
		await eventually(async () =>
			expect((await n8n.rest('GET', `/workflows/${workflow.id}`)).staticData).toBeTruthy(),
		);
		expect(await run()).toMatchObject({ mode: 'changes', created: 0, updated: 0 });
	});
});
