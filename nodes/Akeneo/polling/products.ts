import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../lib/akeneo/client';
import { productFeed } from '../../../lib/akeneo/feed';
import { PRODUCTS_BY_UUID } from '../../../lib/akeneo/products/collections';
import type { Entity } from '../../../lib/akeneo/products/collections';
import { parseSearch } from '../../../lib/akeneo/products/search';
import { parseBoolean } from '../../../lib/input/values';
import { conditionsOf, rawFilterOf } from '../../shared/actions/filters';
import type { Item } from '../../shared/actions/item';
import { pagingFields } from '../../shared/actions/listing';
import { eventField } from '../../shared/polling';
import type { PollSource } from '../../shared/polling';
import { getAll } from '../actions/product/getAll.operation';
import { outputOf } from '../actions/product/output';
import { schemaOf } from '../actions/product/subject';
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
	const schema = await schemaOf(client);
	const byUuid = parseBoolean(
		item.options().byUuid ?? false,
		'Include Products Without Identifier',
	);
	const collection = byUuid ? PRODUCTS_BY_UUID : subject.collection;
	const { view, query, present } = await outputOf(item, schema);
	const questions = conditionsOf(item).map((condition) =>
		condition.operator === 'EQUALS' ? { ...condition, operator: '=' } : condition,
	);
	const { search, ranges } = await parseSearch(schema, questions, {
		collection,
		timeZone: item.timeZone,
		channel: view.channel?.code,
		locale: view.locales.length === 1 ? view.locales[0] : undefined,
	});
	return {
		// Each route has cursors of its own.
		origin: client.http.baseUrl + collection.path,
		feed: productFeed(client, {
			collection,
			field: item.parameter('event') === 'created' ? 'created' : 'updated',
			search: rawFilterOf(item) ?? search,
			ranges,
			query: {
				...query,
				scope: view.channel?.code,
				locales: view.locales.join(',') || undefined,
				attributes: view.attributes.join(',') || undefined,
			},
		}),
		present: async (records) => Promise.all(records.map(present)),
	};
}
