import { AkeneoClient } from '../../lib/akeneo/client';
import { withPasswordGrant } from '../../lib/akeneo/password-grant';
import { AkeneoSource } from '../../lib/akeneo/sync/source';
import type { AkeneoSelection } from '../../lib/akeneo/sync/source';
import type { Product } from '../../lib/catalog/model';
import { collect } from '../../lib/collections';
import { sendWithFetch } from '../../lib/http/wire';
import type { Scope } from '../../lib/sync/ports';
import { startAkeneo } from '../../sandbox/akeneo';
import type { AkeneoOptions, AkeneoStandIn } from '../../sandbox/akeneo';
import { json } from '../../sandbox/kit/server';

export const skus = (products: Product[]) => products.map(({ sku }) => sku).sort();

export const named = (products: Product[], sku: string) =>
	products
		.flatMap((product) => [product, ...(product.model?.variants ?? [])])
		.find((product) => product.sku === sku)!;

export const value = (data: unknown, locale: string | null = null, scope: string | null = null) => [
	{ locale, scope, data },
];

/** A fresh PIM for each test, and the source on it. */
export function useSource(options?: AkeneoOptions) {
	const pim = {} as AkeneoStandIn;
	beforeEach(async () => void Object.assign(pim, await startAkeneo(options)));
	afterEach(() => pim.close());

	function open(selection?: AkeneoSelection) {
		const send = withPasswordGrant(sendWithFetch, pim.credentials);
		return new AkeneoSource(new AkeneoClient(pim.credentials.pimUrl, { send }), selection).open();
	}

	function edit(path: string, body?: object, method = 'PATCH') {
		const reply = pim.admin(method, path, body);
		if (reply.status >= 300) throw new Error(`${path}: ${JSON.stringify(reply.body)}`);
	}

	const held = (path: string): any => pim.admin('GET', path).body;

	return {
		pim,
		open,
		edit,
		held,
		read: async (selection?: AkeneoSelection, scope: Scope = {}) =>
			collect((await open(selection)).pages(scope)),
		addAttribute(code: string, type: string, more = {}) {
			edit(`/attributes/${code}`, { type, group: 'details', ...more });
			const { attributes } = held('/families/camping_gear');
			edit('/families/camping_gear', { attributes: [...attributes, code] });
		},
		/** Changes the JSON of the replies from a path. */
		rewrite: (path: RegExp, change: (text: string) => string) =>
			pim.intercept(async (request, proceed) => {
				const reply = await proceed();
				if (typeof reply === 'string' || !path.test(request.path)) return reply;
				return { ...reply, body: change(String(reply.body)) };
			}),
		/** Takes away what Akeneo documents as new in 7.0: UUIDs, `parent` lists and identifier lists. */
		beVersion6: () =>
			pim.intercept(async ({ path, query }, proceed) => {
				if (path.includes('/products-uuid'))
					return json(404, { code: 404, message: `No route found for "GET ${path}"` });
				const search: Record<string, any[]> = JSON.parse(query.get('search') ?? '{}');
				for (const property of ['parent', 'sku', 'identifier', 'uuid']) {
					const operator = search[property]?.[0].operator;
					if (operator && (operator !== '=' || path.endsWith('/product-models'))) {
						const message = `Filter on property "${property}" is not supported or does not support operator "${operator}"`;
						return json(422, { code: 422, message });
					}
				}
				const reply = await proceed();
				if (typeof reply === 'string' || !path.includes('/products')) return reply;
				return { ...reply, body: String(reply.body).replace(/"uuid":"[^"]*",/g, '') };
			}),
	};
}
