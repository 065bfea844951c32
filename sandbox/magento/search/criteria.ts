import { MagentoError } from '../rest/errors';
import { int, listOf, object, readArguments, text } from '../rest/input';
import type { RouteCall } from '../rest/route';

export interface Filter {
	field: string;
	value: string | null;
	condition_type: string;
}

/** In the form in which a reply echoes it. */
export interface SearchCriteria {
	filter_groups: { filters: Filter[] }[];
	sort_orders?: { field: string; direction: string }[];
	page_size?: number;
	current_page?: number;
}

const LIMITED_PAGE_SIZE = { unstated: 20, max: 300 };

const filter = object('Framework/Api/Filter', { field: text, value: text, condition_type: text });
const searchCriteria = object('Framework/Api/SearchCriteriaInterface', {
	filter_groups: listOf(object('Framework/Api/Search/FilterGroup', { filters: listOf(filter) })),
	sort_orders: listOf(object('Framework/Api/SortOrder', { field: text, direction: text })),
	page_size: int,
	current_page: int,
});

function readDirection(sent: string): string {
	const direction = sent.toUpperCase();
	if (direction === 'ASC' || direction === 'DESC') return direction;
	throw new MagentoError(
		400,
		'The sort order has to be specified as %1 for ascending order or %2 for descending order.',
		['ASC', 'DESC'],
	);
}

export function readCriteria(call: RouteCall): SearchCriteria {
	const sent = readArguments(call, { searchCriteria }).searchCriteria;
	const limited = call.state.inputLimits;
	const { max, unstated } = LIMITED_PAGE_SIZE;
	if (limited && (sent.page_size ?? 0) > max)
		throw new MagentoError(400, 'Maximum SearchCriteria pageSize is %max', { max });
	return {
		filter_groups: (sent.filter_groups ?? []).map(({ filters }) => ({
			filters: (filters ?? []).map(({ field, value, condition_type }) => ({
				field: field ?? '',
				value: value ?? null,
				condition_type: condition_type || 'eq',
			})),
		})),
		sort_orders: sent.sort_orders?.map(({ field, direction }) => ({
			field: field ?? '',
			direction: readDirection(direction ?? 'DESC'),
		})),
		page_size: sent.page_size ?? (limited ? unstated : undefined),
		current_page: sent.current_page ?? undefined,
	};
}
