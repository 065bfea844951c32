import { startAkeneo } from '../../sandbox/akeneo';
import { startMagento } from '../../sandbox/magento';
import { conditions, useAction } from '../support/actions';
import { runNode } from '../support/workflow';
import { heldIn } from './held.support';
import { value } from './sync.support';

let pim: any;
let shop: any;
afterEach(() => Promise.all([pim.close(), shop.close()]));

// The catalog dates from winter, when London's times have no offset that could give the fault away.
test('a summer change is found on a London server that mislabels its times', async () => {
	[pim, shop] = await Promise.all([startAkeneo({ timeZone: 'Europe/London' }), startMagento()]);
	pim.state.mislabelsTimes = true;
	pim.clock.advance(Date.parse('2026-07-01T12:00:00Z') - pim.clock.now());
	const credentials = {
		akeneoConnectionApi: { ...pim.credentials },
		magentoIntegrationApi: shop.credentials,
	};
	const setup = {
		type: 'catalogSync',
		parameters: { mode: 'changes' },
		credentials,
		staticData: {},
	};
	await runNode(setup);
	pim.admin('PATCH', '/products/MAT-FOAM', { values: { material: value('Cork') } });

	expect((await runNode(setup)).json[0].mode).toBe('changes');
	expect(heldIn('magento', shop, 'MAT-FOAM').material).toBe('Cork');
	const since = conditions({ field: 'updated', operator: '>=', value: '2026-07-01T11:59:00Z' });
	const listed = await useAction('akeneo', () => credentials).run('product.getAll', since);
	expect(listed.map(({ identifier }) => identifier)).toEqual(['MAT-FOAM']);
});
