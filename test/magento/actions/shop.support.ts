import { startMagento } from '../../../sandbox/magento';
import type { MagentoOptions } from '../../../sandbox/magento';
import { useAction } from '../../support/actions';
import { checkAgainstOpenApi } from '../../support/openapi';

/** A fresh store for each test, and the node that is connected to it. */
export function useShop(options?: MagentoOptions) {
	const store: any = {};
	beforeEach(async () => {
		Object.setPrototypeOf(store, await startMagento(options));
		checkAgainstOpenApi(store, 'magento');
	});
	afterEach(() => store.close());
	const action = useAction('magento', () => ({ magentoIntegrationApi: store.credentials }));
	return {
		...action,
		store,
		/** What the store holds at a route below /V1. */
		held: (path: string, view = 'all') => store.admin('GET', `/rest/${view}/V1${path}`).body,
		writes: () => store.requests.filter(({ method }) => method !== 'GET'),
		failure: async (name: string, parameters: object) =>
			(await action.attempt(name, parameters)).error?.message,
		pick: async (name: string, parameters = {}, ...rest: unknown[]) =>
			(await action.method('listSearch', name, parameters, ...rest)).results,
	};
}

export const valueOf = (record, code: string) =>
	record.custom_attributes.find(({ attribute_code }) => attribute_code === code)?.value;
