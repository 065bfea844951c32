import { useStores } from '../magento/auth.support';
import { heldIn } from './held.support';
import { useSync } from './sync.support';

const run = useSync('magento');
const startStore = useStores();

test('a product joins the chosen website, and stays in the one that it had', async () => {
	const shop = await startStore({
		storeViews: [
			{ code: 'default', locale: 'en_US' },
			{ code: 'trade', locale: 'en_US', website: 'trade' },
		],
	});
	run.credentials.magentoIntegrationApi = shop.credentials;
	const websites = () => heldIn('magento', shop, 'MAT-FOAM').extension_attributes.website_ids;
	const trade = { options: { website: 'trade' } };
	await run.sync();
	expect(websites()).toEqual([1]);

	expect((await run.sync(trade)).summary).toMatchObject({ updated: 29, failed: 0 });

	expect(websites()).toEqual([1, 2]);
	for (const parameters of [trade, {}])
		expect((await run.sync(parameters)).summary.unchanged).toBe(29);
});
