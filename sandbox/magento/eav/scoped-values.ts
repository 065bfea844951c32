type Values = Map<string, string | null>;

/** An entity's attribute values: global ones (store 0), and overrides per store view. */
export class ScopedValues {
	private readonly byStore: (Values | undefined)[] = [];

	/** What a store shows. A null override hides the global value. */
	get(code: string, storeId = 0): string | undefined {
		const own = this.byStore[storeId]?.get(code);
		return (own === undefined ? this.byStore[0]?.get(code) : own) ?? undefined;
	}

	/** Whether the store has a value of its own, so that it does not inherit. */
	has(code: string, storeId: number): boolean {
		return this.byStore[storeId]?.has(code) ?? false;
	}

	/** Null removes the store's value. An empty text does too globally, but hides in a view. */
	set(code: string, storeId: number, value: string | null): void {
		if (value === null || (value === '' && storeId === 0)) this.byStore[storeId]?.delete(code);
		else (this.byStore[storeId] ??= new Map()).set(code, value === '' ? null : value);
	}

	removeEverywhere(code: string): void {
		for (const values of this.byStore) values?.delete(code);
	}

	/** The codes that have a value in any store. */
	codes(): Set<string> {
		return new Set(this.byStore.flatMap((values) => [...(values?.keys() ?? [])]));
	}

	storesWith(code: string): number[] {
		return [...this.byStore.keys()].filter((storeId) => this.has(code, storeId));
	}

	clone(): ScopedValues {
		const copy = new ScopedValues();
		this.byStore.forEach((values, storeId) => (copy.byStore[storeId] = values && new Map(values)));
		return copy;
	}
}
