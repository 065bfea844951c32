import { MagentoError } from '../rest/errors';

const AHEAD_MAX_S = 600;
const KEPT_S = 120 * 60;
const PURGE_EVERY_S = 60;
const COLUMN_LENGTH = 32;

export type SpendNonce = (consumerId: number, nonce: string, timestamp: string) => void;

/** Magento\Integration\Model\Oauth\Nonce\Generator::validateNonce and the table behind it. */
export function createNonceTable(now: () => number): SpendNonce {
	const timestamps = new Map<string, number>();
	let purgedAt = 0;

	/** Magento purges on a random request in a hundred. A steady pace keeps tests repeatable. */
	function purge(seconds: number): void {
		if (Math.abs(seconds - purgedAt) < PURGE_EVERY_S) return;
		purgedAt = seconds;
		for (const [row, timestamp] of timestamps) {
			if (timestamp <= seconds - KEPT_S) timestamps.delete(row);
		}
	}

	return (consumerId, nonce, sentTimestamp) => {
		const seconds = Math.floor(now() / 1000);
		const timestamp = parseInt(sentTimestamp, 10) || 0;
		// Magento catches the real cause and reports this in its place.
		const masked = () => new MagentoError(401, 'An error occurred validating the nonce');
		if (timestamp <= 0 || timestamp > seconds + AHEAD_MAX_S) throw masked();

		purge(seconds);
		const row = `${consumerId} ${nonce.slice(0, COLUMN_LENGTH).toLowerCase()}`;
		if (timestamps.has(row)) {
			// A longer nonce is looked up whole and not found, then cut, and clashes on insert.
			if (nonce.length > COLUMN_LENGTH) throw masked();
			throw new MagentoError(401, 'The nonce is already being used by the consumer with ID %1', [
				String(consumerId),
			]);
		}
		timestamps.set(row, timestamp);
	};
}
