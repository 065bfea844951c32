import { isRecord } from '../collections';
import { InputError } from '../errors';
import { shortHash } from '../text';

/** All that is remembered between runs. Losing it costs a whole pass, never data. */
export interface SyncState {
	version: 1;
	/** Of the settings and both structures. Under another, unchanged products may map differently. */
	fingerprint: string;
	/** ISO 8601, by the PIM's clock. Every change before it is in the store, or in `retry`. */
	watermark: string;
	/** The SKUs that failed, in whole or in part. */
	retry: string[];
}

export const RETRY_MAX = 1_000;
/** Covers saves that commit late, and the PIM's search index lagging behind them. */
export const OVERLAP_MS = 10 * 60_000;

export function fingerprintOf(...parts: unknown[]): string {
	return shortHash(JSON.stringify(parts), 32);
}

/** Undefined when there is none, or it does not describe what is synced now. */
export function usableState(stored: unknown, fingerprint: string): SyncState | undefined {
	if (!isRecord(stored)) return undefined;
	const { version, watermark, retry } = stored;
	if (typeof version === 'number' && version > 1) {
		throw new InputError(
			'The saved state of this sync comes from a later version of the package',
			'Install that version again, or replace the node with a new one.',
		);
	}
	if (
		stored.fingerprint !== fingerprint ||
		typeof watermark !== 'string' ||
		Number.isNaN(Date.parse(watermark)) ||
		!Array.isArray(retry)
	)
		return undefined;
	return { version: 1, fingerprint, watermark, retry: retry.map(String) };
}

/** With more failures than the list holds, the watermark cannot move without skipping some. */
export function nextState(
	before: SyncState | undefined,
	fingerprint: string,
	openedAt: Date,
	failed: Set<string>,
): SyncState | undefined {
	if (failed.size > RETRY_MAX) return before;
	return {
		version: 1,
		fingerprint,
		watermark: new Date(openedAt.getTime() - OVERLAP_MS).toISOString(),
		retry: [...failed],
	};
}
