import { asDecimal } from '../eav/sql';
import type { ErrorDetail } from '../rest/errors';
import { anything, float, int, listOf, object, text } from '../rest/input';
import type { Json, Route } from '../rest/route';
import type { MagentoState } from '../state';
import { isPrice, pricedProduct, priceRoute, productsOf, rowFault, writePrices } from './rows';

type Code = 'price' | 'cost';

interface Row extends Partial<Record<Code | 'store_id', number | null>> {
	sku?: string | null;
}

const row = { sku: text, store_id: int, extension_attributes: anything };
const basePrices = listOf(object('Catalog/Api/Data/BasePriceInterface', { ...row, price: float }));
const costs = listOf(object('Catalog/Api/Data/CostInterface', { ...row, cost: float }));
const skus = listOf(text);

function writeRow(code: Code, sent: Row, state: MagentoState): ErrorDetail[] {
	const invalid = 'Invalid attribute %fieldName = %fieldValue.';
	const { sku, [code]: value } = sent;
	const storeId = sent.store_id ?? 0;
	const product = pricedProduct(sku, state);
	const faults: ErrorDetail[] = [];
	if (!product) faults.push(rowFault(invalid, 'SKU', sku));
	if (!isPrice(value)) faults.push(rowFault(invalid, code === 'price' ? 'Price' : 'Cost', value));
	if (!state.stores.byId(storeId)) {
		const message = `Requested store is not found. Row ID: SKU = ${sku}, Store ID: ${storeId}.`;
		faults.push(rowFault(message, sku, storeId));
	}
	if (!product || !isPrice(value) || faults.length > 0) return faults;
	// Prices are global, yet 2.4.4 keeps a view's id and that view then shows its own price.
	const target = code === 'price' && state.atLeast('2.4.6') ? 0 : storeId;
	writePrices(product, state, ({ values }) => values.set(code, target, asDecimal(value)));
	return [];
}

function readRows(code: Code, wanted: string[], state: MagentoState): Json[] {
	return productsOf(wanted, state).flatMap(({ sku, values }) =>
		values
			.storesWith(code)
			.map((storeId) => ({ [code]: Number(values.get(code, storeId)), store_id: storeId, sku })),
	);
}

export const priceRoutes: Route[] = [
	priceRoute(
		'POST /V1/products/base-prices',
		{ prices: basePrices },
		({ prices }, { state }) => prices.flatMap((sent) => writeRow('price', sent, state)),
		{
			contract: 'Catalog/Api/BasePriceStorageInterface',
			implementation: 'Catalog/Model/Product/Price/BasePriceStorage',
			method: 'update',
		},
	),
	priceRoute('POST /V1/products/base-prices-information', { skus }, (sent, { state }) =>
		readRows('price', sent.skus, state),
	),
	priceRoute('POST /V1/products/cost', { prices: costs }, ({ prices }, { state }) =>
		prices.flatMap((sent) => writeRow('cost', sent, state)),
	),
	priceRoute('POST /V1/products/cost-information', { skus }, (sent, { state }) =>
		readRows('cost', sent.skus, state),
	),
	priceRoute('POST /V1/products/cost-delete', { skus }, (sent, { state }) => {
		for (const product of productsOf(sent.skus, state))
			writePrices(product, state, ({ values }) => values.removeEverywhere('cost'));
		return true;
	}),
];
