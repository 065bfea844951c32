import type { TierPrice } from '../products/product';
import type { ErrorDetail } from '../rest/errors';
import { anything, float, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { isPrice, pricedProduct, priceRoute, productsOf, rowFault, writePrices } from './rows';
import { CUSTOMER_GROUPS, tierKey } from './tier-prices';

const tierPrice = object('Catalog/Api/Data/TierPriceInterface', {
	sku: text,
	price: float,
	price_type: text,
	website_id: int,
	customer_group: text,
	quantity: float,
	extension_attributes: anything,
});
const prices = listOf(tierPrice);

type Row = Read<typeof tierPrice>;

const ROW_ID =
	'Row ID: SKU = %SKU, Website ID: %websiteId, Customer Group: %customerGroup, Quantity: %qty.';

function groupIdOf({ customer_group: name }: Row): number | undefined {
	return [...CUSTOMER_GROUPS].find(([, known]) => known.toLowerCase() === name?.toLowerCase())?.[0];
}

function faultsOf(row: Row, state: MagentoState): ErrorDetail[] {
	const { sku, price, price_type: type, website_id: websiteId, quantity } = row;
	const faults: ErrorDetail[] = [];
	const fail = (problem: string, ...first: unknown[]): void =>
		void faults.push(
			rowFault(`${problem} ${ROW_ID}`, ...first, sku, websiteId, row.customer_group, quantity),
		);

	if (!pricedProduct(sku, state)) fail('Invalid attribute SKU = %SKU.');
	if (!isPrice(price) || (type === 'discount' && price > 100))
		fail('Invalid attribute Price = %price.', price);
	if (type !== 'fixed' && type !== 'discount')
		fail('Invalid attribute Price Type = %priceType.', type);
	if ((quantity ?? 0) < 1) fail('Invalid attribute Quantity = %qty.');
	if (!state.stores.hasWebsite(websiteId ?? 0)) fail('Invalid attribute Website ID = %websiteId.');
	if (groupIdOf(row) === undefined) fail('No such entity with Customer Group = %customerGroup.');
	return faults;
}

function writeRows(
	rows: Row[],
	state: MagentoState,
	action: 'merge' | 'replace' | 'delete',
): ErrorDetail[] {
	const touched = new Set<number>();
	return rows.flatMap((row) => {
		const faults = faultsOf(row, state);
		if (faults.length > 0) return faults;
		const tier: TierPrice = {
			groupId: groupIdOf(row) ?? 0,
			websiteId: row.website_id ?? 0,
			quantity: row.quantity ?? 0,
			value: row.price ?? 0,
			isDiscount: row.price_type === 'discount',
		};
		writePrices(state.products.require(row.sku ?? ''), state, (draft) => {
			const held = action === 'replace' && !touched.has(draft.id) ? [] : draft.tierPrices;
			const others = held.filter((other) => tierKey(other) !== tierKey(tier));
			draft.tierPrices = action === 'delete' ? others : [...others, tier];
			touched.add(draft.id);
		});
		return [];
	});
}

export const tierPriceRoutes: Route[] = [
	priceRoute('POST /V1/products/tier-prices', { prices }, (sent, { state }) =>
		writeRows(sent.prices, state, 'merge'),
	),
	priceRoute('PUT /V1/products/tier-prices', { prices }, (sent, { state }) =>
		writeRows(sent.prices, state, 'replace'),
	),
	priceRoute('POST /V1/products/tier-prices-delete', { prices }, (sent, { state }) =>
		writeRows(sent.prices, state, 'delete'),
	),
	priceRoute('POST /V1/products/tier-prices-information', { skus: listOf(text) }, (sent, call) =>
		productsOf(sent.skus, call.state).flatMap(({ sku, tierPrices }) =>
			tierPrices
				.toSorted((a, b) => a.groupId - b.groupId)
				.map(({ groupId, websiteId, quantity, value, isDiscount }) => ({
					price: value,
					price_type: isDiscount ? 'discount' : 'fixed',
					website_id: websiteId,
					sku,
					customer_group: CUSTOMER_GROUPS.get(groupId),
					quantity,
				})),
		),
	),
];
