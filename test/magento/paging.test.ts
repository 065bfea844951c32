import { collect } from '../../lib/collections';
import { TWELVE_SKUS, addProducts, clientOf, useStores } from './auth.support';

const startStore = useStores();

test.each([
	[5, 3],
	[6, 2],
	[11, 2],
	[12, 1],
	[13, 1],
])('twelve products in pages of %i come once each, in %i requests', async (pageSize, requests) => {
	const store = await startStore();
	addProducts(store, ...TWELVE_SKUS);

	const products = await collect(
		clientOf(store).pages<{ sku: string }>({ path: '/V1/products', search: { pageSize } }),
	);

	expect(products.map(({ sku }) => sku).sort()).toEqual(TWELVE_SKUS.toSorted());
	expect(store.requests).toHaveLength(requests);
});
