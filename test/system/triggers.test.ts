import { json } from '../../sandbox/kit/server';
import { placeOrder } from '../../sandbox/magento/sales';
import type { Workflow } from '../../sandbox/n8n/client';
import { useEditor } from './support/browser';
import { refuseOneProduct, skusIn } from './support/magento';
import { chain, eventually, exampleWorkflow, useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const n8n = useN8n();
const standIns = useStandIns();

const WAIT_MS = 30_000;
/** n8n refuses a schedule under a minute, but takes several of a minute each. */
const pollTimes = {
	item: [0, 10, 20, 30, 40, 50].map((second) => ({
		mode: 'custom',
		cronExpression: `${second} * * * * *`,
	})),
};

/** Saves the workflow with the stand-ins' credentials, and these changes to its trigger. */
async function load(definition, triggerParameters = {}) {
	const credentials = [];
	for (const [type, data] of Object.entries(standIns.credentials))
		credentials.push(await n8n.createCredential(type, data));
	Object.assign(definition.nodes[0].parameters, triggerParameters);
	return n8n.createWorkflow(definition, credentials);
}

const published: Workflow[] = [];
async function publish(workflow) {
	published.push(workflow);
	await n8n.publish(workflow);
}
afterEach(() => Promise.all(published.splice(0).map((workflow) => n8n.unpublish(workflow))));

/** Publishes a polling workflow, and waits until its first poll has marked where history ends. */
async function startPolling(definition) {
	const workflow = await load(definition, { pollTimes });
	await publish(workflow);
	await eventually(async () => {
		const { staticData } = await n8n.rest('GET', `/workflows/${workflow.id}`);
		expect(JSON.stringify(staticData)).toContain('"poll"');
	}, WAIT_MS);
	return workflow;
}

/** The one execution that the workflow is expected to have, once it has ended well. */
async function onlyRunOf(workflow) {
	const executions = await eventually(async () => {
		const ended = await n8n.executions(workflow);
		expect(ended).not.toEqual([]);
		return ended;
	}, WAIT_MS);
	expect(executions.map(({ status, error }) => error?.message ?? status)).toEqual(['success']);
	return executions[0].nodes;
}

describe('an edit in Akeneo arrives in Magento, and no other product does,', () => {
	const name = 'Matelas d’été 1/2';

	async function expectEditToArrive(workflow) {
		const values = { name: [{ locale: 'en_US', scope: null, data: name }] };
		expect(standIns.akeneo.admin('PATCH', '/products/MAT-FOAM', { values }).status).toBe(204);

		const nodes = await onlyRunOf(workflow);

		expect(nodes['Catalog Sync'].outputs[0]).toMatchObject([{ mode: 'input', failed: 0 }]);
		expect(await skusIn(standIns.magento)).toEqual(['MAT-FOAM']);
		const held = await standIns.magento.admin('GET', '/rest/all/V1/products/MAT-FOAM');
		expect(held.body.name).toBe(name);
	}

	test('through the Event Platform, where unpublishing leaves no subscription', async () => {
		const { eventPlatform } = standIns.akeneo;
		const workflow = await load(exampleWorkflow('akeneo-events-to-magento'));
		await n8n.publish(workflow);
		await eventually(() => expect(eventPlatform.subscriptions).toHaveLength(1), WAIT_MS);

		await expectEditToArrive(workflow);

		await n8n.unpublish(workflow);
		await eventually(() => {
			expect(eventPlatform.subscriptions).toEqual([]);
			expect(eventPlatform.subscribers).toEqual([]);
		}, WAIT_MS);
	});

	test('through the Events API', async () => {
		const { eventsApi, eventPlatform } = standIns.akeneo;
		const example = exampleWorkflow('akeneo-events-to-magento');
		const workflow = await load(example, { source: 'eventsApi' });
		const url = n8n.webhookUrl(workflow);
		await publish(workflow);
		await eventually(async () => expect(await eventsApi.test(url)).toBe(200), WAIT_MS);
		eventsApi.subscribe(url);

		await expectEditToArrive(workflow);

		expect(eventPlatform.requests).toEqual([]);
	});

	test('by polling', async () => {
		await expectEditToArrive(await startPolling(exampleWorkflow('akeneo-polling-to-magento')));
	});
});

test("an edit of a model brings its variants, with the app's credential too", async () => {
	const { admin, eventPlatform } = standIns.akeneo;
	// Without it, publishing would call Akeneo's own platform.
	expect(standIns.credentials.akeneoAppOAuth2Api.eventPlatformUrl).toBe(eventPlatform.url);
	const example = exampleWorkflow('akeneo-events-to-magento');
	example.nodes[0].credentials = { akeneoAppOAuth2Api: { id: null, name: 'Akeneo' } };
	const workflow = await load(example, { authentication: 'app' });
	await publish(workflow);
	await eventually(() => expect(eventPlatform.subscriptions).toHaveLength(1), WAIT_MS);
	const { code } = admin('GET', '/product-models').body._embedded.items.find(
		({ parent }) => !parent,
	);

	const values = { name: [{ locale: 'en_US', scope: null, data: 'Renamed' }] };
	expect(admin('PATCH', `/product-models/${code}`, { values }).status).toBe(204);

	await onlyRunOf(workflow);
	const { body } = await standIns.magento.admin('GET', `/rest/all/V1/products/${code}`);
	expect(body).toMatchObject({ name: 'Renamed', type_id: 'configurable' });
	expect(body.extension_attributes.configurable_product_links.length).toBeGreaterThan(0);
});

test('a new Magento order arrives as an item, and an earlier one does not', async () => {
	const { admin, state } = standIns.magento;
	const extension_attributes = { stock_item: { qty: 100, is_in_stock: true } };
	const product = { sku: 'MUG', name: 'Mug', price: 10, status: 1, attribute_set_id: 4 };
	await admin('POST', '/rest/all/V1/products', { product: { ...product, extension_attributes } });
	placeOrder(state, { items: { MUG: 1 }, email: 'earlier@example.com' });
	const workflow = await startPolling(exampleWorkflow('new-magento-orders'));

	const { incrementId } = placeOrder(state, { items: { MUG: 3 }, email: 'new@example.com' });

	expect((await onlyRunOf(workflow))['Replace With Your Own Step'].outputs[0]).toMatchObject([
		{ event: 'created', increment_id: incrementId, customer_email: 'new@example.com' },
	]);
});

test('an edit of an Oro product arrives as an item', async () => {
	const { admin } = standIns.oro;
	await (
		await loadSync(n8n, standIns.credentials, 'oro')
	)();
	const [{ id }] = admin('GET', '/products?filter[sku]=MAT-FOAM').body.data;
	// Oro's times are whole seconds, and the edit must not share one with the sync.
	standIns.oro.clockOffsetMs += 5000;
	const credentials = [{ type: 'oroCommerceOAuth2Api', id: '', name: '' }];
	const workflow = await startPolling(chain({ type: 'oroCommerceTrigger', credentials }));

	const data = { type: 'products', id, attributes: { status: 'disabled' } };
	expect(admin('PATCH', `/products/${id}`, { data }).status).toBe(200);

	expect((await onlyRunOf(workflow)).oroCommerceTrigger.outputs[0]).toMatchObject([
		{ event: 'updated', sku: 'MAT-FOAM', status: 'disabled' },
	]);
});

describe('the nightly sync', () => {
	async function passedOn() {
		const { error, nodes } = await n8n.run(await load(exampleWorkflow('nightly-sync')));
		expect(error).toBeUndefined();
		return nodes['Replace With Mail or Chat']?.runs[0].data.main[0];
	}

	test('fills the store, and passes on nothing when all went well', async () => {
		expect(await passedOn()).toBeUndefined();
		expect(await skusIn(standIns.magento)).toContain('MAT-FOAM');
	});

	test('passes on the summary and the report when a product failed', async () => {
		refuseOneProduct(standIns.magento, 'No room for it.');

		expect(await passedOn()).toMatchObject([
			{ json: { failed: 1 }, binary: { report: { mimeType: 'text/html' } } },
		]);
	});

	test('passes on the error when the run broke off', async () => {
		standIns.magento.intercept(() => json(401, { message: 'The consumer key has expired.' }));

		expect(await passedOn()).toMatchObject([{ json: { error: expect.stringMatching(/Magento/) } }]);
	});
});

describe('the spreadsheet example', () => {
	const editor = useEditor(n8n);

	test('writes the rows of an upload, skips empty ones, and reports a refused one', async () => {
		const rows = [
			'\uFEFFsku;family;name-en_US;price-EUR',
			'MUG-TIN;camping_gear;Tin Mug;12,50',
			';;;',
			'',
			' ; ; ;',
			'MUG-ODD;no_such_family;Odd Mug;1',
			'MAT-FOAM;;Matelas d’été;',
		];
		const workflow = await load(exampleWorkflow('spreadsheet-to-akeneo'));
		const form = `${n8n.url}/form/${workflow.nodes[0].webhookId}`;
		await publish(workflow);
		await eventually(async () => {
			const withoutLogin = await fetch(form, { method: 'POST', body: new FormData() });
			expect(withoutLogin.status).toBe(401);
		}, WAIT_MS);

		const { page } = editor;
		await page.goto(form);
		await page.getByRole('button', { name: 'Allow access' }).click();
		const buffer = Buffer.from(rows.join('\r\n'));
		await page
			.locator('input[type=file]')
			.setInputFiles({ name: 'products.csv', mimeType: 'text/csv', buffer });
		await page.getByRole('button', { name: 'Submit' }).click();

		expect((await onlyRunOf(workflow))['Create or Update Products'].outputs[0]).toMatchObject([
			{ identifier: 'MUG-TIN', status: 'created' },
			{ error: expect.stringContaining('no_such_family') },
			{ identifier: 'MAT-FOAM', status: 'updated' },
		]);
		const held = (sku) => standIns.akeneo.admin('GET', `/products/${sku}`).body;
		expect(held('MUG-TIN').values.price[0].data).toEqual([{ amount: '12.50', currency: 'EUR' }]);
		expect(held('MAT-FOAM').family).toBe('camping_gear');
		expect(held('MAT-FOAM').values.name).toContainEqual(
			expect.objectContaining({ locale: 'en_US', data: 'Matelas d’été' }),
		);
	});
});
