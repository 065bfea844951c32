import fc from 'fast-check';
import { startAkeneo } from '../../sandbox/akeneo';
import { json } from '../../sandbox/kit/server';
import { usePoll } from '../support/triggers';
import { runNode } from '../support/workflow';
import { TYPE, useApp } from './app.support';
import { useSource, value } from './source.support';

const MINUTE = 60_000;
const material = (name: string) => ({ values: { material: value(name) } });
const where = (field: string, operator: string, value: string) => ({
	filters: { conditions: [{ field, operator, value }] },
});
const told = (items: any[]) =>
	items.map(({ event, identifier, code }) => `${event} ${identifier ?? code}`).sort();

async function published(pim: any, parameters = {}) {
	const trigger = usePoll('akeneoTrigger', { akeneoConnectionApi: pim.credentials }, parameters);
	expect(await trigger.poll()).toEqual([]);
	return { ...trigger, news: async () => told(await trigger.poll()) };
}

describe.each([
	['UTC', ''],
	['Pacific/Auckland', ''],
	['America/New_York', 'that labels UTC as local time'],
	['Europe/London', ''],
	['Europe/London', 'that labels UTC as local time'],
	['Asia/Kolkata', 'of version 6.0'],
])('a server in %s %s, whose clock is far from ours', (timeZone, quirk) => {
	const { pim, edit, beVersion6 } = useSource({ timeZone });
	beforeEach(() => {
		pim.clock.set('2025-07-01T15:00:00Z');
		pim.state.mislabelsTimes = quirk.includes('labels');
		if (quirk.includes('6.0')) beVersion6();
	});

	test('gives each change once, and no history', async () => {
		edit('/products/MAT-FOAM', material('Cork'));
		const { news } = await published(pim);
		edit('/products/CAFE-SET', material('Cork'));
		edit('/products/NEW', {});
		expect(await news()).toEqual(['created NEW', 'updated CAFE-SET']);
		for (const minutes of [0, 10, 10]) {
			pim.clock.advance(minutes * MINUTE);
			expect(await news()).toEqual([]);
		}
	});

	test('gives the variants and sub-models of a changed model', async () => {
		const products = await published(pim);
		const models = await published(pim, { resource: 'productModel' });
		edit('/product-models/JACKET-SQUALL', material('Cork'));
		const items = await products.poll();
		expect(items.length).toBeGreaterThan(1);
		for (const item of items)
			expect(item).toMatchObject({
				parent: expect.stringMatching(/^JACKET-SQUALL-/),
				material: 'Cork',
			});
		const parents = new Set(['JACKET-SQUALL', ...items.map(({ parent }) => parent)]);
		expect(await models.news()).toEqual([...parents].map((code) => `updated ${code}`).sort());
		expect(await products.news()).toEqual([]);
	});

	test('gives new and changed categories as updated', async () => {
		const { news } = await published(pim, { resource: 'category' });
		edit('/categories/tents', { labels: { en_US: 'Shelters' } });
		edit('/categories/tarps', { parent: 'tents' });
		expect(await news()).toEqual(['updated tarps', 'updated tents']);
		expect(await news()).toEqual([]);
	});
});

describe('the Akeneo Trigger', () => {
	const { pim, edit } = useSource({ timeZone: 'Asia/Tokyo' });

	test.each([
		[{ event: 'created' }, ['created NEW']],
		[{ event: 'updated' }, ['updated BEANIE-KNIT', 'updated CAFE-SET']],
		[where('family', 'EQUALS', ' Apparel'), ['updated BEANIE-KNIT']],
		[where('created', '>=', '2025-01-01'), ['created NEW']],
		[
			{
				filterType: 'json',
				filterJson: JSON.stringify({
					family: [{ operator: 'IN', value: ['apparel'] }],
					updated: [{ operator: 'SINCE LAST N DAYS', value: 9000 }],
				}),
			},
			['updated BEANIE-KNIT'],
		],
	])('keeps to %j', async (parameters, expected) => {
		const { news } = await published(pim, parameters);
		edit('/products/NEW', {});
		for (const sku of ['BEANIE-KNIT', 'CAFE-SET']) edit(`/products/${sku}`, material('Cork'));
		expect(await news()).toEqual(expected);
	});

	test.each([
		['/products/TENT-RIDGE-2', material('Cork'), where('identifier', 'EQUALS', 'TENT-RIDGE-2')],
		[
			'/products/TENT-RIDGE-2',
			material('Cork'),
			{
				...where('identifier', 'EQUALS', 'TENT-RIDGE-2'),
				simplify: false,
				options: { channel: { mode: 'id', value: 'ecommerce' }, locales: ['fr_FR'], byUuid: true },
			},
		],
		[
			'/categories/tents',
			{ labels: { en_US: 'Shelters' } },
			{ resource: 'category', ...where('code', 'IN', 'tents') },
		],
	])('gives %s as Get Many does (%#)', async (path, change, parameters) => {
		const { poll } = await published(pim, parameters);
		edit(path, change);
		edit('/categories/tarps', { parent: 'tents' });
		const { json: items } = await runNode({
			type: 'akeneo',
			parameters: { resource: 'product', operation: 'getAll', ...parameters },
			credentials: { akeneoConnectionApi: pim.credentials },
		});
		expect(items).toHaveLength(1);
		expect(await poll()).toEqual([{ ...items[0], _links: undefined, event: 'updated' }]);
	});

	test('gives a product that has no identifier when asked to', async () => {
		const { poll } = await published(pim, { options: { byUuid: true } });
		const uuid = '25566245-55c3-42ce-86d9-8610ac459fa8';
		edit(`/products-uuid/${uuid}`, material('Cork'));
		expect(await poll()).toMatchObject([{ uuid, identifier: null, event: 'created' }]);
	});

	test('waits for a search index that lags', async () => {
		const { news } = await published(pim);
		pim.setIndexLag(3 * MINUTE);
		edit('/products/CAFE-SET', material('Cork'));
		pim.clock.advance(2 * MINUTE);
		expect(await news()).toEqual([]);
		pim.clock.advance(2 * MINUTE);
		expect(await news()).toEqual(['updated CAFE-SET']);
	});

	test.each([
		['product', '/products', {}, 'created'],
		['category', '/categories', { parent: 'tents' }, 'updated'],
	])('hands a %s burst out over polls and restarts', async (resource, path, body, event) => {
		const { news, restart } = await published(pim, { resource });
		const codes = Array.from({ length: 1150 }, (_, index) => `burst_${index}`);
		for (const code of codes) edit(`${path}/${code}`, body);
		pim.clock.advance(10 * MINUTE);
		const first = await news();
		expect(first).toHaveLength(1000);
		restart();
		if (resource === 'product') edit('/products/burst_0', undefined, 'DELETE');
		const all = [...first, ...(await news())].sort();
		expect(all).toEqual(codes.map((code) => `${event} ${code}`).sort());
		expect(await news()).toEqual([]);
	});

	test.each(['product', 'productModel', 'category'])(
		'shows a sample of an old %s in a test, and saves nothing',
		async (resource) => {
			const trigger = usePoll(
				'akeneoTrigger',
				{ akeneoConnectionApi: pim.credentials },
				{ resource },
			);
			expect(await trigger.test()).toHaveLength(3);
			expect(trigger.staticData()).toEqual({});
		},
	);

	test.each([
		[{ resource: 'category', event: 'created' }, 'does not tell a new category'],
		[where('colour_of_magic', 'EQUALS', 'x'), 'colour_of_magic'],
	])('refuses %j at publishing', async (parameters, message) => {
		await expect(published(pim, parameters)).rejects.toThrow(message);
	});
});

