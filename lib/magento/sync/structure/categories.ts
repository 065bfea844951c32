import type { Category } from '../../../catalog/model';
import { collect } from '../../../collections';
import { InputError } from '../../../errors';
import type { Change } from '../../../sync/plan';
import type { CategoryRecord } from '../../records';
import type { Filter } from '../../search';
import { categoryUrlKey } from '../url-keys';
import { CategoryMatcher, nameOf, urlKeyOf } from './category-matcher';
import { attempt, createOrAdopt, labelFor } from './context';
import type { Context } from './context';
import type { StoreCategory } from './types';

const CATEGORIES_PATH = '/V1/categories';

interface Place {
	parentId?: number;
	name: string;
}

/** The tree below the root. In a preview it is the tree to be, with ids below zero for new ones. */
export class Categories {
	private readonly places = new Map<number, Place>();
	private readonly ids = new Map<string, number>();
	private readonly ours = new Set<number>();
	/** By view id and category id. */
	private readonly shownNames = new Map<string, string | undefined>();

	constructor(
		private readonly context: Context,
		private readonly root: CategoryRecord,
	) {}

	of(code: string): StoreCategory | undefined {
		const id = this.ids.get(code);
		if (id === undefined) return undefined;
		return { id: id > 0 ? id : undefined, path: this.pathOf(id) ?? code };
	}

	pathOf(id: number | undefined): string | undefined {
		const place = this.places.get(id ?? 0);
		if (!place) return undefined;
		const above = this.pathOf(place.parentId);
		return above === undefined ? place.name : `${above} / ${place.name}`;
	}

	isOurs(id: number): boolean {
		return this.ours.has(id);
	}

	/** Creates, renames, translates and moves. */
	async sync(categories: Category[], hasSyncedBefore: boolean): Promise<void> {
		const below = { field: 'path', condition: 'like', value: `${this.root.path}/%` };
		const records = await this.list(below, 'id,parent_id,name,custom_attributes');
		for (const { id, parent_id, name = '' } of records)
			this.places.set(id, { parentId: parent_id, name });
		const matcher = new CategoryMatcher(this.context, categories, records, this.root.id);
		const matches = await matcher.match(hasSyncedBefore);
		for (const view of matches.size > 0 ? this.context.translatedViews : [])
			for (const { id, name } of await this.list(below, 'id,name', view.code))
				this.shownNames.set(`${view.id}/${id}`, name);
		// One at a time: Magento numbers siblings by arrival, and counts children on the parent's row.
		for (const category of categories) {
			const subject = { category: category.code };
			const held = matches.get(category.code);
			// It keeps its products even if it cannot be updated.
			if (held) this.own(category, held.id);
			await attempt(this.context, [subject], async () => {
				const changes = await (held ? this.update(category, held) : this.create(category));
				const outcome = changes.length > 0 ? 'updated' : 'unchanged';
				this.context.report.record(subject, held ? outcome : 'created', changes);
			});
		}
	}

	private async list(
		filter: Filter,
		fields: string,
		storeView?: string,
	): Promise<CategoryRecord[]> {
		return collect(
			this.context.client.pages<CategoryRecord>({
				path: `${CATEGORIES_PATH}/list`,
				storeView,
				search: { groups: [[filter]], sort: [{ field: 'entity_id', direction: 'ASC' }] },
				fields,
			}),
		);
	}

	private own({ code }: Category, id: number): void {
		this.ids.set(code, id);
		this.ours.add(id);
	}

	private parentIdOf({ parent }: Category): number {
		const id = parent === null ? this.root.id : this.ids.get(parent);
		if (id !== undefined) return id;
		throw new InputError(
			`Its parent category "${parent}" is not in the store`,
			'Solve what is reported for the parent.',
		);
	}

	private async put(path: string, body: object, storeView?: string): Promise<void> {
		const { client, preview } = this.context;
		if (!preview)
			await client.json({ method: 'PUT', path: `${CATEGORIES_PATH}/${path}`, body, storeView });
	}

	private async create(category: Category): Promise<Change[]> {
		const { client, preview } = this.context;
		const parentId = this.parentIdOf(category);
		const name = nameOf(category, this.context);
		const key = categoryUrlKey(category.code);
		const custom_attributes = [{ attribute_code: 'url_key', value: key }];
		const body = { category: { parent_id: parentId, name, is_active: true, custom_attributes } };
		const lookUp = async (): Promise<CategoryRecord | undefined> =>
			(await this.list({ field: 'parent_id', value: parentId }, 'id,custom_attributes')).find(
				(sibling) => urlKeyOf(sibling) === key,
			);
		const post = async (): Promise<CategoryRecord> =>
			client.json({ method: 'POST', path: CATEGORIES_PATH, body });
		const id = preview ? -1 - this.ids.size : (await createOrAdopt(client, post, lookUp)).id;
		this.places.set(id, { parentId, name });
		this.own(category, id);
		return [
			{ field: 'path', from: null, to: this.pathOf(id) ?? name },
			...(await this.translate(category, id)),
		];
	}

	private async update(category: Category, held: CategoryRecord): Promise<Change[]> {
		const { id, parent_id: formerParentId, name: formerName = '' } = held;
		const parentId = this.parentIdOf(category);
		const name = labelFor(category.labels, this.context.shop) ?? formerName;
		const changes: Change[] = [];
		if (formerParentId !== parentId) {
			await this.put(`${id}/move`, { parentId });
			const [from, to] = [formerParentId, parentId].map((one) => this.pathOf(one) ?? null);
			changes.push({ field: 'parent', from, to });
			this.places.set(id, { parentId, name: formerName });
		}
		if (formerName !== name) {
			await this.put(`${id}`, { category: { name } });
			changes.push({ field: 'name', from: formerName, to: name });
			this.places.set(id, { parentId, name });
		}
		return [...changes, ...(await this.translate(category, id, formerName))];
	}

	private async translate(
		{ labels }: Category,
		id: number,
		formerName?: string,
	): Promise<Change[]> {
		const { client, preview, shop, translatedViews } = this.context;
		const name = this.places.get(id)?.name;
		const changes: Change[] = [];
		for (const view of translatedViews) {
			const to = labelFor(labels, shop, view.locale);
			if (to === undefined) continue;
			const from = this.shownNames.get(`${view.id}/${id}`);
			const seemsToInherit = from === formerName;
			let shown = seemsToInherit ? name : from;
			if (shown !== to) changes.push({ field: 'name', scope: view.code, from: from ?? null, to });
			// A view that once had a name of its own never inherits again (seen on Magento 2.4.4).
			if (seemsToInherit && formerName !== undefined && formerName !== name && !preview) {
				const path = `${CATEGORIES_PATH}/${id}`;
				shown = (await client.json<CategoryRecord>({ path, storeView: view.code })).name;
			}
			if (shown !== to) await this.put(`${id}`, { category: { name: to } }, view.code);
		}
		return changes;
	}
}
