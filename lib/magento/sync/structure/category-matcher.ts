import type { Category } from '../../../catalog/model';
import { groupBy } from '../../../collections';
import { customValue } from '../../records';
import type { CategoryRecord } from '../../records';
import type { Filter } from '../../search';
import { categoryUrlKey } from '../url-keys';
import { folded, labelFor } from './context';
import type { Context } from './context';
import { ID_MARKER } from './markers';

export const urlKeyOf = (record: CategoryRecord): string => String(customValue(record, 'url_key'));

export const nameOf = ({ labels, code }: Category, { shop }: Context): string =>
	labelFor(labels, shop) ?? code;

/** Finds the store's category for each of the PIM's. Magento has no field for an outside code. */
export class CategoryMatcher {
	private readonly matches = new Map<string, CategoryRecord>();
	private readonly claimed = new Set<number>();
	private readonly shopsOwn = new Set<number>();
	private readonly byKey: Map<string, CategoryRecord[]>;
	private readonly byPlaceAndName: Map<string, CategoryRecord[]>;

	constructor(
		private readonly context: Context,
		private readonly categories: Category[],
		records: CategoryRecord[],
		private readonly rootId: number,
	) {
		const ourKeys = new Set(categories.map(({ code }) => categoryUrlKey(code)));
		this.byKey = groupBy(records, urlKeyOf);
		this.byPlaceAndName = groupBy(
			records.filter((record) => !ourKeys.has(urlKeyOf(record))),
			({ parent_id, name }) => `${parent_id}/${folded(name)}`,
		);
	}

	/** By the PIM's code. Before the first sync nothing is ours, so nothing can have moved. */
	async match(hasSyncedBefore: boolean): Promise<Map<string, CategoryRecord>> {
		// What stands in its place is claimed first, so that it is not taken for one that has moved.
		for (const category of this.categories) this.claim(category, this.inPlace(category));
		// A category's former parent may itself be found only later in the list.
		for (let known = -1; hasSyncedBefore && known < this.matches.size;) {
			known = this.matches.size;
			for (const category of this.categories.filter(({ code }) => !this.matches.has(code)))
				this.claim(category, this.inPlace(category) ?? (await this.moved(category)));
		}
		return this.matches;
	}

	private claim({ code }: Category, record: CategoryRecord | undefined): void {
		if (!record) return;
		this.matches.set(code, record);
		this.claimed.add(record.id);
	}

	private withKeyOf({ code }: Category): CategoryRecord[] {
		return (this.byKey.get(categoryUrlKey(code)) ?? []).filter(({ id }) => !this.claimed.has(id));
	}

	private inPlace(category: Category): CategoryRecord | undefined {
		const parentId = category.parent === null ? this.rootId : this.matches.get(category.parent)?.id;
		if (parentId === undefined) return undefined;
		return (
			this.withKeyOf(category).find(({ parent_id }) => parent_id === parentId) ??
			this.byPlaceAndName
				.get(`${parentId}/${folded(nameOf(category, this.context))}`)
				?.find(({ id }) => !this.claimed.has(id))
		);
	}

	/** A key is unique only among siblings, so one of the shop's own can have it too. */
	private async moved(category: Category): Promise<CategoryRecord | undefined> {
		for (const record of this.withKeyOf(category)) {
			const { id, parent_id = 0 } = record;
			if (this.shopsOwn.has(id)) continue;
			if (parent_id !== this.rootId && !this.claimed.has(parent_id)) continue;
			const marked = { field: ID_MARKER, condition: 'notnull' };
			if (!(await this.hasProducts(id)) || (await this.hasProducts(id, marked))) return record;
			this.shopsOwn.add(id);
		}
		return undefined;
	}

	private async hasProducts(id: number, ...filters: Filter[]): Promise<boolean> {
		const groups = [{ field: 'category_id', value: id }, ...filters].map((filter) => [filter]);
		const search = { groups, pageSize: 1 };
		const found = await this.context.client.search({ path: '/V1/products', search, fields: 'id' });
		return found.total > 0;
	}
}
