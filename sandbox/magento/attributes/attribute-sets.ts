import { noSuchEntity } from '../rest/errors';
import { DEFAULT_SET_CODES } from './built-in';

export interface AttributeGroup {
	id: number;
	name: string;
}

export interface AttributeSet {
	id: number;
	name: string;
	sortOrder: number;
	groups: AttributeGroup[];
	/** By attribute code. */
	members: Map<string, { groupId: number; sortOrder: number }>;
}

export const DEFAULT_SET_ID = 4;
export const PRODUCT_ENTITY_TYPE_ID = 4;
export const LAST_BUILT_IN_GROUP_ID = 16;

const DEFAULT_GROUPS = [
	'Product Details',
	'Content',
	'Bundle Items',
	'Images',
	'Search Engine Optimization',
	'Advanced Pricing',
	'Design',
	'Schedule Design Update',
	'Autosettings',
	'Gift Options',
];

function defaultSet(): AttributeSet {
	const groups = DEFAULT_GROUPS.map((name, index) => ({ id: 7 + index, name }));
	// The built-in sort orders pass 100 at the description, which decides where new members show.
	const firstOrder = 101 - DEFAULT_SET_CODES.indexOf('description');
	const members = new Map(
		DEFAULT_SET_CODES.map((code, index) => [
			code,
			{ groupId: groups[0].id, sortOrder: firstOrder + index },
		]),
	);
	return { id: DEFAULT_SET_ID, name: 'Default', sortOrder: 1, groups, members };
}

export class AttributeSets {
	readonly byId = new Map([[DEFAULT_SET_ID, defaultSet()]]);

	require(id: number): AttributeSet {
		const set = this.byId.get(id);
		if (!set) throw noSuchEntity('id', id);
		return set;
	}
}

/** Those of the codes that are in the set, in the set's order. */
export function inSetOrder(set: AttributeSet, codes: Iterable<string>): string[] {
	const order = (code: string): number => set.members.get(code)?.sortOrder ?? 0;
	return [...codes].filter((code) => set.members.has(code)).sort((a, b) => order(a) - order(b));
}
