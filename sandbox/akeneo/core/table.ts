import { fold } from './json';

/** Records by a key whose letter case is ignored, with ordered reads from any key on. */
export class Table<T> {
	private readonly rows = new Map<string, T>();
	/** Made on the first ordered read and kept in order from then on. */
	private sortedKeys?: string[];

	get size(): number {
		return this.rows.size;
	}

	get(key: string | null | undefined): T | undefined {
		return typeof key === 'string' ? this.rows.get(fold(key)) : undefined;
	}

	set(key: string, row: T): void {
		const folded = fold(key);
		if (!this.rows.has(folded)) this.sortedKeys?.splice(this.indexAfter(folded), 0, folded);
		this.rows.set(folded, row);
	}

	delete(key: string): void {
		const folded = fold(key);
		if (this.rows.delete(folded)) this.sortedKeys?.splice(this.indexAfter(folded) - 1, 1);
	}

	/** In the order of creation. */
	all(): T[] {
		return [...this.rows.values()];
	}

	/** In the order of the keys. */
	*after(cursor = ''): Generator<T> {
		const keys = (this.sortedKeys ??= [...this.rows.keys()].sort());
		for (let index = this.indexAfter(fold(cursor)); index < keys.length; index++) {
			const row = this.rows.get(keys[index]);
			if (row) yield row;
		}
	}

	private indexAfter(key: string): number {
		const keys = this.sortedKeys ?? [];
		let [low, high] = [0, keys.length];
		while (low < high) {
			const middle = (low + high) >> 1;
			if (keys[middle] <= key) low = middle + 1;
			else high = middle;
		}
		return low;
	}
}

/** One table for each owner, such as the options of each attribute. */
export class Tables<T> {
	private readonly tables = new Table<Table<T>>();

	of(owner: string): Table<T> {
		const table = this.tables.get(owner) ?? new Table<T>();
		this.tables.set(owner, table);
		return table;
	}
}
