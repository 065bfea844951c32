import { NO_RETRY } from '../../lib/http/retry';
import { sendWithFetch } from '../../lib/http/wire';
import { MagentoClient } from '../../lib/magento/client';
import { prepareStructure } from '../../lib/magento/sync/structure';
import { Report } from '../../lib/sync/report';
import { startMagento } from '../../sandbox/magento';

const transport = { send: sendWithFetch, retry: { ...NO_RETRY, attempts: 3 } };

export const labels = (en_US?: string, fr_FR?: string) => ({ en_US, fr_FR });

export const field = (code: string, type = 'text', rest: object = {}) => ({
	code,
	source: code,
	type,
	labels: {},
	localizable: false,
	isAxis: false,
	chosen: false,
	createOnly: false,
	options: [],
	...rest,
});

export const option = (code: string, en?: string, fr?: string) => ({
	code,
	labels: labels(en, fr),
	sortOrder: 0,
});

export const category = (code: string, parent: string | null, en?: string, fr?: string) => ({
	code,
	parent,
	labels: labels(en, fr),
});

export const family = (code: string, label?: string, attributes: string[] = []) => ({
	code,
	labels: labels(label),
	attributes,
});

/** A fresh store for each test. */
export function useStructure(storeOptions: object = {}) {
	let shop: any;
	beforeEach(async () => (shop = await startMagento(storeOptions)));
	afterEach(() => shop.close());

	async function run(parts: object, { preview = false, ...settings }: any = {}) {
		const first = shop.requests.length;
		const report = new Report({ preview, mode: 'all' });
		const structure = await prepareStructure(
			new MagentoClient(shop.credentials, transport),
			{ locales: ['en_US', 'fr_FR'], currencies: ['USD'], fields: [], families: [], ...parts },
			{ preview, report, download: () => Promise.reject(new Error('No images here')) },
			settings,
		);
		const writes = shop.requests.slice(first).filter(({ method }: any) => method !== 'GET');
		return { structure, report, writes, problems: report.problems, changes: report.changes };
	}

	function admin(method: string, path: string, body?: object, view = 'all') {
		const reply = shop.admin(method, `/rest/${view}/V1${path}`, body);
		if (reply.status !== 200) throw new Error(`${path}: ${JSON.stringify(reply.body)}`);
		return reply.body;
	}
	const get = (path: string, view?: string) => admin('GET', path, undefined, view);

	return {
		get shop() {
			return shop;
		},
		run,
		admin,
		get,
		/** A preview, the run that it must foretell, and a run that must write nothing. */
		async sync(parts: object, settings: object = {}) {
			const preview = await run(parts, { ...settings, preview: true });
			const real = await run(parts, settings);
			const again = await run(parts, settings);
			expect(preview.writes).toEqual([]);
			expect(preview.changes).toEqual(real.changes);
			expect(again.writes).toEqual([]);
			expect(again.changes).toEqual([]);
			expect(preview.structure.signature).toBe(real.structure.signature);
			expect(again.structure.signature).toBe(real.structure.signature);
			return real;
		},
		attribute: (code: string) => get(`/products/attributes/${code}`),
		optionLabels: (code: string, view?: string) =>
			get(`/products/attributes/${code}/options`, view)
				.slice(1)
				.map(({ label }: any) => label),
		addAttribute: (attribute_code: string, frontend_input: string, rest: object = {}) =>
			admin('POST', '/products/attributes', {
				attribute: { attribute_code, frontend_input, default_frontend_label: 'Own', ...rest },
			}),
		sets: () => get('/products/attribute-sets/sets/list?searchCriteria[pageSize]=300').items,
		/** The name paths below the root. */
		tree(view?: string) {
			const paths = (node: any): string[] =>
				node.children_data.flatMap((child: any) => [
					child.name,
					...paths(child).map((path) => `${child.name}/${path}`),
				]);
			return paths(get('/categories?rootCategoryId=2', view)).sort();
		},
	};
}
