import { collationKey } from '../eav/sql';

export interface SourceItem {
	sku: string;
	quantity: number;
	status: number;
}

export const DEFAULT_SOURCE = 'default';

/** The rows of the one source. They name a SKU, which need not be a product's. */
export class SourceItems {
	private readonly rows = new Map<string, SourceItem>();

	get all(): SourceItem[] {
		return [...this.rows.values()];
	}

	bySku(sku: string): SourceItem | undefined {
		return this.rows.get(collationKey(sku));
	}

	put(item: SourceItem): void {
		this.rows.set(collationKey(item.sku), item);
	}

	removeSku(sku: string): void {
		this.rows.delete(collationKey(sku));
	}

	rename(from: string, to: string): void {
		const item = from === to ? undefined : this.bySku(from);
		if (!item) return;
		this.removeSku(from);
		this.put({ ...item, sku: to });
	}
}
