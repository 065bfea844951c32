import { MagentoError } from '../rest/errors';
import { listOf, routesFor, text } from '../rest/input';
import type { Route } from '../rest/route';
import { checkLinkType, LINK_TYPES, linkInput, presentLinks, resolveLinks } from './links';

const route = routesFor('Magento_Catalog::products');

export const linkRoutes: Route[] = [
	route('GET /V1/products/links/types', {}, () => LINK_TYPES),
	route('GET /V1/products/:sku/links/:type', { sku: text, type: text }, (sent, { state }) => {
		const links = presentLinks(state.products.require(sent.sku), state);
		checkLinkType(sent.type);
		return links.filter((link) => link.link_type === sent.type);
	}),
	route(
		'POST /V1/products/:sku/links',
		{ sku: text, items: listOf(linkInput) },
		({ sku, items }, { state }) => {
			for (const item of items) checkLinkType(item.link_type ?? '');
			const product = state.products.require(sku);
			const links = resolveLinks(items, product, state, product.links);
			state.products.put({ ...product, links, updatedAt: state.timestamp() });
			return true;
		},
	),
	route(
		'DELETE /V1/products/:sku/links/:type/:linkedProductSku',
		{ sku: text, type: text, linkedProductSku: text },
		({ sku, type, linkedProductSku }, { state }) => {
			const product = state.products.require(sku);
			const { id } = state.products.require(linkedProductSku);
			const links = product.links.filter((link) => link.type !== type || link.productId !== id);
			if (links.length === product.links.length)
				throw new MagentoError(404, "Product %1 doesn't have linked %2 as %3", [
					sku,
					linkedProductSku,
					type,
				]);
			state.products.put({ ...product, links });
			return true;
		},
	),
];
