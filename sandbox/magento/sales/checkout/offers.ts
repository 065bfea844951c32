import { applyStock, mirrorStockToSource, presentStock } from '../../inventory/stock';
import type { Product } from '../../products/product';
import { MagentoError } from '../../rest/errors';
import type { MagentoState } from '../../state';
import type { StoreView } from '../../stores/store-views';
import { sumOf } from '../money';
import { qtyToShip } from '../orders/order';
import { salesOf } from '../records';

/** A product as a shopper finds it. Tier prices and configurable choices are not imitated. */
export interface Offer {
	productId: number;
	sku: string;
	name: string;
	type: string;
	virtual: boolean;
	price: number;
	regularPrice: number;
	weight?: number;
	salableQty: number;
}

/** An order reserves its goods, and only a shipment takes them, as with multi-source inventory. */
function salableQty(state: MagentoState, product: Product): number {
	const { manage_stock, backorders } = presentStock(product);
	if (!manage_stock) return Infinity;
	if (!product.stock.isInStock) return 0;
	if (backorders) return Infinity;
	const lines = salesOf(state).orders.flatMap((order) => order.lines);
	const reserved = sumOf(lines, (line) => (line.productId === product.id ? qtyToShip(line) : 0));
	return (product.stock.qty ?? 0) - reserved;
}

export function findOffer(state: MagentoState, store: StoreView, sku: string): Offer {
	const product = state.products.require(sku);
	const value = (code: string) => product.values.get(code, store.id);
	const salable = salableQty(state, product);
	if (value('status') === '2' || salable <= 0) {
		throw new MagentoError(400, 'Product that you are trying to add is not available.');
	}
	if (product.typeId === 'configurable') {
		throw new MagentoError(400, 'You need to choose options for your item.');
	}
	const today = state.timestamp().slice(0, 10);
	const day = (code: string) => value(code)?.slice(0, 10) ?? today;
	const isOnSale = day('special_from_date') <= today && today <= day('special_to_date');
	const regularPrice = Number(value('price') ?? 0);
	const weight = value('weight');
	return {
		productId: product.id,
		sku: product.sku,
		name: value('name') ?? '',
		type: product.typeId,
		virtual: ['virtual', 'downloadable'].includes(product.typeId),
		price: Math.min(regularPrice, Number((isOnSale && value('special_price')) || Infinity)),
		regularPrice,
		weight: weight === undefined ? undefined : Number(weight),
		salableQty: salable,
	};
}

export function takeFromStock(state: MagentoState, { productId }: Offer, qty: number): void {
	const product = state.products.byId(productId);
	if (!product || !presentStock(product).manage_stock) return;
	const draft = { ...product };
	applyStock(draft, { qty: (product.stock.qty ?? 0) - qty }, state);
	state.products.put(draft);
	mirrorStockToSource(draft, { is_in_stock: draft.stock.isInStock }, state);
}
