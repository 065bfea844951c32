import { inParallel } from '../collections';
import { ApiError, ConnectorError, failsAlone } from '../errors';
import { runBatch } from './batch';
import type { BatchWait } from './batch';
import type { OroClient } from './client';
import { build, buildForBatch } from './document';
import type { Draft } from './document';

/** Up to here single writes are as quick as a trip through the queue, and need no consumer. */
export const SINGLE_WRITES_MAX = 10;
const PARALLEL_WRITES = 4;

export interface BulkSettings extends BatchWait {
	/** True by default. */
	useBatch?: boolean;
}

export const recordPath = (type: string, id: string): string =>
	`/${type}/${encodeURIComponent(id)}`;

async function writeSingly(
	client: OroClient,
	drafts: Draft[],
): Promise<Array<ConnectorError | undefined>> {
	const failures = new Map<Draft, ConnectorError>();
	let outage: ConnectorError | undefined;
	await inParallel(drafts, PARALLEL_WRITES, async (draft) => {
		if (outage) return void failures.set(draft, outage);
		const { type, id } = draft;
		const body = build(draft);
		try {
			await client.request(
				id === undefined
					? { method: 'POST', path: `/${type}`, body }
					: {
							method: 'PATCH',
							path: recordPath(type, id),
							body,
							safety: body.included ? 'once' : 'repeatable',
						},
			);
		} catch (error) {
			if (!(error instanceof ConnectorError)) throw error;
			failures.set(draft, error);
			if (!failsAlone(error)) outage ??= error;
		}
	});
	if (outage && failures.size === drafts.length) throw outage;
	return drafts.map((draft) => failures.get(draft));
}

/** Writes distinct records of one type the quickest way. Undefined means that one was saved. */
export async function writeMany(
	client: OroClient,
	drafts: Draft[],
	{ useBatch = true, ...wait }: BulkSettings = {},
): Promise<Array<ConnectorError | undefined>> {
	if (!useBatch || drafts.length <= SINGLE_WRITES_MAX) return writeSingly(client, drafts);
	try {
		return (await runBatch(client, drafts[0].type, drafts.map(buildForBatch), wait)).failures;
	} catch (error) {
		// Inventory levels have no batch before Oro 6.1.
		if (error instanceof ApiError && error.facts.httpStatus === 405)
			return writeSingly(client, drafts);
		throw error;
	}
}

/**
 * Splits the lines so that no round holds a key twice, which makes the last line for a key win.
 * A failure after the first round goes to the lines that are left, and keeps the earlier outcomes.
 */
export async function inRounds<Line, Outcome>(
	lines: Array<Line | ConnectorError>,
	keyOf: (line: Line) => string,
	work: (round: Line[]) => Promise<Array<Outcome | ConnectorError>>,
): Promise<Array<Outcome | ConnectorError>> {
	const outcomes = new Array<Outcome | ConnectorError>(lines.length);
	const rounds: Array<Map<number, Line>> = [];
	const counts = new Map<string, number>();
	lines.forEach((line, position) => {
		if (line instanceof ConnectorError) return void (outcomes[position] = line);
		const count = counts.get(keyOf(line)) ?? 0;
		counts.set(keyOf(line), count + 1);
		(rounds[count] ??= new Map()).set(position, line);
	});
	let failure: ConnectorError | undefined;
	for (const round of rounds) {
		let results: Array<Outcome | ConnectorError> = [];
		try {
			if (!failure) results = await work([...round.values()]);
		} catch (error) {
			if (round === rounds[0] || !(error instanceof ConnectorError)) throw error;
			failure = error;
		}
		[...round.keys()].forEach((position, at) => (outcomes[position] = failure ?? results[at]));
	}
	return outcomes;
}
