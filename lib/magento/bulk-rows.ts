import { isRecord } from '../collections';
import { ApiError } from '../errors';
import type { MagentoClient } from './client';

const listLimits = new WeakMap<MagentoClient, number>();

/** With input limits on, Magento refuses a long list whole, and says how long it may be. */
function listLimitOf(error: unknown): number | undefined {
	const body = error instanceof ApiError ? error.facts.body : undefined;
	if (!isRecord(body) || !/^Maximum items of type/.test(String(body.message))) return undefined;
	const max = isRecord(body.parameters) ? Number(body.parameters.max) : NaN;
	return max >= 1 ? max : undefined;
}

/** Sends all rows at once, or in parts as long as the store allows (magento2 issue 34154). */
export async function inParts<Row>(
	client: MagentoClient,
	rows: Row[],
	send: (part: Row[]) => Promise<void>,
): Promise<void> {
	for (let start = 0; start < rows.length;) {
		const part = rows.slice(start, start + (listLimits.get(client) ?? rows.length));
		try {
			await send(part);
			start += part.length;
		} catch (error) {
			const limit = listLimitOf(error);
			if (limit === undefined || limit >= part.length) throw error;
			listLimits.set(client, limit);
		}
	}
}

/** Splits rows so that no round has a key twice. Sent in turn, the last row of a key wins. */
export function rounds<Row>(rows: Row[], keyOf: (row: Row) => string): Row[][] {
	const seen = new Map<string, number>();
	const all: Row[][] = [];
	for (const row of rows) {
		const round = seen.get(keyOf(row)) ?? 0;
		seen.set(keyOf(row), round + 1);
		(all[round] ??= []).push(row);
	}
	return all;
}

/** A refusal that Magento reports inside a successful reply. */
export function refusal(vendorMessage: string, remedy: string): ApiError {
	const message = `Magento refused it: ${vendorMessage}`;
	return new ApiError({ kind: 'rejected', message, remedy, vendorMessage });
}
