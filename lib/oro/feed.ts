import { InputError, isApiError } from '../errors';
import type { Query } from '../http/query';
import type { Entry, Feed } from '../polling/feed';
import { PAGE_SIZE } from './client';
import type { OroClient } from './client';
import { Included } from './document';
import { oroTime } from './filters';
import type { Document, Resource } from './records';

export interface Watched {
	type: string;
	/** Filters, includes and fields. Narrowed fields must keep `createdAt` and `updatedAt`. */
	query: Query;
	/** `createdAt` spares reading the updates where only new records count. */
	timeField: 'createdAt' | 'updatedAt';
}

/** With the included records that belong to it, so that a change in those shows as well. */
export interface WholeRecord {
	record: Resource;
	included: Resource[];
}

function entryOf(client: OroClient, whole: WholeRecord): Entry<WholeRecord> {
	const { id, attributes } = whole.record;
	const changedAt = Date.parse(String(attributes?.updatedAt));
	if (Number.isNaN(changedAt)) throw client.http.unexpected('a listed record has no updatedAt');
	const createdAt = Date.parse(String(attributes?.createdAt)) || undefined;
	return { id, createdAt, changedAt, record: whole };
}

/** Asks with that one filter, so that a fault in the user's own is not blamed on the version. */
async function refuseOldOrders(client: OroClient): Promise<void> {
	const query = { 'filter[updatedAt][gte]': oroTime(new Date()), 'page[size]': 1 };
	await client.json({ path: '/orders', query }).catch((error: unknown) => {
		if (!isApiError(error, 'rejected')) throw error;
		throw new InputError(
			'This Oro cannot list orders by the time of their last change, which takes Oro 6.1 or later',
			"Set 'Trigger On' to 'Created', or upgrade Oro.",
		);
	});
}

/** The changes in a back-office list, in the order of its IDs. */
export function oroFeed(client: OroClient, { type, query, timeField }: Watched): Feed<WholeRecord> {
	const path = `/${type}`;
	const includes = String(query.include ?? '')
		.split(',')
		.filter(Boolean);
	const timeFilter = `filter[${timeField}][gte]`;
	// Categories have no filter by time (seen on Oro 6.1.11), so each poll reads them all.
	const filtersByTime = type !== 'categories';
	return {
		async now() {
			const { headers } = await client.request({
				path,
				query: { [`fields[${type}]`]: 'createdAt', 'page[size]': 1 },
			});
			return Date.parse(headers.date ?? '') || Date.now();
		},

		async page(since, position) {
			// Oro heeds one value for each operator, and the user's conditions may have this one.
			const from = Math.max(since, Date.parse(String(query[timeFilter])) || 0);
			const reply = await client
				.json<Document<Resource[]> | null>({
					path,
					query: {
						...query,
						...(filtersByTime && { [timeFilter]: oroTime(new Date(from)) }),
						...(position && { 'filter[id][gt]': position }),
						sort: 'id',
						'page[size]': PAGE_SIZE,
					},
				})
				.catch(async (error: unknown) => {
					if (type === 'orders' && timeField === 'updatedAt' && isApiError(error, 'rejected'))
						await refuseOldOrders(client);
					throw error;
				});
			if (!Array.isArray(reply?.data))
				throw client.http.unexpected(`the list ${path} holds no data`);
			const related = new Included(reply.included);
			const entries = reply.data.map((record) =>
				entryOf(client, { record, included: related.along(record, includes) }),
			);
			// A list of products never has `links.next` (seen on Oro 6.1.11).
			return { entries, next: entries.length < PAGE_SIZE ? undefined : entries.at(-1)?.id };
		},
	};
}
