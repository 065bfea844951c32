import { inParallel } from '../../collections';
import { MODELS, PRODUCTS } from '../products/collections';
import type { Collection, Entity, Search } from '../products/collections';
import { remembered } from '../products/schema';
import { fold } from './codes';
import { batchesOf } from './finder';
import type { Detail, Finder } from './finder';
import { skuOf } from './ids';
import { PARALLEL_READS } from './structure';

const NO_PARENT: Search = { parent: [{ operator: 'EMPTY' }] };

/** Which models and variants belong to which root model. */
export class Hierarchy {
	/** By folded model code; null for a model that does not exist. */
	private readonly roots = new Map<string, string | null>();

	/** Before 7.0, the only operator for `parent` is `=`. */
	private readonly filtersByParent = remembered(async () => {
		const accepts = async (collection: Collection) => this.finder.accepts(collection, NO_PARENT);
		return (await Promise.all([PRODUCTS, MODELS].map(accepts))).every(Boolean);
	});

	constructor(private readonly finder: Finder) {}

	/** The records of a search that have no parent, or only those that have one. */
	async *pages(
		collection: Collection,
		search: Search,
		{ detail, withParent = false }: { detail: Detail; withParent?: boolean },
	): AsyncGenerator<Entity[]> {
		const level = withParent ? { parent: [{ operator: 'NOT EMPTY' }] } : NO_PARENT;
		const narrowed = (await this.filtersByParent()) ? { ...search, ...level } : search;
		for await (const page of this.finder.pages(collection, narrowed, detail))
			yield page.filter(({ parent }) => Boolean(parent) === withParent);
	}

	/** For a model that `learn` or `childrenOf` has met. */
	rootOf(model: string | null | undefined): string | undefined {
		return (model && this.roots.get(fold(model))) || undefined;
	}

	async learn(codes: string[]): Promise<void> {
		const unknown = [...new Set(codes)].filter((code) => !this.roots.has(fold(code)));
		if (unknown.length === 0) return;
		const models = await this.finder.find(MODELS, unknown, 'none');
		await this.learn([...models.values()].flatMap(({ parent }) => parent ?? []));
		for (const code of unknown.map(fold)) {
			const model = models.get(code);
			this.roots.set(code, model ? (this.rootOf(model.parent) ?? skuOf(model)) : null);
		}
	}

	/** Gives a search for the variants of some of these roots, on both levels, by root code. */
	async childrenOf(
		roots: string[],
	): Promise<(some: string[], search: Search, detail: Detail) => Promise<Map<string, Entity[]>>> {
		for (const root of roots) this.roots.set(fold(root), root);
		const subModels = (await this.filtersByParent()) ? await this.subModelsOf(roots) : undefined;
		return async (some, search, detail) => {
			const variants = new Map(some.map((root): [string, Entity[]] => [root, []]));
			const parents = [...some, ...(subModels ?? []).filter((code) => this.isIn(variants, code))];
			// `IN` reaches only the direct children, and `=` all descendants.
			const conditions: Search[string] = subModels
				? [...batchesOf(parents)].map((value) => ({ operator: 'IN', value }))
				: some.map((value) => ({ operator: '=', value }));
			const found = new Map<string, Entity>();
			await inParallel(conditions, PARALLEL_READS, async (condition) => {
				const records = await this.finder.all(PRODUCTS, { ...search, parent: [condition] }, detail);
				for (const record of records) found.set(skuOf(record), record);
			});
			// The reply names the parent of now, while the index may still know an earlier one.
			await this.learn([...found.values()].flatMap(({ parent }) => parent ?? []));
			for (const record of found.values())
				variants.get(this.rootOf(record.parent) ?? '')?.push(record);
			return variants;
		};
	}

	private isIn(roots: Map<string, unknown>, model: string): boolean {
		return roots.has(this.rootOf(model) ?? '');
	}

	private async subModelsOf(roots: string[]): Promise<string[]> {
		const codes: string[] = [];
		for (const value of batchesOf(roots)) {
			const search = { parent: [{ operator: 'IN', value }] };
			for (const model of await this.finder.all(MODELS, search, 'none')) {
				const root = this.rootOf(model.parent);
				if (!root) continue;
				this.roots.set(fold(skuOf(model)), root);
				codes.push(skuOf(model));
			}
		}
		return codes;
	}
}
