import type { Json } from '../rest/route';
import type { MagentoState } from '../state';
import type { Cart } from './checkout/cart';
import type { Customer } from './customers/accounts';
import type { SalesDocument, Shipment } from './documents/document';
import type { Order } from './orders/order';

export type DocumentKind = 'invoice' | 'shipment' | 'creditmemo';

export interface Mail {
	/** Magento's template for it, such as `order`, `order_comment`, `invoice` or `new_account`. */
	template: 'new_account' | `${'order' | DocumentKind}${'' | '_comment'}`;
	to: string;
	/** The id of the customer, order or document that the mail is about. */
	entityId: number;
	comment?: string;
}

export interface Sales {
	customers: Customer[];
	/** By the masked id that a guest holds. */
	carts: Map<string, Cart>;
	orders: Order[];
	invoice: SalesDocument[];
	shipment: Shipment[];
	creditmemo: SalesDocument[];
	/** What a real store would have sent, oldest first. */
	mails: Mail[];
}

const salesByStore = new WeakMap<MagentoState, Sales>();

export function salesOf(state: MagentoState): Sales {
	const sales = salesByStore.get(state) ?? {
		customers: [],
		carts: new Map(),
		orders: [],
		invoice: [],
		shipment: [],
		creditmemo: [],
		mails: [],
	};
	salesByStore.set(state, sales);
	return sales;
}

/** The number that a shopper sees. Each view counts alone, and all but the first have a prefix. */
export function nextIncrementId(state: MagentoState, kind: string, storeId: number): string {
	const number = String(state.nextId(`sequence_${kind}_${storeId}`)).padStart(9, '0');
	return storeId > 1 ? `${storeId}${number}` : number;
}

/** A reply leaves out the optional fields that are null. */
export function withoutNulls(fields: object): Json {
	return Object.fromEntries(Object.entries(fields).filter(([, value]) => (value ?? null) !== null));
}
