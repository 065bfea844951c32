import { startStandIns } from '../../sandbox/stand-ins';
import type { StandInOptions, StandIns } from '../../sandbox/stand-ins';
import { runNode } from '../support/workflow';
import type { NodeSetup } from '../support/workflow';

const STORE_CREDENTIALS = {
	magento: 'magentoIntegrationApi',
	oroCommerce: 'oroCommerceOAuth2Api',
} as const;

export { value } from '../../qualify/sync/pim-records';

/** Logging in and Magento's price lookups are POST requests that change nothing. */
export const isWrite = ({ method, path }: { method: string; path: string }) =>
	method !== 'GET' && !/(oauth2-token|-information)$/.test(path);

/**
 * Fresh stand-ins for each test. `sync` and `edit` can be destructured; `pim`, `shop` and
 * `credentials` change from test to test, so read them within one.
 */
export function useSync(store: keyof typeof STORE_CREDENTIALS, standInOptions?: StandInOptions) {
	let standIns: StandIns;
	let credentials: Record<string, any>;
	const shop = (): any => (store === 'magento' ? standIns.magento : standIns.oro);

	beforeEach(async () => {
		standIns = await startStandIns(standInOptions);
		credentials = Object.fromEntries(
			(['akeneoConnectionApi', STORE_CREDENTIALS[store]] as const).map((type) => [
				type,
				{ ...standIns.credentials[type] },
			]),
		);
	}, 60_000);
	afterEach(() => standIns.close());

	return {
		get standIns() {
			return standIns;
		},
		get pim() {
			return standIns.akeneo;
		},
		get shop() {
			return shop();
		},
		get credentials() {
			return credentials;
		},

		async sync(parameters: object = {}, setup: Partial<NodeSetup> = {}) {
			shop().clearLog();
			const { outputs, error, hints } = await runNode({
				type: 'catalogSync',
				parameters: { store, ...parameters },
				credentials,
				...setup,
			});
			const [summaries, problems, changes] = [0, 1, 2].map((output) =>
				(outputs[output] ?? []).map((item) => item.json),
			);
			const writes: any[] = shop().requests.filter(isWrite);
			return { summary: summaries[0], problems, changes, error, writes, outputs, hints };
		},

		/** Creates or changes a record in the PIM, and fails the test if the PIM refuses. */
		async edit(path: string, body: object) {
			const reply = await standIns.akeneo.admin('PATCH', path, body);
			if (reply.status >= 300)
				throw new Error(`The PIM refused ${path}: ${JSON.stringify(reply.body)}`);
		},
	};
}
