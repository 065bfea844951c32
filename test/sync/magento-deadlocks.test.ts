import { resolve } from 'node:path';
import { differencesInMagento } from '../../qualify/sync/check';
import { json } from '../../sandbox/kit/server';
import { deadlockOverlappingSaves } from '../../sandbox/magento/deadlocks';
import { getFromMagento } from './random/stores';
import { useSync } from './sync.support';

const CATALOG = resolve(__dirname, '../../sandbox/catalog');
const world = useSync('magento');

test('a save that loses a deadlock arrives, whatever Magento calls the fault', async () => {
	world.shop.intercept(deadlockOverlappingSaves());
	const { summary, problems, writes } = await world.sync();
	expect(writes.filter(({ status }) => status === 400).length).toBeGreaterThan(3);
	expect(problems.filter(({ level }) => level === 'failure')).toEqual([]);
	expect(summary).toMatchObject({ created: 29, failed: 0 });
	expect((await differencesInMagento(CATALOG, getFromMagento(world.shop))).differences).toEqual([]);
}, 60_000);

test('a product that is refused on its own too fails after two saves, and the others arrive', async () => {
	const isMat = ({ method, body }: any) => method === 'POST' && body.includes('"sku":"MAT-FOAM"');
	world.shop.intercept((request: any, proceed: any) =>
		isMat(request) ? json(400, { message: 'No mats here.' }) : proceed(),
	);
	const { summary, problems, writes } = await world.sync();
	expect(summary).toMatchObject({ created: 28, failed: 1 });
	expect(problems).toContainEqual(
		expect.objectContaining({ sku: 'MAT-FOAM', cause: expect.stringContaining('No mats here.') }),
	);
	expect(writes.filter(isMat)).toHaveLength(2);
});
