import { int, object, optional, pathOverride, routesFor, text } from '../rest/input';
import type { Json, Route, RouteCall } from '../rest/route';
import { deleteProduct } from './delete';
import { productInput } from './input';
import type { ProductInput } from './input';
import { presentProduct } from './present';
import { saveProduct } from './save';
import { searchProducts } from './search';

const route = routesFor('Magento_Catalog::products');

const repository = (method: string): Route['service'] => ({
	contract: 'Catalog/Api/ProductRepositoryInterface',
	implementation: 'Catalog/Model/ProductRepository/Interceptor',
	method,
});

const TYPES = ['Simple', 'Virtual', 'Bundle', 'Downloadable', 'Configurable', 'Grouped'];

function save(sent: ProductInput, call: RouteCall): Json {
	const { state, store } = call;
	const isPutOnKnown = 'sku' in call.params && (sent.id || state.products.bySku(call.params.sku));
	const product = saveProduct(sent, call);
	const reply = presentProduct(product, store.id, state, 'single');
	if (call.queued || isPutOnKnown) return reply;
	// Other saves leave these out if they are empty and were not sent (seen on Magento 2.4.4).
	if (!sent.product_links && product.links.length === 0) delete reply.product_links;
	if (!sent.tier_prices && product.tierPrices.length === 0) delete reply.tier_prices;
	return reply;
}

function changeWebsites(sku: string, change: (ids: number[]) => number[], call: RouteCall): true {
	const { id, websiteIds } = call.state.products.require(sku);
	saveProduct({ id, extension_attributes: { website_ids: change(websiteIds) } }, call);
	return true;
}

const productWebsiteLink = object('Catalog/Api/Data/ProductWebsiteLinkInterface', {
	sku: text,
	website_id: int,
});

export const productRoutes: Route[] = [
	route('GET /V1/products', {}, (_, call) => searchProducts(call)),
	route('GET /V1/products/types', {}, () =>
		TYPES.map((type) => ({ name: type.toLowerCase(), label: `${type} Product` })),
	),
	route('GET /V1/products/:sku', { sku: text, storeId: optional(int) }, (sent, { state, store }) =>
		presentProduct(state.products.require(sent.sku), sent.storeId ?? store.id, state, 'single'),
	),
	route(
		'POST /V1/products',
		{ product: productInput },
		({ product }, call) => save(product, call),
		repository('save'),
	),
	route(
		'PUT /V1/products/:sku',
		{ product: productInput },
		({ product }, call) =>
			save({ ...product, sku: pathOverride(call, 'sku') ?? product.sku }, call),
		repository('save'),
	),
	route(
		'DELETE /V1/products/:sku',
		{ sku: text },
		({ sku }, { state }) => deleteProduct(state.products.require(sku), state),
		repository('deleteById'),
	),
	route('POST /V1/products/:sku/websites', { productWebsiteLink }, (sent, call) => {
		const { sku, website_id: added } = sent.productWebsiteLink;
		return changeWebsites(sku ?? '', (ids) => [...ids, added ?? 0], call);
	}),
	route(
		'DELETE /V1/products/:sku/websites/:websiteId',
		{ sku: text, websiteId: int },
		(sent, call) =>
			changeWebsites(sent.sku, (ids) => ids.filter((id) => id !== sent.websiteId), call),
	),
];
