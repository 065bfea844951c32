/** Times are milliseconds since 1970, by the server's clock. */
export interface Entry<T> {
	/** Lasting, and unique in the feed. */
	id: string;
	/** Undefined where the server does not tell. */
	createdAt?: number;
	changedAt: number;
	/** As the server gave it. Two readings of one state must be equal, so leave out links and the like. */
	record: T;
}

export interface FeedPage<T> {
	entries: Array<Entry<T>>;
	/** Where the next page starts; missing at the end. It must still hold in a later poll. */
	next?: string;
}

/** One kind of record on one server, with the user's filters. */
export interface Feed<T> {
	/** The server's time. */
	now(): Promise<number>;
	/**
	 * The records changed after `since`, in an order that changes do not disturb, such as by id.
	 * It may give older ones too.
	 */
	page(since: number, position: string | undefined): Promise<FeedPage<T>>;
}