describe('with an app', () => {
	const site = useApp();

	test('the scope to read products is enough for raw products', async () => {
		const { poll } = usePoll(
			'akeneoTrigger',
			{ [TYPE]: site.connected(['read_products']) },
			{ authentication: 'app', simplify: false },
		);
		await poll();
		site.pim.admin('PATCH', '/products/CAFE-SET', material('Cork'));
		expect(told(await poll())).toEqual(['updated CAFE-SET']);
	});
});

test('no mix of edits, failed polls and restarts loses or repeats a change', async () => {
	const paths = ['/products/CAFE-SET', '/products/MAT-FOAM', '/product-models/FLASK'];
	const step = fc.oneof(
		fc.record({ edit: fc.constantFrom(...paths) }),
		fc.record({ waitSeconds: fc.constantFrom(1, 50, 290, 400, 3600) }),
		fc.record({ failAtCall: fc.integer({ min: 1, max: 7 }) }),
		fc.constantFrom({ poll: true }, { restart: true }),
	);
	const property = fc.asyncProperty(
		fc.array(step, { minLength: 10, maxLength: 16 }),
		fc.boolean(),
		async (steps: any[], mislabels) => {
			const pim = await startAkeneo({ timeZone: 'America/New_York' });
			try {
				// Ten minutes before the clocks go back.
				pim.clock.set('2025-11-02T05:50:00Z');
				pim.state.mislabelsTimes = mislabels;
				pim.setIndexLag(MINUTE);
				const trigger = await published(pim);
				const emitted: string[] = [];
				const latest = new Map<string, string>();
				const poll = async () => {
					for (const { identifier, material } of await trigger.poll())
						emitted.push(`${identifier} ${material}`);
				};
				for (const [index, step] of steps.entries()) {
					if (step.edit) {
						expect(pim.admin('PATCH', step.edit, material(`m${index}`)).status).toBe(204);
						latest.set(step.edit, `m${index}`);
					}
					if (step.waitSeconds) pim.clock.advance(step.waitSeconds * 1000);
					if (step.restart) trigger.restart();
					if (step.poll) await poll();
					if (step.failAtCall) {
						let calls = 0;
						const undo = pim.intercept((_, proceed) =>
							++calls === step.failAtCall ? json(403, { code: 403, message: 'No' }) : proceed(),
						);
						await poll().catch(() => expect(calls).toBeGreaterThanOrEqual(step.failAtCall));
						undo();
					}
				}
				pim.clock.advance(2 * MINUTE);
				await poll();

				const { body }: any = pim.admin('GET', '/products?limit=100');
				const expected = body._embedded.items.flatMap(({ identifier, parent }: any) => {
					const last = latest.get(parent ? `/product-models/${parent}` : `/products/${identifier}`);
					return last ? [`${identifier} ${last}`] : [];
				});
				expect(expected.length).toBeGreaterThanOrEqual(latest.size);
				expect(emitted).toEqual(expect.arrayContaining(expected));
				expect(new Set(emitted).size).toBe(emitted.length);
				expect(emitted.filter((entry) => !/ m\d+$/.test(entry))).toEqual([]);
			} finally {
				await pim.close();
			}
		},
	);
	await fc.assert(property, { seed: 6, numRuns: 12 });
}, 60_000);
