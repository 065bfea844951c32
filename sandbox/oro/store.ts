import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';

export type Values = Record<string, unknown>;

/** A record. A to-one link is held as an id, and a to-many link as a list of ids. */
export interface Row {
	readonly type: string;
	readonly id: string;
	readonly values: Values;
}

export interface Change {
	kind: 'created' | 'updated' | 'deleted';
	row: Row;
}

type Index = Map<unknown, Set<Row>>;

interface Table {
	rows: Map<string, Row>;
	indexes: Map<string, Index>;
	lastId: number;
}

export function compareIds(a: Row, b: Row): number {
	return Number(a.id) - Number(b.id) || (a.id < b.id ? -1 : Number(a.id > b.id));
}

function addTo(index: Index, key: unknown, row: Row): void {
	if (key !== null && key !== undefined)
		index.set(key, (index.get(key) ?? new Set<Row>()).add(row));
}

/** The database: tables with indexes, transactions, and a `change` event for what was committed. */
export class Store extends EventEmitter<{ change: [Change] }> {
	/** How far the store's clock is ahead of this machine's. */
	clockOffsetMs = 0;
	private readonly tables = new Map<string, Table>();
	private log: Array<Change & { undo(): void }> = [];
	private depth = 0;

	now(): number {
		return Date.now() + this.clockOffsetMs;
	}

	timestamp(): string {
		return `${new Date(this.now()).toISOString().slice(0, 19)}Z`;
	}

	/** As with a database sequence, an id stays used when its transaction is undone. */
	nextId(type: string): string {
		return String(++this.table(type).lastId);
	}

	get(type: string, id: unknown): Row | undefined {
		return typeof id === 'string' ? this.table(type).rows.get(id) : undefined;
	}

	all(type: string): Row[] {
		return [...this.table(type).rows.values()];
	}

	/** The rows that hold a value, through an index that is built when first needed. */
	find(type: string, field: string, value: unknown): Row[] {
		const { rows, indexes } = this.table(type);
		let index = indexes.get(field);
		if (!index) {
			indexes.set(field, (index = new Map()));
			for (const row of rows.values()) addTo(index, row.values[field], row);
		}
		return [...(index.get(value) ?? [])];
	}

	insert(type: string, values: Values, id = this.nextId(type)): Row {
		const row = { type, id, values };
		this.attach(row);
		this.record({ kind: 'created', row }, () => this.detach(row));
		return row;
	}

	/** Moves `updatedAt`, where the row has one, only if a value really changes. */
	update(row: Row, values: Values): void {
		const changed = Object.keys(values).filter(
			(field) => !isDeepStrictEqual(row.values[field] ?? null, values[field] ?? null),
		);
		if (!changed.length) return;
		const after = Object.fromEntries(changed.map((field) => [field, values[field]]));
		if ('updatedAt' in row.values) after.updatedAt ??= this.timestamp();
		const before = Object.fromEntries(Object.keys(after).map((key) => [key, row.values[key]]));
		this.assign(row, after);
		this.record({ kind: 'updated', row }, () => this.assign(row, before));
	}

	delete(row: Row): void {
		if (this.get(row.type, row.id) !== row) return;
		this.detach(row);
		this.record({ kind: 'deleted', row }, () => this.attach(row));
	}

	/** Undoes the work if it throws. Transactions nest. */
	transaction<T>(work: () => T): T {
		const start = this.log.length;
		this.depth++;
		try {
			return work();
		} catch (error) {
			for (const step of this.log.splice(start).reverse()) step.undo();
			throw error;
		} finally {
			if (!--this.depth) this.announce();
		}
	}

	private record(change: Change, undo: () => void): void {
		this.log.push({ ...change, undo });
		if (!this.depth) this.announce();
	}

	/** One event for each row that the transaction changed. */
	private announce(): void {
		const kinds = new Map<Row, Change['kind']>();
		for (const { row, kind } of this.log)
			if (!kinds.has(row) || kind === 'deleted') kinds.set(row, kind);
		this.log = [];
		for (const [row, kind] of kinds) this.emit('change', { kind, row });
	}

	private table(type: string): Table {
		const table = this.tables.get(type) ?? { rows: new Map(), indexes: new Map(), lastId: 0 };
		this.tables.set(type, table);
		return table;
	}

	private attach(row: Row): void {
		const { rows, indexes } = this.table(row.type);
		rows.set(row.id, row);
		for (const [field, index] of indexes) addTo(index, row.values[field], row);
	}

	private detach(row: Row): void {
		const { rows, indexes } = this.table(row.type);
		rows.delete(row.id);
		for (const [field, index] of indexes) index.get(row.values[field])?.delete(row);
	}

	private assign(row: Row, values: Values): void {
		const { indexes } = this.table(row.type);
		for (const [field, value] of Object.entries(values)) {
			const index = indexes.get(field);
			index?.get(row.values[field])?.delete(row);
			row.values[field] = value;
			if (index) addTo(index, value, row);
		}
	}
}
