import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';
import { PAGE_SIZE } from '../../../../lib/akeneo/client';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { PRODUCTS_BY_UUID } from '../../../../lib/akeneo/products/collections';
import type { Collection, Entity, Search } from '../../../../lib/akeneo/products/collections';
import { parseSearch } from '../../../../lib/akeneo/products/search';
import { readRecentClock } from '../../../../lib/akeneo/recent-clock';
import { TimeFilter } from '../../../../lib/akeneo/time-filter';
import type { TimeRange } from '../../../../lib/akeneo/time-filter';
import type { Query } from '../../../../lib/http/query';
import { parseBoolean } from '../../../../lib/input/values';
import { perClient } from '../../../shared/actions/cache';
import { conditionsOf, filterFields, rawFilterOf } from '../../../shared/actions/filters';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagingFields } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { outputFields, outputOf } from './output';
import { MODEL, schemaOf } from './subject';
import type { Subject } from './subject';

/** n8n would take a bare `=` for an empty expression. */
const EQUALS = 'EQUALS';

const OPERATORS: INodePropertyOptions[] = [
	{ name: 'Equals', value: EQUALS },
	{ name: 'Does Not Equal', value: '!=' },
	{ name: 'Contains', value: 'CONTAINS' },
	{ name: 'Does Not Contain', value: 'DOES NOT CONTAIN' },
	{ name: 'Starts With', value: 'STARTS WITH' },
	{ name: 'Is One Of', value: 'IN' },
	{ name: 'Is None Of', value: 'NOT IN' },
	{ name: 'Is Empty', value: 'EMPTY' },
	{ name: 'Is Not Empty', value: 'NOT EMPTY' },
	{ name: 'Is Greater Than or After', value: '>' },
	{ name: 'Is at Least or Since', value: '>=' },
	{ name: 'Is Less Than or Before', value: '<' },
	{ name: 'Is at Most or Until', value: '<=' },
	{ name: 'Is Between', value: 'BETWEEN', description: 'For dates. Both ends count.' },
	{
		name: 'Is in the Last N Days',
		value: 'SINCE LAST N DAYS',
		description: 'For created and updated',
	},
	{ name: 'Is in or Below', value: 'IN CHILDREN', description: 'For categories' },
	{ name: 'Is Not in or Below', value: 'NOT IN CHILDREN', description: 'For categories' },
];

const MODEL_OPERATORS: INodePropertyOptions[] = [
	{ name: 'All Variants Are Complete', value: 'ALL COMPLETE' },
	{ name: 'All Variants Are Incomplete', value: 'ALL INCOMPLETE' },
	{ name: 'Some Variant Is Complete', value: 'AT LEAST COMPLETE' },
	{ name: 'Some Variant Is Incomplete', value: 'AT LEAST INCOMPLETE' },
].map((operator) => ({ ...operator, description: 'For completeness' }));

const byUuid: INodeProperties = {
	displayName: 'Include Products Without Identifier',
	name: 'byUuid',
	type: 'boolean',
	default: false,
	description:
		'Whether to list products by UUID, which also names linked products by UUID. Needs Akeneo 7.0.',
};

const clockOf = perClient(async (client: AkeneoClient, key) => {
	const [path, since] = key.split(' ');
	return readRecentClock(client, path, Number(since));
});

export interface Listing {
	collection: Collection;
	/** Without the conditions on times, which are the `ranges`. */
	search: Search;
	ranges: TimeRange[];
	query: Query;
	present(record: Entity): Promise<object>;
}

/** What the conditions and the output options ask for. The polling trigger has the same fields. */
export async function listingOf(
	subject: Subject,
	item: Item,
	client: AkeneoClient,
): Promise<Listing> {
	const schema = await schemaOf(client);
	const collection = parseBoolean(item.options().byUuid ?? false, byUuid.displayName)
		? PRODUCTS_BY_UUID
		: subject.collection;
	const { view, query, present } = await outputOf(item, schema);
	const questions = conditionsOf(item).map((condition) =>
		condition.operator === EQUALS ? { ...condition, operator: '=' } : condition,
	);
	const { search, ranges } = await parseSearch(schema, questions, {
		collection,
		timeZone: item.timeZone,
		channel: view.channel?.code,
		locale: view.locales.length === 1 ? view.locales[0] : undefined,
	});
	const values = {
		scope: view.channel?.code,
		locales: view.locales.join(',') || undefined,
		attributes: view.attributes.join(',') || undefined,
	};
	return { collection, search, ranges, query: { ...query, ...values }, present };
}

export function getAll(subject: Subject): ItemOperation<AkeneoClient> {
	const { noun } = subject.collection;
	return {
		name: 'Get Many',
		value: 'getAll',
		action: `Get many ${noun}s`,
		description: `List ${noun}s in Akeneo's own order. Times in conditions are exact in any time zone, while a JSON filter is sent as it is.`,
		fields: [
			...pagingFields,
			...filterFields({
				field: { typeOptions: { loadOptionsMethod: `${subject.name}FilterFields` } },
				operators: subject === MODEL ? [...OPERATORS, ...MODEL_OPERATORS] : OPERATORS,
				jsonExample: '{"family": [{"operator": "IN", "value": ["shoes"]}]}',
			}),
			...outputFields(subject, subject === MODEL ? [] : [byUuid]),
		],
		async execute(item, client) {
			const { collection, search, ranges, query, present } = await listingOf(subject, item, client);
			const since = Math.max(0, ...ranges.map(({ from = 0 }) => from));
			const times =
				ranges.length > 0
					? new TimeFilter(client, await clockOf(client, `${collection.path} ${since}`), ranges)
					: undefined;
			for (const [field, terms] of Object.entries(times?.search ?? {}))
				search[field] = [...(search[field] ?? []), ...terms];
			const filter = rawFilterOf(item) ?? search;
			// A time filter drops part of each page, so small pages would take many calls.
			const wantsFullPages = times && !item.parameter('onePage');
			return listRecords(item, {
				maxPageSize: PAGE_SIZE,
				async read(position, size) {
					const { items, next } = await client.page<Entity>(collection.path, {
						...query,
						search: Object.keys(filter).length > 0 ? JSON.stringify(filter) : undefined,
						pagination_type: 'search_after',
						search_after: position,
						limit: wantsFullPages ? PAGE_SIZE : size,
					});
					const records = await Promise.all((times ? await times.keep(items) : items).map(present));
					if (!next || items.length === 0) return { records };
					if (next.search_after === undefined)
						throw client.http.unexpected(
							`its list of ${noun}s does not say where the next page starts`,
						);
					return { records, next: String(next.search_after) };
				},
			});
		},
	};
}
