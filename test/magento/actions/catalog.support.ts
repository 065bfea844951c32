import { startMagento } from '../../../sandbox/magento';
import type { MagentoOptions, MagentoStandIn } from '../../../sandbox/magento';
import { byId, useAction } from '../../support/actions';
import { checkAgainstOpenApi } from '../../support/openapi';

export const CONTINUE = { onError: 'continueRegularOutput' } as const;
export const eachSku = { product: byId('={{ $json.sku }}') };

export const png = (content: string) =>
	Buffer.concat([
		Buffer.from('89504e470d0a1a0a0000000d494844520000000100000001', 'hex'),
		Buffer.from(content),
	]);

/** A fresh store for each test, set up and inspected past our own client. */
export function useCatalog(options: MagentoOptions = {}) {
	let magento: MagentoStandIn;
	beforeEach(async () => {
		magento = await startMagento(options);
		checkAgainstOpenApi(magento, 'magento');
	});
	afterEach(() => magento.close());

	function admin(method: string, path: string, body?: unknown, view = 'all'): any {
		const reply = magento.admin(method, `/rest/${view}/V1${path}`, body);
		if (reply.status !== 200) throw new Error(JSON.stringify(reply.body));
		return reply.body;
	}
	const save = (product: object, view?: string) => admin('POST', '/products', { product }, view);
	const custom = (values: object) =>
		Object.entries(values).map(([attribute_code, value]) => ({ attribute_code, value }));

	return {
		...useAction('magento', () => ({ magentoIntegrationApi: magento.credentials })),
		admin,
		save,
		custom,
		server: () => magento,
		writes: () => magento.requests.filter(({ method }) => method !== 'GET'),
		skus: () => admin('GET', '/products?searchCriteria=').items.map(({ sku }) => sku),
		/** With its custom attributes beside its own members. */
		held(sku: string, view?: string) {
			const product = admin('GET', `/products/${encodeURIComponent(sku)}`, undefined, view);
			const values = product.custom_attributes.map((one) => [one.attribute_code, one.value]);
			return { ...Object.fromEntries(values), ...product, ...product.extension_attributes };
		},
		addProduct: (sku: string, values: object = {}, members: object = {}) =>
			save({
				...{ sku, name: sku, price: 10, type_id: 'simple', attribute_set_id: 4, ...members },
				custom_attributes: custom(values),
			}),
		addCategory: (name: string, parent_id = 2) =>
			String(admin('POST', '/categories', { category: { name, parent_id, is_active: true } }).id),
		/** Adds it to the Default set, and gives its options' ids by label. */
		addAttribute(code: string, frontend_input: string, labels: string[] = []) {
			const attribute = { attribute_code: code, frontend_input, default_frontend_label: code };
			const { options: added } = admin('POST', '/products/attributes', {
				attribute: { ...attribute, scope: 'global', options: labels.map((label) => ({ label })) },
			});
			const place = { attributeSetId: 4, attributeGroupId: 7, sortOrder: 1 };
			admin('POST', '/products/attribute-sets/attributes', { ...place, attributeCode: code });
			return Object.fromEntries(added.map(({ label, value }) => [label, value]));
		},
	};
}
