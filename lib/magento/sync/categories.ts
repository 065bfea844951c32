import type { Category } from '../../catalog/model';
import { collect, groupBy } from '../../collections';
import { InputError, failsAlone } from '../../errors';
import type { Outcome, Report } from '../../sync/report';
import type { MagentoClient } from '../client';
import { customValue } from '../records';
import type { CategoryRecord } from '../records';
import { VARCHAR_MAX_LENGTH, heldText } from './held-form';
import { categoryUrlKey } from './url-keys';

const urlKeyOf = (record: CategoryRecord): string => String(customValue(record, 'url_key'));
const nameOf = ({ name, code }: Category): string => heldText(name, VARCHAR_MAX_LENGTH) ?? code;
const folded = (name = ''): string => name.trim().toLowerCase();

/** Finds the store's category for each of the PIM's. Magento has no field for an outside code. */
class CategoryMatcher {
	readonly matches = new Map<string, CategoryRecord>();
	private readonly claimed = new Set<number>();
	private readonly ourKeys: Set<string>;
	private readonly byParent: Map<number | undefined, CategoryRecord[]>;
	private readonly byKey: Map<string, CategoryRecord[]>;

	constructor(
		categories: Category[],
		records: CategoryRecord[],
		private readonly rootId: number,
	) {
		this.ourKeys = new Set(categories.map(({ code }) => categoryUrlKey(code)));
		this.byParent = groupBy(records, (record) => record.parent_id);
		this.byKey = groupBy(records, urlKeyOf);
		// What stands in its place is claimed first, so that it is not taken for one that has moved.
		for (const category of categories) this.claim(category, this.inPlace(category));
	}

	parentIdOf({ parent }: Category): number | undefined {
		return parent === null ? this.rootId : this.matches.get(parent)?.id;
	}

	find(category: Category): CategoryRecord | undefined {
		return (
			this.matches.get(category.code) ??
			this.claim(category, this.inPlace(category) ?? this.moved(category))
		);
	}

	claim({ code }: Category, record: CategoryRecord | undefined): CategoryRecord | undefined {
		if (!record) return undefined;
		this.matches.set(code, record);
		this.claimed.add(record.id);
		return record;
	}

	private inPlace(category: Category): CategoryRecord | undefined {
		const parentId = this.parentIdOf(category);
		if (parentId === undefined) return undefined;
		return (
			this.byKey
				.get(categoryUrlKey(category.code))
				?.find((record) => record.parent_id === parentId && !this.claimed.has(record.id)) ??
			this.byParent
				.get(parentId)
				?.find(
					(record) =>
						!this.claimed.has(record.id) &&
						folded(record.name) === folded(nameOf(category)) &&
						!this.ourKeys.has(urlKeyOf(record)),
				)
		);
	}

	/** A key is unique only among siblings, so one under a parent of the shop's own is not ours. */
	private moved({ code }: Category): CategoryRecord | undefined {
		const ourParents = new Set([this.rootId, ...this.claimed]);
		return this.byKey
			.get(categoryUrlKey(code))
			?.find(({ id, parent_id = 0 }) => !this.claimed.has(id) && ourParents.has(parent_id));
	}
}

async function place(
	client: MagentoClient,
	matcher: CategoryMatcher,
	category: Category,
): Promise<Outcome> {
	const parentId = matcher.parentIdOf(category);
	if (parentId === undefined) {
		throw new InputError(
			`Its parent category "${category.parent}" is not in the store`,
			'Solve what is reported for the parent.',
		);
	}
	const name = nameOf(category);
	const held = matcher.find(category);
	if (!held) {
		const custom_attributes = [{ attribute_code: 'url_key', value: categoryUrlKey(category.code) }];
		const body = { category: { parent_id: parentId, name, is_active: true, custom_attributes } };
		matcher.claim(
			category,
			await client.json<CategoryRecord>({ method: 'POST', path: '/V1/categories', body }),
		);
		return 'created';
	}
	const path = `/V1/categories/${held.id}`;
	if (held.parent_id !== parentId)
		await client.json({ method: 'PUT', path: `${path}/move`, body: { parentId } });
	if (held.name !== name) await client.json({ method: 'PUT', path, body: { category: { name } } });
	return held.parent_id === parentId && held.name === name ? 'unchanged' : 'updated';
}

/** Creates, renames and moves categories below the root, and gives their ids by code. */
export async function syncCategories(
	client: MagentoClient,
	rootId: number,
	categories: Category[],
	report: Report,
): Promise<Map<string, number>> {
	const records = await collect(
		client.pages<CategoryRecord>({
			path: '/V1/categories/list',
			search: {
				groups: [[{ field: 'path', condition: 'like', value: `1/${rootId}/%` }]],
				sort: [{ field: 'entity_id', direction: 'ASC' }],
			},
		}),
	);
	const matcher = new CategoryMatcher(categories, records, rootId);
	// One at a time: Magento numbers siblings by arrival, and counts children on the parent's row.
	for (const category of categories) {
		try {
			report.summary.categories[await place(client, matcher, category)]++;
		} catch (error) {
			if (!failsAlone(error)) throw error;
			report.fail({ category: category.code }, error);
		}
	}
	return new Map([...matcher.matches].map(([code, { id }]) => [code, id]));
}
