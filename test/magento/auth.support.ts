import { NO_RETRY } from '../../lib/http/retry';
import { sendWithFetch } from '../../lib/http/wire';
import { MagentoClient } from '../../lib/magento/client';
import { startMagento } from '../../sandbox/magento';
import type { MagentoOptions, MagentoStandIn } from '../../sandbox/magento';

export const VERSIONS = ['2.4.4', '2.4.6', '2.4.8'] as const;

export const transport = { send: sendWithFetch, retry: NO_RETRY };

/** Gives a function that starts a store, which is closed after the test. */
export function useStores() {
	const stores: MagentoStandIn[] = [];
	afterEach(() => Promise.all(stores.splice(0).map((store) => store.close())));
	return async (options?: MagentoOptions) => {
		const store = await startMagento(options);
		stores.push(store);
		return store;
	};
}

export const clientOf = (store, changes = {}) =>
	new MagentoClient({ ...store.credentials, ...changes }, transport);

export function addProducts(store, ...skus: string[]) {
	for (const sku of skus) {
		const product = {
			sku,
			name: `Product ${Buffer.from(sku).toString('hex')}`,
			price: 1,
			attribute_set_id: 4,
		};
		expect(store.admin('POST', '/rest/all/V1/products', { product }).status).toBe(200);
	}
}

export const TWELVE_SKUS = Array.from({ length: 12 }, (_, index) => `S-${index}`);

export const failureOf = (promise: Promise<unknown>): Promise<any> =>
	promise.then(
		() => Promise.reject(new Error('It did not fail')),
		(error) => error,
	);
