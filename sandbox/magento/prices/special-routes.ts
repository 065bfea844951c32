import { asDateTime, asDecimal } from '../eav/sql';
import type { ErrorDetail } from '../rest/errors';
import { anything, float, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { isPrice, priceRoute, productsOf, rowFault, writePrices } from './rows';

const specialPrice = object('Catalog/Api/Data/SpecialPriceInterface', {
	sku: text,
	price: float,
	store_id: int,
	price_from: text,
	price_to: text,
	extension_attributes: anything,
});
const prices = listOf(specialPrice);

type Row = Read<typeof specialPrice>;

function faultsOf(row: Row, state: MagentoState): ErrorDetail[] {
	const { sku, price, price_from: from, price_to: to } = row;
	const storeId = row.store_id ?? 0;
	const rowId = `SKU = ${sku}, Store ID: ${storeId}, Price From: ${from ?? ''}, Price To: ${to ?? ''}`;
	const faults: ErrorDetail[] = [];
	const fail = (problem: string, ...first: unknown[]): void =>
		void faults.push(rowFault(`${problem} Row ID: ${rowId}.`, ...first, sku, storeId, from, to));

	if (!state.products.bySku(sku ?? ''))
		fail("The product that was requested doesn't exist. Verify the product and try again.");
	if (!state.stores.byId(storeId)) fail('Requested store is not found.');
	else if (storeId !== 0) fail('Could not change non global Price when price scope is global.');
	if (!isPrice(price)) fail(`Invalid attribute Price = ${price ?? ''}.`, price);
	for (const [label, time] of Object.entries({ 'Price From': from, 'Price To': to }))
		if (time && asDateTime(time) !== time) fail(`Invalid attribute ${label} = .`, label);
	return faults;
}

function writeRows(rows: Row[], state: MagentoState, action: 'save' | 'delete'): ErrorDetail[] {
	return rows.flatMap((row) => {
		const faults = faultsOf(row, state);
		if (faults.length > 0) return faults;
		const changes = {
			special_price: asDecimal(row.price ?? 0),
			special_from_date: row.price_from,
			special_to_date: row.price_to,
		};
		writePrices(state.products.require(row.sku ?? ''), state, ({ values }) => {
			for (const [code, value] of Object.entries(changes))
				if (action === 'delete') values.set(code, 0, null);
				else if (value) values.set(code, 0, value);
		});
		return [];
	});
}

export const specialPriceRoutes: Route[] = [
	priceRoute('POST /V1/products/special-price', { prices }, (sent, { state }) =>
		writeRows(sent.prices, state, 'save'),
	),
	priceRoute('POST /V1/products/special-price-delete', { prices }, (sent, { state }) =>
		writeRows(sent.prices, state, 'delete'),
	),
	priceRoute('POST /V1/products/special-price-information', { skus: listOf(text) }, (sent, call) =>
		productsOf(sent.skus, call.state).flatMap(({ sku, values }) =>
			values.storesWith('special_price').map((storeId) => ({
				price: Number(values.get('special_price', storeId)),
				store_id: storeId,
				sku,
				price_from: values.get('special_from_date', storeId) ?? null,
				price_to: values.get('special_to_date', storeId) ?? null,
			})),
		),
	),
];
