import { invalidField, MagentoError } from '../../rest/errors';
import { anything, int, object, text } from '../../rest/input';
import type { Read } from '../../rest/input';
import type { MagentoState } from '../../state';
import type { StoreView } from '../../stores/store-views';
import { POSTAL_READERS } from '../address';
import { cents, sumOf } from '../money';
import { findOffer } from './offers';
import type { Offer } from './offers';

export const cartAddress = object('Quote/Api/Data/AddressInterface', {
	...POSTAL_READERS,
	id: int,
	region: text,
	region_code: text,
	email: text,
	customer_id: int,
	customer_address_id: int,
	same_as_billing: int,
	save_in_address_book: int,
	extension_attributes: anything,
	custom_attributes: anything,
});

export type CartAddress = Read<typeof cartAddress>;

export interface CartLine extends Offer {
	id: number;
	qty: number;
}

export interface Cart {
	id: number;
	store: StoreView;
	lines: CartLine[];
	billing?: CartAddress;
	/** Set together with the flat rate, which is the only shipping method of a new store. */
	shipping?: CartAddress;
}

export const PAYMENT_METHOD = { code: 'checkmo', title: 'Check / Money order' };
const FLAT_RATE_PER_ITEM = 5;

export const subtotalOf = ({ lines }: Cart): number =>
	sumOf(lines, ({ price, qty }) => cents(price * qty));

export const shippingOf = ({ lines }: Cart): number =>
	sumOf(lines, ({ virtual, qty }) => (virtual ? 0 : qty * FLAT_RATE_PER_ITEM));

export function openCart(state: MagentoState, store: StoreView): Cart {
	return { id: state.nextId('quote'), store, lines: [] };
}

/** Adding a product that the cart already holds raises that line's quantity. */
export function addToCart(
	state: MagentoState,
	cart: Cart,
	sku: string,
	qty: number | null,
): CartLine {
	if (qty === null || qty <= 0) throw invalidField('qty', qty);
	const offer = findOffer(state, cart.store, sku);
	const known = cart.lines.find(({ productId }) => productId === offer.productId);
	const total = (known?.qty ?? 0) + Math.max(Math.trunc(qty), 1);
	if (total > offer.salableQty) throw new MagentoError(400, 'The requested qty is not available');
	if (known) return Object.assign(known, offer, { qty: total });
	const line = { ...offer, id: state.nextId('quote_item'), qty: total };
	cart.lines.push(line);
	return line;
}
