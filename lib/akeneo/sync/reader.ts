import { chunks, groupBy, inParallel } from '../../collections';
import type { Scope } from '../../sync/ports';
import { PAGE_SIZE } from '../client';
import type { AkeneoClient } from '../client';
import { MODELS, PRODUCTS } from '../products/collections';
import type { Entity } from '../products/collections';
import { readRecentClock } from '../recent-clock';
import { TimeFilter } from '../time-filter';
import { batchesOf, unlessUnsupported } from './finder';
import type { Finder } from './finder';
import type { Hierarchy } from './hierarchy';
import { skuOf } from './ids';
import { findNamed } from './keys';
import type { Unit } from './products';
import { PARALLEL_READS } from './structure';
import type { PimStructure } from './structure';

/** The variants of so many roots are in memory at once. */
const ROOTS_AT_ONCE = 25;

const alone = (record: Entity): Unit => ({ record });

/** Finds the records of a scope. It gives them in groups of any size. */
export class ScopeReader {
	constructor(
		private readonly client: AkeneoClient,
		private readonly pim: PimStructure,
		private readonly finder: Finder,
		private readonly hierarchy: Hierarchy,
	) {}

	/** With both members, a scope is what has changed and what is named. */
	async *read({ changedSince, keys }: Scope): AsyncGenerator<Unit[]> {
		if (!changedSince && !keys) return yield* this.everything();
		const given = new Set<string>();
		const models = new Set<string>();
		const namedVariants: Entity[] = [];
		const once = (records: Entity[]): Unit[] =>
			records.filter((record) => !given.has(skuOf(record)) && given.add(skuOf(record))).map(alone);

		if (changedSince) for await (const page of this.changed(changedSince, models)) yield once(page);
		const cleaned = new Set(keys?.map((key) => String(key).trim()).filter(Boolean));
		for (const some of chunks([...cleaned], PAGE_SIZE)) {
			const named = await findNamed(this.finder, some);
			for (const model of named.models) models.add(model.parent ?? skuOf(model));
			for (const { parent } of named.products) if (parent) models.add(parent);
			const selected = await this.selectedAmong(named.products);
			namedVariants.push(...selected.filter(({ parent }) => parent));
			yield once(selected.filter(({ parent }) => !parent));
		}
		yield* this.rootsOf([...models], namedVariants);
	}

	private async *everything(): AsyncGenerator<Unit[]> {
		const { productSearch, familySearch } = this.pim.selection;
		for await (const page of this.hierarchy.pages(PRODUCTS, productSearch, { detail: 'channel' }))
			yield page.map(alone);
		for await (const page of this.hierarchy.pages(MODELS, familySearch, { detail: 'locales' }))
			yield* this.withVariants(page);
	}

	/** Gives the changed products without a parent, and adds the models that changes concern. */
	private async *changed(since: Date, models: Set<string>): AsyncGenerator<Entity[]> {
		const { client, hierarchy } = this;
		const { productSearch, familySearch } = this.pim.selection;
		// Akeneo keeps whole seconds.
		const from = Math.floor(since.getTime() / 1000) * 1000;
		const clock = await readRecentClock(client, PRODUCTS.path, from);
		const time = new TimeFilter(client, clock, [{ field: 'updated', from }]);
		// Each level is asked for its own changes, so no parent needs to be looked up.
		const own = async (page: Entity[]): Promise<Entity[]> => {
			const dated = page.map((record) => ({ ...record, parent: null, record }));
			return (await time.keep(dated)).map(({ record }) => record);
		};

		const selected = { ...productSearch, ...time.search };
		for await (const page of hierarchy.pages(PRODUCTS, selected, { detail: 'channel' }))
			yield await own(page);

		// A variant that has left the selection changes its root too.
		const search = { ...familySearch, ...time.search };
		for await (const page of hierarchy.pages(PRODUCTS, search, {
			detail: 'none',
			withParent: true,
		}))
			for (const { parent } of await own(page)) if (parent) models.add(parent);
		for await (const page of this.finder.pages(MODELS, search, 'none'))
			for (const model of await own(page)) models.add(model.parent ?? skuOf(model));
	}

	private async selectedAmong(products: Entity[]): Promise<Entity[]> {
		const { selection, identifier } = this.pim;
		const covered = products.filter((record) => record.identifier && selection.covers(record));
		const { completeness } = selection.productSearch;
		if (!completeness) return covered;
		const complete = new Set<string>();
		const ask = async (operator: string, value: unknown): Promise<true> => {
			const search = { completeness, [identifier]: [{ operator, value }] };
			for (const record of await this.finder.all(PRODUCTS, search, 'none'))
				complete.add(skuOf(record));
			return true;
		};
		for (const skus of batchesOf(covered.map(skuOf))) {
			if (await unlessUnsupported(ask('IN', skus))) continue;
			await inParallel(skus, PARALLEL_READS, async (sku) => void (await ask('=', sku)));
		}
		return covered.filter((record) => complete.has(skuOf(record)));
	}

	private async *rootsOf(models: string[], namedVariants: Entity[]): AsyncGenerator<Unit[]> {
		const { hierarchy, finder } = this;
		for (const some of chunks(models, PAGE_SIZE)) await hierarchy.learn(some);
		const codes = new Set(models.flatMap((code) => hierarchy.rootOf(code) ?? []));
		const known = groupBy(namedVariants, ({ parent }) => hierarchy.rootOf(parent));
		for (const some of chunks([...codes].sort(), PAGE_SIZE)) {
			const roots = [...(await finder.find(MODELS, some, 'locales')).values()];
			yield* this.withVariants(
				roots.filter((root) => this.pim.selection.hasFamilyOf(root)),
				known,
			);
		}
	}

	/** `known` holds selected variants, by root, that the index may not list yet. */
	private async *withVariants(
		roots: Entity[],
		known?: Map<string | undefined, Entity[]>,
	): AsyncGenerator<Unit[]> {
		for (const some of chunks(roots, ROOTS_AT_ONCE)) {
			const codes = some.map(skuOf);
			const search = await this.hierarchy.childrenOf(codes);
			const listed = await search(codes, this.pim.selection.productSearch, 'channel');
			const units = some.map((record) => {
				const all = [listed, known]
					.flatMap((variants) => variants?.get(skuOf(record)) ?? [])
					.filter((variant) => this.pim.selection.covers(variant));
				return { record, variants: [...new Map(all.map((one) => [skuOf(one), one])).values()] };
			});
			// A root whose variants are all outside the selection is outside it too. Giving it with
			// none would take it off sale, also where another selection looks after it.
			const empty = units.filter(({ variants }) => variants.length === 0);
			const others = await search(
				empty.map(({ record }) => skuOf(record)),
				{},
				'none',
			);
			yield units.filter(({ record }) => !others.get(skuOf(record))?.length);
		}
	}
}
