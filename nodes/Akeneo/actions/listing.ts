import type { INodePropertyOptions } from 'n8n-workflow';
import type { AkeneoClient } from '../../../lib/akeneo/client';
import { PAGE_SIZE } from '../../../lib/akeneo/client';
import { groupBy } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import type { Query } from '../../../lib/http/query';
import { conditionsOf, rawFilterOf } from '../../shared/actions/filters';
import type { Condition } from '../../shared/actions/filters';
import type { Item } from '../../shared/actions/item';
import type { PageReader } from '../../shared/actions/listing';

/** The operators that Akeneo spells in its own way, by the names that the editor shows. */
const OPERATOR_NAMES: Record<string, string | undefined> = {
	'=': 'Equals',
	'!=': 'Does Not Equal',
	'>': 'Is Greater Than or After',
	'<': 'Is Less Than or Before',
	IN: 'Is One Of',
	'NOT IN': 'Is None Of',
	BETWEEN: 'Is Between',
	'NOT BETWEEN': 'Is Not Between',
	'SINCE LAST N DAYS': 'Is in the Last N Days',
};

/** n8n would read the value `=` as an empty expression. */
const EQUALS = 'EQUALS';

export const operatorOptions = (operators: string[]): INodePropertyOptions[] =>
	operators.map((value) => ({
		name: OPERATOR_NAMES[value] ?? value,
		value: value === '=' ? EQUALS : value,
	}));

/** One condition in Akeneo's form. `field` is the key that it goes under. */
export interface SearchCondition extends Record<string, unknown> {
	field: string;
}

/** The `search` parameter, from the builder or the raw JSON. Undefined when nothing is filtered. */
export async function searchOf(
	item: Item,
	translate: (condition: Condition) => SearchCondition | Promise<SearchCondition>,
): Promise<string | undefined> {
	const conditions: SearchCondition[] = [];
	for (const { operator, ...condition } of conditionsOf(item))
		conditions.push(
			await translate({ ...condition, operator: operator === EQUALS ? '=' : operator }),
		);
	const search =
		rawFilterOf(item) ??
		Object.fromEntries(
			[...groupBy(conditions, ({ field }) => field)].map(([field, group]) => [
				field,
				group.map((condition) => ({ ...condition, field: undefined })),
			]),
		);
	return Object.keys(search).length > 0 ? JSON.stringify(search) : undefined;
}

export interface ListSettings<T> {
	path: string;
	query?: Query;
	/** `page` by default. Products and models take `cursor` with `pagination_type` in the query. */
	paging?: 'page' | 'cursor';
	present(record: T): object | Promise<object>;
}

/** One of Akeneo's lists, for `listRecords`. */
export function pagesAt<T>(
	client: AkeneoClient,
	{ path, query, paging = 'page', present }: ListSettings<T>,
): PageReader {
	const parameter = paging === 'page' ? 'page' : 'search_after';
	return {
		maxPageSize: PAGE_SIZE,
		async read(position, limit) {
			const { items, next } = await client.page<T>(path, {
				...query,
				limit,
				[parameter]: position,
			});
			const records: object[] = [];
			for (const record of items) records.push(await present(record));
			if (!next || items.length === 0) return { records };
			if (next[parameter] === undefined)
				throw client.http.unexpected(`the list ${path} does not say where its next page starts`);
			return { records, next: String(next[parameter]) };
		},
	};
}

export function unknownChoice(label: string, given: string, known: string[]): InputError {
	return new InputError(`'${label}' cannot be "${given}"`, `Choose one of: ${known.join(', ')}.`);
}
