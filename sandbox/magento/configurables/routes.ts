import { presentProduct } from '../products/present';
import type { Product } from '../products/product';
import { MagentoError } from '../rest/errors';
import { int, routesFor, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { axisCodes, axisInput, checkDistinct, childrenOf, presentAxes, toAxis } from './axes';

const route = routesFor('Magento_Catalog::products');

function requireParent(sku: string, state: MagentoState): Product {
	const product = state.products.require(sku);
	if (product.typeId === 'configurable') return product;
	throw new MagentoError(400, 'This is implemented for the "%1" configurable product only.', [sku]);
}

function noSuchOption(): MagentoError {
	const message = "The option that was requested doesn't exist. Verify the entity and try again.";
	return new MagentoError(404, message);
}

function saveAxis(sku: string, option: Read<typeof axisInput>, state: MagentoState): string {
	const product = state.products.require(sku);
	const axis = toAxis(option, product, state);
	const axes = [...product.axes.filter(({ id }) => id !== axis.id), axis];
	state.products.put({ ...product, typeId: 'configurable', axes });
	return String(axis.id);
}

function addChild(parent: Product, child: Product, state: MagentoState): true {
	if (parent.childIds.includes(child.id))
		throw new MagentoError(400, 'The product is already attached.');
	if (parent.axes.length === 0)
		throw new MagentoError(400, "The parent product doesn't have configurable product options.");
	const codes = axisCodes(parent, state);
	const missing = codes.find((code) => child.values.get(code) === undefined);
	if (missing)
		throw new MagentoError(
			400,
			'The child product doesn\'t have the "%1" attribute value. Verify the value and try again.',
			[missing],
		);
	checkDistinct([...childrenOf(parent, state), child], codes, String);
	const childIds = [...parent.childIds, child.id].sort((a, b) => a - b);
	state.products.put({ ...parent, childIds, updatedAt: state.timestamp() });
	return true;
}

const bySku = { sku: text };
const byOption = { sku: text, id: int };
const withChild = { sku: text, childSku: text };
const withOption = { sku: text, option: axisInput };

export const configurableRoutes: Route[] = [
	route('GET /V1/configurable-products/:sku/children', bySku, ({ sku }, { state, store }) =>
		childrenOf(state.products.require(sku), state).map((child) => ({
			...presentProduct(child, store.id, state, 'listed'),
			extension_attributes: undefined,
			options: undefined,
			media_gallery_entries: undefined,
		})),
	),
	route('POST /V1/configurable-products/:sku/child', withChild, ({ sku, childSku }, { state }) =>
		addChild(state.products.require(sku), state.products.require(childSku), state),
	),
	route(
		'DELETE /V1/configurable-products/:sku/children/:childSku',
		withChild,
		(sent, { state }) => {
			const parent = requireParent(sent.sku, state);
			const childIds = parent.childIds.filter(
				(id) => id !== state.products.bySku(sent.childSku)?.id,
			);
			if (childIds.length === parent.childIds.length) throw noSuchOption();
			state.products.put({ ...parent, childIds, updatedAt: state.timestamp() });
			return true;
		},
	),
	route('GET /V1/configurable-products/:sku/options/all', bySku, ({ sku }, { state }) =>
		presentAxes(requireParent(sku, state), state),
	),
	route('GET /V1/configurable-products/:sku/options/:id', byOption, ({ sku, id }, { state }) => {
		const axis = presentAxes(requireParent(sku, state), state).find((one) => one.id === id);
		if (!axis) throw noSuchOption();
		return axis;
	}),
	route('POST /V1/configurable-products/:sku/options', withOption, ({ sku, option }, { state }) =>
		saveAxis(sku, option, state),
	),
	route(
		'PUT /V1/configurable-products/:sku/options/:id',
		withOption,
		({ sku, option }, { state }) => saveAxis(sku, option, state),
	),
	route('DELETE /V1/configurable-products/:sku/options/:id', byOption, ({ sku, id }, { state }) => {
		const parent = requireParent(sku, state);
		const axes = parent.axes.filter((axis) => axis.id !== id);
		if (axes.length === parent.axes.length) throw noSuchOption();
		state.products.put({ ...parent, axes, childIds: [] });
		return true;
	}),
];
