import { groupBy } from '../../collections';
import { InputError } from '../../errors';
import { isBlank } from '../../input/values';
import { emptyChange } from './change';
import { unknownColumns } from './column';
import type { Column, ProductRow } from './column';
import type { HeldProduct } from './held';

export interface RowSettings {
	/** An empty cell clears its field instead of leaving it. */
	clearBlanks?: boolean;
	ignoreUnknown?: boolean;
	/** In which a time with no offset is meant. */
	zone?: string;
}

const fold = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '');
const isEmpty = (value: unknown): boolean =>
	isBlank(value) || (Array.isArray(value) && value.length === 0);

/** Products as rows of plain columns, in both directions. */
export class ProductTable {
	private readonly byName: Map<string, Column[]>;

	constructor(readonly columns: Column[]) {
		this.byName = groupBy(columns, ({ id }) => fold(id));
	}

	/** Letter case and separators do not count, unless they tell two columns apart. */
	find(name: string): Column | undefined {
		const alike = this.byName.get(fold(name)) ?? [];
		return alike.length === 1 ? alike[0] : alike.find(({ id }) => id === name);
	}

	get(name: string): Column {
		const column = this.find(name);
		if (column) return column;
		throw new InputError(`A product has no field "${name}"`, 'Choose one from the list.');
	}

	/** The ID, the SKU and the named columns. With no names, all of them. */
	select(names: string[]): ProductTable {
		if (names.length === 0) return this;
		return new ProductTable([...new Set(['id', 'sku', ...names].map((name) => this.get(name)))]);
	}

	get fields(): string[] {
		return this.columns.flatMap(({ fields }) => fields);
	}

	async flatten(product: HeldProduct): Promise<Record<string, unknown>> {
		const row: Record<string, unknown> = {};
		for (const column of this.columns) row[column.id] = await column.read(product);
		return row;
	}

	/** Read-only columns and the SKU are passed over. */
	async parse(
		sku: string,
		cells: Record<string, unknown>,
		{ clearBlanks, ignoreUnknown, zone = 'UTC' }: RowSettings = {},
	): Promise<ProductRow> {
		const unknown = Object.keys(cells).filter((name) => !this.find(name));
		if (unknown.length > 0 && !ignoreUnknown) throw unknownColumns(unknown);
		const row: ProductRow = { sku, change: emptyChange() };
		const seen = new Set<Column>();
		for (const [name, value] of Object.entries(cells)) {
			const column = this.find(name);
			if (!column?.write || (isEmpty(value) && (!clearBlanks || column.essential))) continue;
			if (seen.has(column))
				throw new InputError(`Two columns stand for '${column.id}'`, 'Remove one.');
			seen.add(column);
			await column.write(row, isEmpty(value) ? null : value, zone);
		}
		return row;
	}
}
