import { chunks, collect } from '../collections';
import { failsAlone, isApiError } from '../errors';
import type { Pass } from './pass';
import type { OpenStore, Owned, Run, SourceCatalog } from './ports';

export interface RemovalSettings {
	action: 'keep' | 'disable' | 'delete';
	/** Of the store's products that are ours. Past it, nothing is removed. */
	limitPercent?: number;
	/** Also products that still exist in the PIM, outside the selection. */
	deselected?: boolean;
}

export const DEFAULT_LIMIT_PERCENT = 10;
const LOCATED_AT_A_TIME = 1_000;

/** Finds and removes products that are provably ours and that the PIM confirms to be gone. */
export class Removal {
	private owned?: Promise<Owned[]>;

	constructor(
		private readonly catalog: SourceCatalog,
		private readonly store: OpenStore,
		private readonly marked: NonNullable<OpenStore['marked']>,
		private readonly settings: RemovalSettings & { action: 'disable' | 'delete' },
		private readonly run: Run,
	) {}

	/** Read once. Before the first write, so that a preview and a real run measure the limit alike. */
	async listOwned(): Promise<Owned[]> {
		return (this.owned ??= collect(this.marked.list()));
	}

	/** Akeneo has no list of deletions, so each of our products is asked for. */
	async findsDeleted(): Promise<boolean> {
		const owned = (await this.listOwned()).filter((product) => this.isLeftToDo(product));
		const present = await this.locate(owned);
		return owned.some(({ id }) => !present.has(id));
	}

	/**
	 * @param isInScope whether the run could have met this product, had it been in the PIM
	 * @param sawAll whether the run read the whole selection
	 */
	async afterPass(
		pass: Pass,
		isInScope: (product: Owned) => boolean,
		sawAll: boolean,
	): Promise<void> {
		const { report } = this.run;
		const keyOf = ({ sku }: Owned): string => this.store.skuKey(sku);
		const owned = await this.listOwned();
		const open = owned.filter((product) => this.isLeftToDo(product));
		const missed = open.filter(
			(product) =>
				isInScope(product) && !pass.has(product.sku) && !pass.renamedFrom.has(keyOf(product)),
		);
		const present = await this.locate(missed);

		const gone = open.filter((product) => pass.emptied.has(keyOf(product)));
		let outside = 0;
		for (const product of missed) {
			const sku = present.get(product.id);
			// Its new SKU was already in the store, so the rename left this one behind.
			const replaced = sku !== undefined && pass.has(sku) && !report.failedSkus.has(sku);
			if (sku === undefined || replaced || (sawAll && this.settings.deselected)) gone.push(product);
			else if (sawAll) outside++;
		}
		if (outside > 0) {
			report.warn(
				{},
				`${outside} products of the store are outside the selection. They still exist in the PIM, so they were kept.`,
				'If that is not as intended, check the channel and the selection.',
			);
		}
		if (this.isWithinLimit(gone.length, owned.length))
			for (const product of gone) await this.remove(product);
	}

	private isLeftToDo({ enabled }: Owned): boolean {
		return enabled || this.settings.action === 'delete';
	}

	private async locate(products: Owned[]): Promise<Map<string, string>> {
		const present = new Map<string, string>();
		for (const part of chunks(products, LOCATED_AT_A_TIME)) {
			for (const [id, sku] of await this.catalog.locate(part.map((product) => product.id)))
				present.set(id, sku);
		}
		return present;
	}

	private isWithinLimit(count: number, total: number): boolean {
		const { limitPercent = DEFAULT_LIMIT_PERCENT } = this.settings;
		if (count <= Math.ceil((total * limitPercent) / 100)) return true;
		this.run.report.warn(
			{},
			`Nothing was removed: ${count} of the ${total} synced products would go, which is more than the limit of ${limitPercent}%.`,
			'Check the PIM credential and the selection. If they are right, raise the removal limit for one run, with a preview first.',
		);
		return false;
	}

	private async remove(product: Owned): Promise<void> {
		const { report, preview } = this.run;
		try {
			if (!preview) await this.marked.remove(product, this.settings.action);
			report.removed(product.sku, this.settings.action);
		} catch (error) {
			if (!failsAlone(error)) throw error;
			// An overlapping run was first.
			if (!isApiError(error, 'notFound')) report.fail({ sku: product.sku }, error);
		}
	}
}
