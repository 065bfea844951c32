import { byId } from '../../support/actions';
import { runNode } from '../../support/workflow';
import { useShop } from './shop.support';

const { store, run, held, failure, pick } = useShop({
	storeViews: [
		{ code: 'uk', locale: 'en_GB' },
		{ code: 'de', locale: 'de_DE' },
	],
});

test('works in a shop that has no view called default', async () => {
	await run('category.create', { name: 'Men' });
	await run('customer.create', { email: 'ann@example.com', firstname: 'Ann', lastname: 'Lee' });

	expect([held('/categories/3').name, held('/customers/1').store_id]).toEqual(['Men', 1]);
	expect(await run('storeView.getAll')).toMatchObject([
		{ code: 'uk', website: 'base', root_category_id: 2, base_currency_code: 'USD' },
		{ code: 'de' },
	]);
	expect((await pick('searchStoreViews')).map(({ value }) => value)).toEqual(['all', 'uk', 'de']);
	expect(await pick('searchWebsites')).toMatchObject([{ value: 'base' }]);
});

test('takes a store address with a trailing slash', async () => {
	const credential = { ...store.credentials, storeUrl: `${store.url}/` };

	const { json: sets } = await runNode({
		type: 'magento',
		parameters: { resource: 'attributeSet', operation: 'getAll' },
		credentials: { magentoIntegrationApi: credential },
	});

	expect(sets).toMatchObject([{ attribute_set_name: 'Default' }]);
});

describe('a custom call', () => {
	test.each([
		['/V1/categories/2', 'all', '/rest/all/V1/categories/2'],
		['V1/categories/2', 'de', '/rest/de/V1/categories/2'],
		['/rest/V1/categories/2', 'all', '/rest/all/V1/categories/2'],
		['/rest/uk/V1/categories/2', 'de', '/rest/uk/V1/categories/2'],
	])('to %s in the view %s goes to %s', async (path, view, sent) => {
		expect(await run('customCall.send', { path, storeView: byId(view) })).toMatchObject([
			{ id: 2 },
		]);
		expect(store.requests.at(-1).path).toBe(sent);
	});

	test('writes', async () => {
		const body = '{"category": {"name": "Men", "parent_id": 2, "is_active": true}}';

		await run('customCall.send', { method: 'POST', path: `${store.url}/rest/V1/categories`, body });

		expect(held('/categories/3').name).toBe('Men');
	});

	test('stays within the REST API', async () => {
		expect(await failure('customCall.send', { path: '/oauth/token/request' })).toMatch(
			/not a REST route/,
		);
		expect(store.requests).toEqual([]);
	});
});
