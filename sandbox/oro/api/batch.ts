import type { Row, Values } from '../store';
import type { Context } from './context';
import { checkType, keyOf, linksOf, malformed, readIncluded, readResource } from './document';
import type { Sent } from './document';
import type { Entry } from './entry';
import { collect, throwAny } from './errors';
import type { Fault } from './errors';
import { isObject, listOf } from './schema';
import type { ResourceType } from './schema';
import { writeRecords } from './write';

const CHUNK_SIZE = 100;
const SYNC_LIMITS = { data: 100, included: 50 };
const UNLISTED =
	'The entity should have a relationship with at least one primary entity and this should be explicitly specified in the request';

/** The items of one batch request, written one by one. */
class Batch {
	readonly faults: Fault[] = [];
	readonly written: Entry[][] = [];
	readonly items: unknown[];
	readCount = 0;
	private readonly included: Map<string, Sent>;
	private readonly listed = new Set<Sent>();

	constructor(
		private readonly context: Context,
		private readonly type: ResourceType,
		body: Values,
	) {
		if (!Array.isArray(body.data))
			this.faults.push(malformed("The 'data' property should be an array", '/data'));
		const included = listOf(body.included).length ? readIncluded(body, this.faults) : [];
		this.included = new Map(included.map((sent) => [keyOf(sent), sent]));
		this.items = this.faults.length ? [] : listOf(body.data);
	}

	writeNext(count: number): void {
		for (const item of this.items.slice(this.readCount, this.readCount + count)) {
			const pointer = `/data/${this.readCount++}`;
			collect(this.faults, () => this.write(item, pointer), { pointer });
		}
	}

	unlisted(): Fault[] {
		const left = this.readCount ? [...this.included.values()] : [];
		return left.flatMap((sent) => (this.listed.has(sent) ? [] : malformed(UNLISTED, sent.pointer)));
	}

	private write(item: unknown, pointer: string): void {
		const faults: Fault[] = [];
		const isUpdate = isObject(item) && isObject(item.meta) && item.meta.update === true;
		const primary = readResource(item, pointer, isUpdate, faults);
		checkType(primary, this.type.name, faults);
		// Unlike in a single write, a record that only points back at the item is not found.
		const records = new Set([primary]);
		for (const record of records)
			for (const link of linksOf(record)) {
				const sent = this.included.get(keyOf(link));
				if (sent) this.listed.add(sent);
				if (sent) records.add(sent);
			}
		throwAny(faults);
		this.written.push(writeRecords(this.context, [...records], isUpdate));
	}
}

export function exceedsSyncLimits(body: Values): boolean {
	return Object.entries(SYNC_LIMITS).some(([name, limit]) => listOf(body[name]).length > limit);
}

/** All or nothing. Gives each item's entries, the primary one first. */
export function writeSynchronously(context: Context, type: ResourceType, body: Values): Entry[][] {
	return context.state.transaction(() => {
		const batch = new Batch(context, type, body);
		batch.writeNext(batch.items.length);
		throwAny([...batch.faults, ...batch.unlisted()]);
		return batch.written;
	});
}

function summaryOf(errorCount: number, readCount = 0, written: Entry[][] = [], aggregateTime = 0) {
	const writeCount = written.length;
	const createCount = written.filter(([primary]) => primary.isNew).length;
	const updateCount = writeCount - createCount;
	return { aggregateTime, readCount, writeCount, errorCount, createCount, updateCount };
}

/** A synchronous batch past its limit gives an operation that is deleted moments later. */
export function failedOperation({ state }: Context, type: ResourceType): Row {
	const values = { entityType: type.name, status: 'failed', summary: summaryOf(1) };
	const operation = state.create('asyncoperations', values);
	state.consumer.add(() => state.delete(operation));
	return operation;
}

export function queueOperation(context: Context, type: ResourceType, body: Values): Row {
	const { state } = context;
	const operation = state.create('asyncoperations', { entityType: type.name });
	const batch = new Batch(context, type, body);
	const startedAt = state.now();

	function report(faults: Fault[], chunk: number): void {
		for (const [index, fault] of faults.entries()) {
			const id = `${operation.id}-${chunk}-${index + 1}`;
			state.insert('asyncoperationerrors', { ...fault, operation: operation.id }, id);
		}
	}

	function finish(): void {
		const { faults, readCount, written } = batch;
		const elapsedMs = state.now() - startedAt;
		const summary = summaryOf(faults.length, readCount, written, elapsedMs);
		const outcome = Array.isArray(body.data)
			? { status: 'success', progress: 1 }
			: { status: 'failed' };
		state.update(operation, { ...outcome, summary, elapsedTime: Math.floor(elapsedMs / 1000) });
		report(faults, readCount ? 1 : 0);
		// A job of its own finds these, so they appear after the operation has ended.
		const late = batch.unlisted();
		if (!late.length) return;
		state.consumer.add(() => {
			report(late, 0);
			state.update(operation, { summary: { ...summary, errorCount: faults.length + late.length } });
		});
	}

	function work(): void {
		batch.writeNext(CHUNK_SIZE);
		if (batch.readCount === batch.items.length) return finish();
		state.update(operation, { status: 'running', progress: batch.readCount / batch.items.length });
		state.consumer.add(work);
	}

	state.consumer.add(work);
	return operation;
}
