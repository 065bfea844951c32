import type { ApiError } from '../errors';

export interface RetryPolicy {
	attempts: number;
	firstDelayMs: number;
	maxDelayMs: number;
}

export const DEFAULT_RETRY: RetryPolicy = { attempts: 6, firstDelayMs: 250, maxDelayMs: 8_000 };
export const NO_RETRY: RetryPolicy = { ...DEFAULT_RETRY, attempts: 1 };

/** A server that asks for a longer pause is reported, so that a run does not seem to hang. */
export const RETRY_AFTER_MAX_MS = 120_000;

/** `read` changes nothing, `repeatable` ends the same when done twice, and `once` does not. */
export type Safety = 'read' | 'repeatable' | 'once';

export function shouldRetry({ facts }: ApiError, safety: Safety): boolean {
	if ((facts.retryAfterMs ?? 0) > RETRY_AFTER_MAX_MS) return false;
	// The server says that it did nothing.
	if (facts.kind === 'busy') return true;
	// None of the three vendors has idempotency keys, so a doubtful write is not simply resent.
	if (facts.kind === 'unavailable') return safety !== 'once' || !facts.mayHaveApplied;
	// A write that crashes the application mostly does so again, and may leave half its work.
	if (facts.kind === 'serverFault') return safety === 'read';
	return false;
}

/** Doubles with each attempt up to the cap; the upper half is random, so that callers spread out. */
export function retryDelayMs(
	attempt: number,
	policy: RetryPolicy,
	retryAfterMs = 0,
	random: () => number = Math.random,
): number {
	const ceiling = Math.min(policy.maxDelayMs, policy.firstDelayMs * 2 ** (attempt - 1));
	return Math.max(retryAfterMs, ceiling / 2) + (random() * ceiling) / 2;
}

/** RFC 9110, section 10.2.3: a number of seconds, or a date. */
export function parseRetryAfter(header: string | undefined, now = Date.now()): number | undefined {
	if (!header) return undefined;
	const ms = /^\s*\d+(\.\d+)?\s*$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
	return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}
