import { deepStrictEqual } from 'node:assert';

import { isRecord } from '../../lib/collections';
import { check } from '../check';
import type { Result } from '../check';
import type { Shop } from './shop';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a check looks into replies of any shape
export type Json = any;

/** Runs the operation that the check is named after, and gives its output. A locator may be a plain value. */
export type Run = (parameters?: object, items?: object[], file?: Buffer) => Promise<Json[]>;

/** In order, named `resource.operation`, with `, what is special` after it for a second case. */
export type Checks = Record<string, (run: Run) => Promise<unknown>>;
export type Area = (shop: Shop) => Checks;

/** Thrown by a check of something that this store does not have. */
export class Unavailable extends Error {}

/** Like `check`, but what the store does not have is skipped. */
export async function checkOrSkip(name: string, work: () => Promise<unknown>): Promise<Result> {
	let isUnavailable = false;
	const result = await check(name, async () => {
		try {
			await work();
		} catch (error) {
			isUnavailable = error instanceof Unavailable;
			throw error;
		}
	});
	return isUnavailable ? { ...result, outcome: 'skipped' } : result;
}

/** Magento gives a number as text in one reply and as a number in the next. */
function shapedLike(actual: unknown, expected: unknown): unknown {
	if (Array.isArray(actual) && Array.isArray(expected))
		return actual.map((one, index) => shapedLike(one, expected[index]));
	if (isRecord(actual) && isRecord(expected))
		return Object.fromEntries(
			Object.entries(expected).map(([name, value]) => [name, shapedLike(actual[name], value)]),
		);
	const isNumeral = typeof actual === 'string' && actual !== '' && typeof expected === 'number';
	return isNumeral ? Number(actual) : actual;
}

/** An object may have more members than expected. A list must have no more. */
export function holds(actual: unknown, expected: unknown): void {
	deepStrictEqual(shapedLike(actual, expected), expected);
}

export const pluck = (records: Json[], name: string): Json[] => records.map((one) => one[name]);

export const where = (field: string, value: unknown, operator = 'eq'): object => ({
	filters: { conditions: [{ field, operator, value }] },
});
