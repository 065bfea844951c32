import { isRecord } from '../collections';
import { InputError } from '../errors';

/**
 * Polls sweep through the changes after `floor`. Those up to `ceiling` are settled: no late commit
 * can join them, so the position alone keeps them from coming twice. Later ones are remembered.
 */
export interface PollState {
	version: 1;
	/** Of the server and the settings. Under another, polling starts afresh. */
	fingerprint: string;
	/** Every change up to this time has been dealt with. */
	floor: number;
	/** Set while a sweep takes more than one poll. */
	sweep?: { ceiling: number; position: string };
	/** For changes after `floor` that have been dealt with. */
	seen: Array<[id: string, time: number, digest: string]>;
}

export function usablePollState(stored: unknown, fingerprint: string): PollState | undefined {
	if (!isRecord(stored)) return undefined;
	if (typeof stored.version === 'number' && stored.version > 1) {
		throw new InputError(
			'The saved state of this trigger comes from a later version of the package',
			'Install that version again, or replace the node with a new one.',
		);
	}
	const { floor, sweep, seen } = stored;
	if (stored.fingerprint !== fingerprint || typeof floor !== 'number' || !Array.isArray(seen))
		return undefined;
	const open = isRecord(sweep)
		? { ceiling: Number(sweep.ceiling), position: String(sweep.position) }
		: undefined;
	return { version: 1, fingerprint, floor, sweep: open, seen };
}
