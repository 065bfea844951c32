import type { AttributeSet } from '../attributes/attribute-sets';

export const OPERATION_STATUS = { complete: 1, failed: 3, open: 4 };

export interface Operation {
	id: number;
	status: number;
	serialized_data: string | null;
	result_serialized_data: string | null;
	result_message: string | null;
	error_code: number | null;
}

export interface Bulk {
	uuid: string;
	topic: string;
	startTime: string;
	operations: Operation[];
}

/** The message queue with its one consumer, `async.operations.all`. */
export class BulkQueue {
	readonly byUuid = new Map<string, Bulk>();
	private readonly waiting: (() => void)[] = [];
	private readonly setsSeen = new Map<number, string[]>();
	private running = true;
	private busy = false;

	publish(job: () => void): void {
		this.waiting.push(job);
		this.wake();
	}

	/** Operations then stay open, as on a store that runs no consumer. */
	stopConsumer(): void {
		this.running = false;
		this.setsSeen.clear();
	}

	startConsumer(): void {
		this.running = true;
		this.wake();
	}

	/** A consumer keeps a set as it first saw it, and drops attributes that joined later. */
	codesSeenByConsumer(set: AttributeSet): string[] {
		const codes = this.setsSeen.get(set.id) ?? [...set.members.keys()];
		this.setsSeen.set(set.id, codes);
		return codes;
	}

	private wake(): void {
		if (this.busy || !this.running || this.waiting.length === 0) return;
		this.busy = true;
		setImmediate(() => {
			this.busy = false;
			if (this.running) this.waiting.shift()?.();
			this.wake();
		});
	}
}
