import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../lib/akeneo/client';
import { productFeed } from '../../../lib/akeneo/feed';
import type { Entity } from '../../../lib/akeneo/products/collections';
import { rawFilterOf } from '../../shared/actions/filters';
import type { Item } from '../../shared/actions/item';
import { pagingFields } from '../../shared/actions/listing';
import { eventField } from '../../shared/polling';
import type { PollSource } from '../../shared/polling';
import { getAll, listingOf } from '../actions/product/getAll.operation';
import type { Subject } from '../actions/product/subject';

/** The filters and the output options are those of Get Many. */
export const productFields = (subject: Subject): INodeProperties[] => [
	{ ...eventField, description: 'A change to a product model also updates everything below it' },
	...getAll(subject).fields.filter((field) => !pagingFields.includes(field)),
];

export async function productSource(
	subject: Subject,
	item: Item,
	client: AkeneoClient,
): Promise<PollSource<Entity>> {
	const { collection, search, ranges, query, present } = await listingOf(subject, item, client);
	return {
		// Each route has cursors of its own.
		origin: client.http.baseUrl + collection.path,
		feed: productFeed(client, {
			collection,
			field: item.parameter('event') === 'created' ? 'created' : 'updated',
			search: rawFilterOf(item) ?? search,
			ranges,
			query,
		}),
		present: async (records) => Promise.all(records.map(present)),
	};
}
