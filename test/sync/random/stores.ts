import { startMagento } from '../../../sandbox/magento';
import { startOro } from '../../../sandbox/oro';
import { structureFor } from '../../../sandbox/oro/seed/from-pim';
import { addProduct } from '../../oro/actions/shop.support';
import { readMagento, readOro } from '../../../qualify/sync/check';

export const FOREIGN_SKU = 'THEIR-OWN';
export const MERCHANT_TEXT = 'Typed in by the merchant';

function ask(shop: any, method: string, path: string, body?: object) {
	const reply = shop.admin(method, path, body);
	if (reply.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(reply.body)}`);
	return reply.body;
}

export const getFromMagento = (shop: any) => async (path: string) =>
	ask(shop, 'GET', `/rest${path}`);
export const getFromOro = (shop: any) => async (path: string) => ask(shop, 'GET', path);

export const STORES = {
	magento: {
		credential: 'magentoIntegrationApi',
		options: {},
		unmappedField: 'meta_keyword',
		/** Given the PIM as it is at the start, this starts any number of equal, empty stores. */
		starter: () => () => startMagento(),
		read: async (shop: any) => (await readMagento(getFromMagento(shop))).shelf,
		addForeign(shop: any) {
			const product = { sku: FOREIGN_SKU, name: 'Camp Lantern', price: 5, attribute_set_id: 4 };
			ask(shop, 'POST', '/rest/all/V1/products', { product });
		},
		setUnmapped(shop: any, sku: string) {
			const custom_attributes = [{ attribute_code: 'meta_keyword', value: MERCHANT_TEXT }];
			ask(shop, 'PUT', `/rest/all/V1/products/${sku}`, { product: { custom_attributes } });
		},
	},
	oroCommerce: {
		credential: 'oroCommerceOAuth2Api',
		options: { markerAttribute: 'akeneo_id' },
		unmappedField: 'loose',
		starter(pim: any) {
			const structure = structureFor(pim);
			return () => startOro({ structure });
		},
		read: async (shop: any) => (await readOro(getFromOro(shop))).shelf,
		addForeign: (shop: any) => addProduct(shop, FOREIGN_SKU),
		setUnmapped(shop: any, _sku: string, id: string) {
			const data = { type: 'products', id, attributes: { loose: MERCHANT_TEXT } };
			ask(shop, 'PATCH', `/products/${id}`, { data });
		},
	},
};
