import { chunks, isRecord } from '../collections';
import { ConnectorError, InputError, isApiError } from '../errors';
import { failure, kindOfStatus } from '../http/failures';
import type { Safety } from '../http/retry';
import { parseJson } from '../http/wire';
import type { AkeneoClient } from './client';
import { AKENEO, akeneoMessage } from './errors';

export const BULK_SIZE = 100;
const LINE_MAX_BYTES = 1_000_000;
const COLLECTION_TYPE = 'application/vnd.akeneo.collection+json';

export interface Written {
	/** Akeneo also says "created" when a simple product is given a parent. */
	status: 'created' | 'updated';
}

export type LineOutcome = Written | ConnectorError;

function outcomeOf(answer: unknown): LineOutcome {
	// The reply is streamed, so a crash leaves a 200 with fewer lines than were sent.
	if (!isRecord(answer) || typeof answer.status_code !== 'number') {
		return failure(AKENEO, 'serverFault', 'its reply has no outcome for this record', {
			remedy: "It may or may not be saved. Send it again, and look for the cause in Akeneo's log.",
			mayHaveApplied: true,
		});
	}
	const httpStatus = answer.status_code;
	if (httpStatus < 300) return { status: httpStatus === 201 ? 'created' : 'updated' };
	const vendorMessage = akeneoMessage({ message: '', ...answer }) || `HTTP ${httpStatus}`;
	// A line that is forbidden says nothing about the lines after it.
	const kind = httpStatus === 403 ? 'rejected' : kindOfStatus(httpStatus);
	return failure(AKENEO, kind, vendorMessage, { httpStatus, vendorMessage, body: answer });
}

/** A web server may refuse a body that Akeneo would take, so such a call is sent in halves. */
async function inCalls<Line>(
	lines: Line[],
	send: (lines: Line[]) => Promise<unknown[]>,
	size = BULK_SIZE,
): Promise<LineOutcome[]> {
	const outcomes: LineOutcome[] = [];
	for (const batch of chunks(lines, size)) {
		try {
			const answers = await send(batch);
			outcomes.push(...batch.map((_, index) => outcomeOf(answers[index])));
		} catch (error) {
			if (isApiError(error, 'rejected') && error.facts.httpStatus === 413) {
				const half = Math.ceil(batch.length / 2);
				outcomes.push(...(batch.length > 1 ? await inCalls(batch, send, half) : [error]));
			} else if (outcomes.length > 0 && error instanceof ConnectorError) {
				// What earlier calls have saved must not be reported as failed.
				return lines.map((_, index) => outcomes[index] ?? error);
			} else throw error;
		}
	}
	return outcomes;
}

/**
 * Creates or updates records through a line-based bulk route, 100 a call and in order. Gives one
 * outcome for each record, and throws only when the first call fails as a whole.
 */
export async function patchLines(
	client: AkeneoClient,
	path: string,
	records: object[],
	safety: Safety = 'repeatable',
): Promise<LineOutcome[]> {
	const lines = records.map((record) => JSON.stringify(record));
	const fits = (line: string): boolean => Buffer.byteLength(line) <= LINE_MAX_BYTES;
	const outcomes = await inCalls(lines.filter(fits), async (batch) => {
		const { body } = await client.request({
			method: 'PATCH',
			path,
			headers: { 'content-type': COLLECTION_TYPE },
			body: Buffer.from(batch.join('\n')),
			safety,
		});
		const answers = body.toString().split('\n').map(parseJson).filter(isRecord);
		// Some failures name no record, so only the line number tells whose they are.
		return batch.map((_, index) => answers.find(({ line }) => line === index + 1));
	});
	let sent = 0;
	return lines.map((line) =>
		fits(line)
			? outcomes[sent++]
			: new InputError(
					"The record is larger than Akeneo's limit of 1 MB",
					'Write its values in several steps.',
				),
	);
}

/** The same for reference entity records, assets and measurement families, which go as an array. */
export async function patchArray(
	client: AkeneoClient,
	path: string,
	records: Array<{ code: string }>,
): Promise<LineOutcome[]> {
	return inCalls(records, async (batch) => {
		const reply = await client.json({ method: 'PATCH', path, body: batch, safety: 'repeatable' });
		const answers = Array.isArray(reply) ? reply.filter(isRecord) : [];
		return batch.map(({ code }) => {
			const index = answers.findIndex(
				(answer) => String(answer.code).toLowerCase() === code.toLowerCase(),
			);
			return index < 0 ? undefined : answers.splice(index, 1)[0];
		});
	});
}
