import { ApiError, InputError } from '../errors';
import type { ConnectorError } from '../errors';
import { Included, keyOf, linksOf } from './document';
import type { WriteDocument } from './document';
import { oroMessage } from './errors';
import type { Resource } from './records';

export interface BatchFault {
	status?: number | null;
	title?: string;
	detail?: string | null;
	source?: { pointer?: string } | null;
}

interface Ended {
	id: string;
	status: string;
	summary: { writeCount?: number } | null;
}

/**
 * Oro saves an item without an included record that the item does not lead to, and says so only
 * some time after `success` (seen on Oro 6.1.11). So such an item is not sent.
 */
function strayRecordIn({ data, included = [] }: WriteDocument): InputError | undefined {
	const index = new Included(included);
	const reached = new Set<Resource>([{ ...data, id: '' }]);
	for (const record of reached)
		for (const name of Object.keys(record.relationships ?? {}))
			for (const link of linksOf(record, name)) reached.add(index.get(link) ?? record);
	const stray = included.find((record) => !reached.has(record));
	return (
		stray &&
		new InputError(
			`No relationship leads to the included record ${keyOf(stray)}`,
			'List it once, under a relationship of the record that it belongs to.',
		)
	);
}

/** Joins items into one request, and leads its errors back to them. */
export class BatchRequest {
	/** For each item, why it is left out. */
	readonly refusals: Array<InputError | undefined>;
	private readonly data: Array<WriteDocument['data']> = [];
	private readonly included: Resource[] = [];
	/** The item that each member of `data` and of `included` came from. */
	private readonly origins: Record<string, number[]> = { data: [], included: [] };
	private readonly takenKeys = new Set<string>();

	constructor(items: WriteDocument[]) {
		this.refusals = items.map((item, index) => strayRecordIn(item) ?? this.add(item, index));
	}

	get isEmpty(): boolean {
		return this.data.length === 0;
	}

	get body(): object {
		return { data: this.data, ...(this.included.length > 0 && { included: this.included }) };
	}

	failuresOf(operation: Ended, faults: BatchFault[]): Array<ConnectorError | undefined> {
		const byItem = new Map<number, BatchFault[]>();
		const general: BatchFault[] = [];
		for (const fault of faults) {
			const [, section, position, rest] =
				/^\/(data|included)\/(\d+)(.*)$/.exec(fault.source?.pointer ?? '') ?? [];
			const item = this.origins[section]?.[Number(position)];
			if (item === undefined) {
				general.push(fault);
				continue;
			}
			// A position in the whole request means nothing to whoever gave one item.
			const pointer = (section === 'data' ? '/data' : this.included[Number(position)].type) + rest;
			byItem.set(item, [...(byItem.get(item) ?? []), { ...fault, source: { pointer } }]);
		}
		const unblamed = this.data.length - byItem.size;
		const written = operation.summary?.writeCount;
		const allSaved =
			written === undefined
				? operation.status === 'success' && general.length === 0
				: written >= unblamed;
		const doubt = allSaved ? undefined : unconfirmed(operation, general);
		return this.refusals.map((refusal, item) => {
			const own = byItem.get(item);
			return refusal ?? (own ? rejection(own) : doubt);
		});
	}

	private add({ data, included = [] }: WriteDocument, item: number): InputError | undefined {
		const keys = [data, ...included].flatMap(({ type, id }) => (id ? keyOf({ type, id }) : []));
		const taken = keys.find((key) => this.takenKeys.has(key));
		if (taken)
			return new InputError(
				`An earlier item of this batch also writes ${taken}`,
				'Give each record once, and each new included record an ID of its own.',
			);
		for (const key of keys) this.takenKeys.add(key);
		this.data.push(data);
		this.origins.data.push(item);
		for (const record of included) {
			this.included.push(record);
			this.origins.included.push(item);
		}
		return undefined;
	}
}

function rejection(faults: BatchFault[]): ApiError {
	const vendorMessage = oroMessage(faults);
	const httpStatus = faults[0].status ?? undefined;
	return new ApiError({
		kind: (httpStatus ?? 400) >= 500 ? 'serverFault' : 'rejected',
		message: `OroCommerce refused the record: ${vendorMessage}`,
		remedy:
			httpStatus === 403
				? "Give the role of the credential's user that permission in Oro."
				: 'Correct the value and send this record again.',
		httpStatus,
		vendorMessage,
		body: { errors: faults },
	});
}

/** Fewer records were saved than have no error, and Oro does not say which. */
function unconfirmed({ id, status, summary }: Ended, general: BatchFault[]): ApiError {
	const vendorMessage = oroMessage(general.slice(0, 3));
	return new ApiError({
		kind: 'serverFault',
		message: `OroCommerce ended batch ${id} as "${status}" without confirming this record${vendorMessage ? `: ${vendorMessage}` : ''}`,
		remedy: "Check whether Oro holds the record before sending it again. Oro's log has the cause.",
		vendorMessage,
		mayHaveApplied: summary?.writeCount !== 0 || status !== 'success',
	});
}
