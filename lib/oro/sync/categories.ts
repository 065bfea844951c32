import type { Category } from '../../catalog/model';
import { labelIn } from '../../catalog/values';
import { indexBy } from '../../collections';
import type { Report } from '../../sync/report';
import type { CategoryNode } from '../structure-lists';
import { fold, indexFirst } from './names';

const keyOf = (path: string[]): string => JSON.stringify(path.map(fold));
const shown = (path: string[]): string => path.join(' / ');

/** The PIM's categories, matched by their titles below the root. */
export class Categories {
	readonly matches = new Map<string, CategoryNode>();
	private readonly paths = new Map<string, string[]>();
	private readonly byId: Map<string, CategoryNode>;
	private readonly matchedIds: Set<string>;

	constructor(wanted: Category[], held: CategoryNode[], locale: string) {
		this.byId = indexBy(held, ({ id }) => id);
		const byPath = indexFirst(held, ({ path }) => keyOf(path.slice(1)));
		for (const category of wanted) {
			const above = category.parent === null ? [] : (this.paths.get(category.parent) ?? []);
			const path = [...above, labelIn(category, locale, locale)];
			this.paths.set(category.code, path);
			const match = byPath.get(keyOf(path));
			if (match) this.matches.set(category.code, match);
		}
		this.matchedIds = new Set([...this.matches.values()].map(({ id }) => id));
	}

	reportTo(report: Report): void {
		for (const [category, path] of this.paths) {
			if (this.matches.has(category)) report.record({ category }, 'unchanged');
			else
				report.warn(
					{ category },
					`Oro has no category "${shown(path)}", so no product is put in it`,
					'Create it under Products > Master Catalog, with these default titles below the root.',
				);
		}
	}

	/** The deepest, and of equals the first by code. Without any, one of the shop's own stays. */
	choose(codes: string[], heldId?: string): string | undefined {
		const deepest = [...codes]
			.sort()
			.flatMap((code) => this.matches.get(code) ?? [])
			.sort((one, other) => other.path.length - one.path.length)
			.at(0);
		return deepest?.id ?? (heldId && !this.matchedIds.has(heldId) ? heldId : undefined);
	}

	pathOf(id?: string): string | null {
		const path = this.byId.get(id ?? '')?.path;
		return path ? shown(path.length > 1 ? path.slice(1) : path) : (id ?? null);
	}
}
