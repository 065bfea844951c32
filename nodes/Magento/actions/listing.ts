import type {
	INodeListSearchItems,
	INodeListSearchResult,
	INodeProperties,
	INodePropertyOptions,
} from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import { parseBoolean, parseInteger, parseList } from '../../../lib/input/values';
import { PAGE_SIZE } from '../../../lib/magento/client';
import type { MagentoClient } from '../../../lib/magento/client';
import { filterOf, searchOf, sortOrderOf } from '../../../lib/magento/criteria';
import type { Filter, SortOrder } from '../../../lib/magento/search';
import { conditionsOf, filterFields, rawFilterOf } from '../../shared/actions/filters';
import type { Condition } from '../../shared/actions/filters';
import type { Item } from '../../shared/actions/item';
import { listRecords, pagingFields } from '../../shared/actions/listing';

const PICKER_PAGE_SIZE = 50;

const OPERATORS: INodePropertyOptions[] = [
	{ name: 'Equals', value: 'eq' },
	{ name: 'Does Not Equal', value: 'neq' },
	{ name: 'Contains', value: 'contains' },
	{ name: 'Does Not Contain', value: 'notContains' },
	{ name: 'Starts With', value: 'startsWith' },
	{ name: 'Ends With', value: 'endsWith' },
	{ name: 'Is Greater or Later Than', value: 'gt' },
	{ name: 'Is at Least', value: 'gteq' },
	{ name: 'Is Less or Earlier Than', value: 'lt' },
	{ name: 'Is at Most', value: 'lteq' },
	{ name: 'Is One Of', value: 'in' },
	{ name: 'Is None Of', value: 'nin' },
	{ name: 'Has the Option', value: 'finset', description: 'For a multiple select' },
	{ name: 'Is Empty', value: 'null' },
	{ name: 'Is Not Empty', value: 'notnull' },
];

/** A fixed menu for `listFields`, from labels by field name. */
export const fieldMenu = (labels: Record<string, string>): Partial<INodeProperties> => ({
	options: Object.entries(labels).map(([value, name]) => ({ name, value })),
});

/** Paging, filters, sorting and field selection. `field` has `options` or a `loadOptionsMethod`. */
export function listFields(field: Partial<INodeProperties>): INodeProperties[] {
	return [
		...pagingFields,
		...filterFields({
			field,
			operators: OPERATORS,
			jsonExample:
				'{"filterGroups": [{"filters": [{"field": "created_at", "conditionType": "gt", "value": "2026-01-01"}]}]}. Within a group, one filter is enough.',
		}),
		{
			displayName: 'Sort',
			name: 'sort',
			type: 'fixedCollection',
			typeOptions: { multipleValues: true },
			placeholder: 'Add Sort Rule',
			default: {},
			description: 'With a sort rule, a record that changes during the run can move between pages',
			options: [
				{
					displayName: 'Rule',
					name: 'rules',
					values: [
						{ displayName: 'Field', name: 'field', type: 'options', default: '', ...field },
						{
							displayName: 'Direction',
							name: 'direction',
							type: 'options',
							options: [
								{ name: 'Ascending', value: 'ASC' },
								{ name: 'Descending', value: 'DESC' },
							],
							default: 'ASC',
						},
					],
				},
			],
		},
		{
			displayName: 'Output Fields',
			name: 'outputFields',
			type: 'string',
			default: '',
			description:
				'The names of the fields to output, separated by commas. Leave it empty for all.',
		},
	];
}

export interface Listed<T> {
	path: string;
	storeView?: string;
	/** The field that no two records share, such as `entity_id`. It breaks ties in a sort. */
	key: string;
	/** The key's value, if it is a number that Magento can filter by. Pages then go by it. */
	idOf?(record: T): number;
	/** Filter groups that always apply. */
	groups?: Filter[][];
	/** Turns labels in a condition into what Magento holds. A list is a group: one must match. */
	resolve?(condition: Condition): Condition | Condition[] | Promise<Condition | Condition[]>;
	/** Makes the output of one page, one member for each record. */
	present?(records: T[]): object[] | Promise<object[]>;
}

/** Whether the operation's `simplifyField` is on. */
export const isSimplified = (item: Item): boolean =>
	parseBoolean(item.parameter('simplify') ?? true, 'Simplify');

export async function criteriaOf<T>(
	item: Item,
	listed: Listed<T>,
): Promise<{ groups: Filter[][]; sort: SortOrder[] }> {
	const { groups = [], sort = [] } = searchOf(rawFilterOf(item) ?? {});
	for (const given of conditionsOf(item)) {
		const alternatives = [(await listed.resolve?.(given)) ?? given].flat();
		groups.push(
			alternatives.map(({ field, operator, value }) =>
				filterOf(field, operator, value, item.timeZone),
			),
		);
	}
	const rules = item.rows('sort.rules').map((rule) => sortOrderOf(rule.field, rule.direction));
	return { groups: [...(listed.groups ?? []), ...groups], sort: [...rules, ...sort] };
}

/** Magento leaves out a field with no value, so one that is missing is null. */
function only(names: string[], record: object): object {
	const values = new Map(Object.entries(record));
	return Object.fromEntries(names.map((name) => [name, values.get(name) ?? null]));
}

/** Applies the `listFields` to a route that takes `searchCriteria`. */
export async function searchRecords<T extends object>(
	item: Item,
	client: MagentoClient,
	listed: Listed<T>,
): Promise<object[]> {
	const { path, storeView, key } = listed;
	const { groups, sort } = await criteriaOf(item, listed);
	const names = parseList(item.parameter('outputFields'), 'Output Fields');
	// Going by id, a record that leaves the selection meanwhile cannot push another off its page.
	const idOf = sort.length === 0 ? listed.idOf : undefined;
	if (!sort.some(({ field }) => field === key)) sort.push({ field: key, direction: 'ASC' });

	return listRecords(item, {
		maxPageSize: PAGE_SIZE,
		async read(position, pageSize) {
			const at = position === undefined ? undefined : parseInteger(position, 'Cursor');
			const page = idOf ? 1 : (at ?? 1);
			if (page < 1) throw new InputError("'Cursor' names no page", 'Leave it empty to start over.');
			const after = idOf && at !== undefined ? [[{ field: key, condition: 'gt', value: at }]] : [];
			const search = { groups: [...groups, ...after], sort, pageSize, page };
			const { items, total } = await client.search<T>({ path, storeView, search });
			const records = (await listed.present?.(items)) ?? items;
			const last = page * pageSize < total ? items.at(-1) : undefined;
			return {
				records: names.length > 0 ? records.map((record) => only(names, record)) : records,
				next: last && String(idOf ? idOf(last) : page + 1),
			};
		},
	});
}

/** One page of a picker that Magento searches, the newest first. One of the filters must match. */
export async function pickerPage<T>(
	client: MagentoClient,
	list: {
		path: string;
		filters: Filter[];
		cursor?: string;
		entryOf(record: T): INodeListSearchItems;
	},
): Promise<INodeListSearchResult> {
	const page = Number(list.cursor ?? 1);
	const { items, total } = await client.search<T>({
		path: list.path,
		search: {
			groups: [list.filters],
			sort: [{ field: 'entity_id', direction: 'DESC' }],
			pageSize: PICKER_PAGE_SIZE,
			page,
		},
	});
	return {
		results: items.map(list.entryOf),
		paginationToken: page * PICKER_PAGE_SIZE < total ? String(page + 1) : undefined,
	};
}
