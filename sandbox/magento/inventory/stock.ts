import type { Product } from '../products/product';
import { noProductWithSku } from '../products/products';
import { anything, bool, float, int, object, routesFor, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Json, Route } from '../rest/route';
import type { MagentoState } from '../state';

const DEFAULT_SETTINGS = {
	is_qty_decimal: false,
	show_default_notification_message: false,
	use_config_min_qty: true,
	min_qty: 0,
	use_config_min_sale_qty: 1,
	min_sale_qty: 1,
	use_config_max_sale_qty: true,
	max_sale_qty: 10000,
	use_config_backorders: true,
	backorders: 0,
	use_config_notify_stock_qty: true,
	notify_stock_qty: 1,
	use_config_qty_increments: true,
	qty_increments: 0,
	use_config_enable_qty_inc: true,
	enable_qty_increments: false,
	use_config_manage_stock: true,
	manage_stock: true,
	low_stock_date: null,
	is_decimal_divided: false,
	stock_status_changed_auto: 0,
};

const settingReaders = Object.entries(DEFAULT_SETTINGS).map(([name, value]) => {
	if (value === null) return [name, text] as const;
	return [name, typeof value === 'boolean' ? bool : float] as const;
});

const fieldReaders = {
	item_id: int,
	product_id: int,
	stock_id: int,
	qty: float,
	is_in_stock: bool,
	extension_attributes: anything,
};

export const stockInput = object<typeof fieldReaders>(
	'CatalogInventory/Api/Data/StockItemInterface',
	{ ...Object.fromEntries(settingReaders), ...fieldReaders },
);

type StockInput = Read<typeof stockInput>;

function hasQuantity({ typeId }: Product): boolean {
	return ['simple', 'virtual', 'downloadable'].includes(typeId);
}

export function presentStock({ id, stock }: Product): Json {
	const settings = { ...DEFAULT_SETTINGS, ...stock.settings };
	return {
		item_id: id,
		product_id: id,
		stock_id: 1,
		qty: stock.qty,
		is_in_stock: stock.isInStock,
		...settings,
		manage_stock: settings.use_config_manage_stock || settings.manage_stock,
		backorders: settings.use_config_backorders ? 0 : settings.backorders,
	};
}

/** A product whose stock is managed and has run out is out of stock, whatever was sent. */
export function applyStock(
	draft: Product,
	sent: StockInput,
	state: MagentoState,
	flagsLowStock = true,
): void {
	const sentSettings = Object.entries(sent).filter(
		([name, value]) => name in DEFAULT_SETTINGS && value !== null,
	);
	const settings: Json = { ...draft.stock.settings, ...Object.fromEntries(sentSettings) };
	const qty = hasQuantity(draft) ? (sent.qty ?? draft.stock.qty) : 0;
	draft.stock = { qty, isInStock: sent.is_in_stock ?? draft.stock.isInStock, settings };
	const { manage_stock: managed, backorders } = presentStock(draft);
	if (!hasQuantity(draft) || !managed) return;
	const hasRunOut = (qty ?? 0) <= 0 && !backorders;
	if (hasRunOut) draft.stock.isInStock = false;
	if (!flagsLowStock) return;
	settings.low_stock_date = (qty ?? 0) < 1 ? state.timestamp() : null;
	settings.stock_status_changed_auto = Number(hasRunOut);
}

/** A new source item has status 1 unless the save says otherwise (seen on Magento 2.4.4). */
export function mirrorStockToSource(product: Product, sent: StockInput, state: MagentoState): void {
	if (!state.msi || !hasQuantity(product)) return;
	const status = Number(sent.is_in_stock ?? state.sourceItems.bySku(product.sku)?.status ?? 1);
	state.sourceItems.put({ sku: product.sku, quantity: product.stock.qty ?? 0, status });
}

function requireProduct(sku: string, state: MagentoState): Product {
	const product = state.products.bySku(sku);
	if (!product) throw noProductWithSku(sku);
	return product;
}

const route = routesFor('Magento_CatalogInventory::cataloginventory');

export const stockRoutes: Route[] = [
	route('GET /V1/stockItems/:productSku', { productSku: text }, ({ productSku }, { state }) =>
		presentStock(requireProduct(productSku, state)),
	),
	route('GET /V1/stockStatuses/:productSku', { productSku: text }, ({ productSku }, { state }) => {
		const product = requireProduct(productSku, state);
		return {
			product_id: product.id,
			stock_id: 1,
			qty: product.stock.qty ?? 0,
			stock_status: Number(product.stock.isInStock),
			stock_item: presentStock(product),
		};
	}),
	route(
		'PUT /V1/products/:productSku/stockItems/:itemId',
		{ productSku: text, stockItem: stockInput },
		({ productSku, stockItem }, { state }) => {
			const draft = { ...requireProduct(productSku, state) };
			applyStock(draft, stockItem, state);
			state.products.put(draft);
			mirrorStockToSource(draft, stockItem, state);
			return state.version === '2.4.4' ? draft.id : String(draft.id);
		},
	),
];
