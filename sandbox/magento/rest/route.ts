import type { MagentoState } from '../state';
import type { StoreView } from '../stores/store-views';

export type Json = Record<string, unknown>;

export interface RouteCall {
	/** The path's variables, decoded. */
	params: Record<string, string>;
	/** The JSON body as it was sent; empty for GET and DELETE. */
	body: Json;
	query: URLSearchParams;
	/** The view that the URL names. Under `all` it is the admin view, with id 0. */
	store: StoreView;
	state: MagentoState;
	/** The store's address as the caller sees it, with no trailing slash. */
	baseUrl: string;
	/** The most objects in one list while input limits are on, where it is not the usual 20. */
	listLimit?: number;
	/** Set when the queue's consumer runs the call. */
	queued?: boolean;
}

export interface Route {
	method: 'GET' | 'POST' | 'PUT' | 'DELETE';
	/** Such as `/V1/products/:sku`. A literal segment wins over a variable. */
	path: string;
	/** The ACL resource that the caller needs, or `anonymous`. */
	resource: string;
	/** Returns the body of a 200 reply, or throws a `MagentoError`. `fields` is applied afterwards. */
	handle(call: RouteCall): unknown;
	/** Throws the type errors that an asynchronous call reports before it is queued. */
	checkInput?(call: RouteCall): void;
	/** The PHP names that a bulk status quotes, below `Magento` and written with slashes. */
	service?: { contract: string; implementation: string; method: string };
}
