import { startAkeneo } from '../../../sandbox/akeneo';
import type { AkeneoOptions, AkeneoStandIn } from '../../../sandbox/akeneo';
import { useAction } from '../../support/actions';
import { checkAgainstOpenApi } from '../../support/openapi';

/** A fresh PIM for each test, and the Akeneo node on it. */
export function usePim(options?: AkeneoOptions) {
	const pim = {} as AkeneoStandIn;
	beforeEach(async () => {
		Object.assign(pim, await startAkeneo(options));
		checkAgainstOpenApi(pim, 'akeneo');
	});
	afterEach(() => pim.close());
	const action = useAction('akeneo', () => ({ akeneoConnectionApi: pim.credentials }));
	return {
		pim,
		...action,
		held: (path: string): any => pim.admin('GET', path).body,
		calls: (method: string) =>
			pim.requests.filter(
				(request) => request.method === method && request.path.includes('/rest/'),
			),
		/** One result for each row, failures included. */
		write: (name: string, items: object[], parameters = {}) =>
			action.run(name, parameters, { items, onError: 'continueRegularOutput' }),
	};
}

export const codes = (records: any[]) => records.map(({ code }) => code);

export const numbered = (count: number, prefix = 'c') =>
	Array.from({ length: count }, (_, index) => ({ code: prefix + String(index).padStart(3, '0') }));
