import { HttpClient } from '../../../lib/http/client';
import { isWrite } from '../sync.support';
import { FAULTS } from './faults';
import { STORE_NAMES, useWorld } from './world';

const STORE_TITLES = { magento: 'Magento', oroCommerce: 'OroCommerce' };
/** About a dozen writes are under way when the run gives up, each with its attempts and look-ups. */
const REFUSALS_MAX = 200;
const isProductWrite = (request) => isWrite(request) && /\/products$/.test(request.path);

/** Gives only the chosen requests a short timeout, so that a slow machine fails no other. */
function timeOutQuickly(isChosen: (request) => boolean) {
	const prototype = HttpClient.prototype as any;
	const { toWire } = prototype;
	jest.spyOn(prototype, 'toWire').mockImplementation(function (this: unknown, request) {
		const wire = toWire.call(this, request);
		return isChosen(wire) ? Object.assign(wire, { timeoutMs: 200 }) : wire;
	});
}

afterEach(() => jest.restoreAllMocks());

describe.each(STORE_NAMES)('with %s', (storeName) => {
	const world = useWorld(storeName);

	test.each(['maintenance page', 'maintenance page with status 200', 'cut connection', '429'])(
		'a store that stays down (%s) ends the run soon, with one error and no state',
		async (fault) => {
			let refused = 0;
			let writes = 0;
			world.shop.intercept((request, proceed) => {
				if (isProductWrite(request)) writes++;
				if (writes < 3) return proceed();
				refused++;
				return FAULTS[fault](request, proceed);
			});
			const { error, summary } = await world.sync('changes');
			expect(error.message).toMatch(
				new RegExp(`^${STORE_TITLES[storeName]} (is not available|is too busy|did not answer)`),
			);
			expect(error.description).toMatch(/^(Check|Run again)/);
			expect(summary).toBeUndefined();
			expect(refused).toBeLessThan(REFUSALS_MAX);
			expect(JSON.stringify(world.staticData)).not.toContain('watermark');
		},
	);

	test('replies that never come cause no twin, whether or not the work was done', async () => {
		const silenced = { download: 0, products: 0 };
		const isChosen = ({ method, url }) =>
			(url.endsWith('/download') && silenced.download++ < 1) ||
			(method === 'POST' && /\/products(\?|$)/.test(url) && silenced.products++ < 2);
		timeOutQuickly((wire) => isChosen(wire) && !!(wire.headers['x-silence'] = 'yes'));
		let hung = 0;
		for (const server of [world.pim, world.shop]) {
			server.intercept(async (request, proceed) => {
				if (!request.headers['x-silence']) return proceed();
				if (hung++ % 2) await proceed();
				return 'hang';
			});
		}
		await world.syncCleanly('changes');
		expect(hung).toBeGreaterThan(0);
		await world.expectAsAfterCleanSync();
	});

	test('a link to a product that the store crashed on comes with that product', async () => {
		await world.syncCleanly('changes');
		world.editor.send('PATCH', '/products/LATE', { categories: ['camping'] });
		const associations = { SUBSTITUTION: { products: ['LATE'] } };
		world.editor.send('PATCH', '/products/MAT-FOAM', { associations });
		world.letTimePass();
		const stop = world.shop.intercept((request, proceed) =>
			isProductWrite(request) && request.body.includes('"sku":"LATE"')
				? FAULTS['500']()
				: proceed(),
		);
		expect((await world.sync('changes')).summary.failed).toBe(1);
		stop();
		expect((await world.syncCleanly('changes')).summary.mode).toBe('changes');
		expect((await world.shelf())['MAT-FOAM'].related).toEqual(['LATE']);
	});

	test.each(['500', 'maintenance page with status 200'])(
		'an image that could not be downloaded (%s) comes with the next run for changes',
		async (fault) => {
			world.letTimePass();
			const stop = world.pim.intercept((request, proceed) =>
				request.path.endsWith('/download') ? FAULTS[fault](request, proceed) : proceed(),
			);
			const { problems, error } = await world.sync('changes');
			stop();
			expect(error?.message ?? JSON.stringify(problems)).toMatch(/[Tt]he image \\?"/);
			await world.syncCleanly('changes');
			await world.expectAsAfterCleanSync();
			const { summary } = await world.syncCleanly('changes');
			expect(summary).toMatchObject({ mode: 'changes', unchanged: 0, updated: 0 });
		},
	);
});

describe('with oroCommerce alone', () => {
	const world = useWorld('oroCommerce');

	test.each(['productimages', 'relatedproducts'])(
		'a crash on %s is only a warning, and the next run for changes makes up for it',
		async (type) => {
			world.letTimePass();
			const stop = world.shop.intercept((request, proceed) =>
				isWrite(request) && request.path.endsWith(type) ? FAULTS['500']() : proceed(),
			);
			const { problems } = await world.syncCleanly('changes');
			stop();
			expect(JSON.stringify(problems)).toContain('could not process the request');
			expect((await world.syncCleanly('changes')).summary.mode).toBe('changes');
			await world.expectAsAfterCleanSync();
		},
	);
});
