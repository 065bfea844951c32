import { signingSecretOf } from '../../lib/akeneo/events/platform-delivery';
import { signingSecret } from '../../nodes/OroCommerce/webhooks/secret';
import { startAkeneo } from '../../sandbox/akeneo';
import { json } from '../../sandbox/kit/server';
import { startMagento } from '../../sandbox/magento';
import { eventually } from '../../sandbox/n8n/eventually';
import { startOro } from '../../sandbox/oro';
import { structureFor } from '../../sandbox/oro/seed/from-pim';
import { apiBatch, apiHeaders, post } from '../akeneo/webhooks.support';
import { usePoll, useWebhook } from '../support/triggers';
import { runNode } from '../support/workflow';
import { heldIn } from '../sync/held.support';
import { value } from '../sync/sync.support';
import { RELEASES, recorded, recordedFolder } from './records.support';

/** State belongs to its servers' addresses, so these cannot be free ports. */
const PORTS = { akeneo: 18471, magento: 18472, oroCommerce: 18473 };
const HOUR_MS = 3_600_000;
const STORES = ['magento', 'oroCommerce'] as const;
const REFUSALS = {
	magento: { message: 'No' },
	oroCommerce: { errors: [{ status: '400', title: 'No', detail: 'No' }] },
};
const OPTIONS = { markerAttribute: { __rl: true, mode: 'id', value: 'akeneo_id' } };

describe.each(RELEASES)('what %s stored', (release) => {
	const catalogDir = recordedFolder(release, 'catalog', 'sandbox/catalog');
	const open: Array<{ close(): Promise<void> }> = [];
	let servers: any;
	let credentials: any;

	const closeAll = () => Promise.all(open.splice(0).map((server) => server.close()));

	async function startAfresh() {
		await closeAll();
		// Another run of the tests may have the ports for some seconds.
		const akeneo = await eventually(() => startAkeneo({ catalogDir, port: PORTS.akeneo }));
		const magento = await eventually(() => startMagento({ port: PORTS.magento }));
		const oroCommerce = await eventually(() =>
			startOro({ structure: structureFor(akeneo), port: PORTS.oroCommerce }),
		);
		open.push(akeneo, magento, oroCommerce);
		servers = { akeneo, magento, oroCommerce };
		credentials = {
			akeneoConnectionApi: { ...akeneo.credentials },
			magentoIntegrationApi: { ...magento.credentials },
			oroCommerceOAuth2Api: { ...oroCommerce.credentials },
		};
	}
	beforeEach(startAfresh);
	afterEach(closeAll);

	/** The servers then start anew, with their clocks past the time of the record. */
	async function stored(name: string, make: () => Promise<object>) {
		const { savedAt, ...record } = await recorded(release, name, async () => {
			const made = { savedAt: new Date(), ...(await make()) };
			await startAfresh();
			return made;
		});
		const offsetMs = Math.max(0, Date.parse(savedAt) + HOUR_MS - Date.now());
		servers.akeneo.clock.advance(offsetMs);
		servers.magento.clockOffsetMs = servers.oroCommerce.clockOffsetMs = offsetMs;
		return record;
	}

	async function sync(store: string, parameters: object = {}, staticData?: object) {
		const { json, error } = await runNode({
			type: 'catalogSync',
			parameters: { store, options: store === 'magento' ? {} : OPTIONS, ...parameters },
			credentials,
			staticData,
		});
		expect(error).toBeUndefined();
		return json[0];
	}

	const editInPim = () =>
		servers.akeneo.admin('PATCH', '/products/MAT-FOAM', { values: { material: value('Cork') } });

	test.each(STORES)('a sync to %s goes on from its watermark, and retries', async (store) => {
		const refuseOne = () =>
			servers[store].intercept(({ method, body }, proceed) =>
				method !== 'GET' && body.includes('"sku":"CAFE-SET"')
					? json(400, REFUSALS[store])
					: proceed(),
			);
		const { staticData } = await stored(`${store}.sync-state`, async () => {
			const staticData = {};
			refuseOne();
			await sync(store, { mode: 'changes' }, staticData);
			return { staticData };
		});
		const restore = refuseOne();
		await sync(store);
		restore();
		expect(heldIn(store, servers[store], 'CAFE-SET')).toBeUndefined();
		editInPim();

		expect(await sync(store, { mode: 'changes' }, staticData)).toMatchObject({
			mode: 'changes',
			created: 1,
			failed: 0,
		});
		expect(heldIn(store, servers[store], 'CAFE-SET')).toBeDefined();
		expect(heldIn(store, servers[store], 'MAT-FOAM').material).toBe('Cork');
	});

	test.each(STORES)('%s gets the marks by which its products are known again', async (store) => {
		await sync(store);
		const { akeneo_id, akeneo_sync, image } = heldIn(store, servers[store], 'TENT-RIDGE-2');
		expect(akeneo_id).toBeDefined();
		const marks = { akeneo_id, ...(store === 'magento' && { akeneo_sync, image }) };
		expect(marks).toEqual(await recorded(release, `${store}.marks`, () => marks));
	});

	test.each(['akeneo', ...STORES])('%sTrigger gives what changed since its poll', async (name) => {
		const type = `${name}Trigger`;
		const { staticData } = await stored(`${name}.poll-state`, async () => {
			const trigger = usePoll(type, credentials);
			await trigger.poll();
			return { staticData: trigger.staticData() };
		});
		if (name === 'akeneo') editInPim();
		else await sync(name);

		const items = await usePoll(type, credentials, {}, staticData).poll();
		expect(items.map(({ sku, identifier }) => sku ?? identifier)).toContain('MAT-FOAM');
	});

	test('a webhook trigger drops an event that it had then', async () => {
		async function deliver(body: string, staticData?: object) {
			const parameters = { source: 'eventsApi' };
			const hook = await useWebhook('akeneoWebhookTrigger', credentials, parameters, {
				staticData,
			});
			open.push(hook);
			const headers = apiHeaders(credentials.akeneoConnectionApi.eventSecret, body);
			expect((await post(hook.url, body, headers)).status).toBe(200);
			await hook.settled();
			return hook;
		}
		const { body, staticData } = await stored('deliveries', async () => {
			const body = apiBatch('product.updated');
			return { body, staticData: (await deliver(body)).staticData() };
		});

		expect((await deliver(body, staticData)).executions).toEqual([]);
		expect((await deliver(body)).executions).toHaveLength(1);
	});

	test('subscriptions keep the secrets that they were registered with', async () => {
		const ofOro = (credential: object) =>
			signingSecret({
				getCredentials: async () => credential,
				getWorkflowStaticData: () => ({ seed: 'seed' }),
				getNode: () => ({ webhookId: 'hook' }),
			} as any);
		const secrets = {
			eventPlatform: signingSecretOf('secret', 'hook'),
			oroConfidential: await ofOro({ clientId: 'id', clientSecret: 'secret' }),
			oroPublic: await ofOro({ clientId: 'id' }),
		};
		expect(secrets).toEqual(await recorded(release, 'derived-secrets', () => secrets));
	});
});
