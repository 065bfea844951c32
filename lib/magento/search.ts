import type { Query } from '../http/query';

export interface Filter {
	field: string;
	/** Magento's condition type; `eq` by default. */
	condition?: string;
	value?: string | number;
}

export interface SortOrder {
	field: string;
	direction: 'ASC' | 'DESC';
}

export interface Search {
	/** All groups must match; within a group one filter is enough. */
	groups?: Filter[][];
	sort?: SortOrder[];
	pageSize?: number;
	/** From 1. */
	page?: number;
}

/**
 * Indexes of equal width. Magento's three verifiers sort 10 differently against 2, so with eleven
 * members no one signature would pass on all (magento/zf1 pull 34).
 */
function indexed<T>(members: T[]): Array<[index: number, member: T]> {
	const first = members.length <= 10 ? 0 : 10 ** String(members.length).length;
	return members.map((member, position) => [first + position, member]);
}

export function searchQuery({ groups = [], sort = [], pageSize, page }: Search): Query {
	const query: Query = {};
	for (const [group, filters] of indexed(groups)) {
		for (const [index, { field, condition, value }] of indexed(filters)) {
			const prefix = `searchCriteria[filterGroups][${group}][filters][${index}]`;
			query[`${prefix}[field]`] = field;
			query[`${prefix}[value]`] = value;
			query[`${prefix}[conditionType]`] = condition ?? 'eq';
		}
	}
	for (const [index, { field, direction }] of indexed(sort)) {
		query[`searchCriteria[sortOrders][${index}][field]`] = field;
		query[`searchCriteria[sortOrders][${index}][direction]`] = direction;
	}
	query['searchCriteria[pageSize]'] = pageSize;
	query['searchCriteria[currentPage]'] = page ?? 1;
	return query;
}
