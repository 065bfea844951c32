import { MagentoError } from '../rest/errors';
import { anything, int, object, pathOverride, routesFor, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { productPositions } from './present';

const route = routesFor('Magento_Catalog::categories');

const productLink = object('Catalog/Api/Data/CategoryProductLinkInterface', {
	sku: text,
	position: int,
	category_id: text,
	extension_attributes: anything,
});

function assign(link: Read<typeof productLink>, state: MagentoState): true {
	const { id } = state.categories.require(Number(link.category_id ?? 0));
	const product = state.products.require(link.sku ?? '');
	const others = product.categories.filter((other) => other.id !== id);
	const categories = [...others, { id, position: link.position ?? 0 }].sort((a, b) => a.id - b.id);
	state.products.put({ ...product, categories });
	return true;
}

export const categoryProductRoutes: Route[] = [
	route('GET /V1/categories/:categoryId/products', { categoryId: int }, (sent, { state }) =>
		[...productPositions(state.categories.require(sent.categoryId), state)]
			.sort(([a], [b]) => a - b)
			.map(([id, position]) => ({
				sku: state.products.byId(id)?.sku,
				position,
				category_id: String(sent.categoryId),
			})),
	),
	route('POST /V1/categories/:categoryId/products', { productLink }, (sent, { state }) =>
		assign(sent.productLink, state),
	),
	route('PUT /V1/categories/:categoryId/products', { productLink }, ({ productLink: link }, call) =>
		assign(
			{ ...link, category_id: pathOverride(call, 'categoryId') ?? link.category_id },
			call.state,
		),
	),
	route(
		'DELETE /V1/categories/:categoryId/products/:sku',
		{ categoryId: int, sku: text },
		({ categoryId, sku }, { state }) => {
			const { id } = state.categories.require(categoryId);
			const product = state.products.require(sku);
			const categories = product.categories.filter((other) => other.id !== id);
			if (categories.length === product.categories.length)
				throw new MagentoError(400, "The category doesn't contain the specified product.");
			state.products.put({ ...product, categories });
			return true;
		},
	),
];
