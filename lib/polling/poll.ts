import { ConnectorError } from '../errors';
import { shortHash } from '../text';
import type { Entry, Feed } from './feed';
import { usablePollState } from './state';
import type { PollState } from './state';

export const POLL_EVENTS = ['createdOrUpdated', 'created', 'updated'] as const;
export type PollEvent = (typeof POLL_EVENTS)[number];

export interface PollLimits {
	/** How late a change may become visible, and how far the server's clocks may disagree. */
	overlapMs: number;
	/** A poll ends after the page that reaches this number. The next one goes on from there. */
	itemsMax: number;
	/** Past this number, further recent changes wait until they have settled. */
	rememberedMax: number;
	/** A poll starts no page after this long. */
	budgetMs: number;
}

export const POLL_LIMITS: PollLimits = {
	overlapMs: 5 * 60_000,
	itemsMax: 1_000,
	rememberedMax: 5_000,
	budgetMs: 40_000,
};

export interface PollSettings extends Partial<PollLimits> {
	event: PollEvent;
	fingerprint: string;
}

export interface Notice<T> {
	event: 'created' | 'updated';
	record: T;
}

type Seen = Map<string, [time: number, digest: string]>;

const DAY_MS = 86_400_000;
const SAMPLE_WINDOWS_MS = [DAY_MS / 24, DAY_MS, 30 * DAY_MS, Infinity];
const SAMPLE_SIZE = 3;

/** Waiting for creations, a record has one state, at the time it was made. */
function markOf<T>(
	{ createdAt, changedAt, record }: Entry<T>,
	event: PollEvent,
): [time: number, digest: string] {
	if (event === 'created') return [createdAt ?? -Infinity, ''];
	// Times have whole seconds, so only the content tells two saves in one second apart.
	return [changedAt, shortHash(JSON.stringify([changedAt, record]), 12)];
}

function noticeOf<T>(entry: Entry<T>, isNew: boolean, event: PollEvent): Array<Notice<T>> {
	if (event !== 'updated') return [{ event: isNew ? 'created' : 'updated', record: entry.record }];
	return isNew && entry.changedAt === entry.createdAt ? [] : [{ event, record: entry.record }];
}

function stateOf(
	fingerprint: string,
	floor: number,
	seen: Seen,
	sweep?: PollState['sweep'],
): PollState {
	const kept = [...seen].filter(([, [time]]) => time > floor);
	return {
		version: 1,
		fingerprint,
		floor,
		...(sweep && { sweep }),
		seen: kept.map(([id, mark]) => [id, ...mark]),
	};
}

/** Notes what is already there, so that no history is emitted and a late commit is still caught. */
async function begin<T>(
	feed: Feed<T>,
	{ event, fingerprint }: PollSettings,
	limits: PollLimits,
): Promise<PollState> {
	const deadline = Date.now() + limits.budgetMs;
	const now = await feed.now();
	const floor = now - limits.overlapMs;
	const seen: Seen = new Map();
	let position: string | undefined;
	do {
		const page = await feed.page(floor, position);
		for (const entry of page.entries) {
			const mark = markOf(entry, event);
			if (mark[0] > floor) seen.set(entry.id, mark);
		}
		// In the middle of an import there is too much to note, so all up to now counts as history.
		if (seen.size > limits.rememberedMax || (page.next !== undefined && Date.now() > deadline))
			return stateOf(fingerprint, now, new Map());
		position = page.next;
	} while (position !== undefined);
	return stateOf(fingerprint, floor, seen);
}

/**
 * Gives what has changed since the stored state, and the state to store with it. The stored state
 * is never altered, so a poll that fails loses nothing.
 */
export async function poll<T>(
	feed: Feed<T>,
	stored: unknown,
	settings: PollSettings,
): Promise<{ notices: Array<Notice<T>>; state: PollState }> {
	const limits = { ...POLL_LIMITS, ...settings };
	const { event, fingerprint } = settings;
	const before = usablePollState(stored, fingerprint);
	if (!before) return { notices: [], state: await begin(feed, settings, limits) };

	const deadline = Date.now() + limits.budgetMs;
	const { floor } = before;
	const ceiling = before.sweep?.ceiling ?? Math.max(floor, (await feed.now()) - limits.overlapMs);
	const seen: Seen = new Map(before.seen.map(([id, ...mark]) => [id, mark]));
	const notices: Array<Notice<T>> = [];
	let position = before.sweep?.position;
	do {
		const page = await feed.page(floor, position);
		if (page.next !== undefined && page.next === position)
			throw new ConnectorError(
				"The server's pages lead in a circle",
				'Check for a cache in front of its API.',
			);
		for (const entry of page.entries) {
			const mark = markOf(entry, event);
			const known = seen.get(entry.id);
			if (mark[0] <= floor || known?.[1] === mark[1]) continue;
			if (mark[0] > ceiling) {
				// It cannot be remembered, so it waits for the sweep in which it has settled.
				if (!known && seen.size >= limits.rememberedMax) continue;
				seen.set(entry.id, mark);
			}
			notices.push(...noticeOf(entry, !known && (entry.createdAt ?? -Infinity) > floor, event));
		}
		position = page.next;
	} while (position !== undefined && notices.length < limits.itemsMax && Date.now() < deadline);

	const state =
		position === undefined
			? stateOf(fingerprint, ceiling, seen)
			: stateOf(fingerprint, floor, seen, { ceiling, position });
	return { notices, state };
}

/** A few recent records, for trying a workflow out. */
export async function sample<T>(feed: Feed<T>, event: PollEvent): Promise<Array<Notice<T>>> {
	const now = await feed.now();
	for (const window of SAMPLE_WINDOWS_MS) {
		const since = Math.max(DAY_MS, now - window);
		const { entries } = await feed.page(since, undefined);
		const recent = entries
			.map((entry) => ({ entry, time: markOf(entry, event)[0] }))
			.filter(({ time }) => time > since);
		if (recent.length === 0) continue;
		return recent
			.sort((a, b) => b.time - a.time)
			.slice(0, SAMPLE_SIZE)
			.map(({ entry: { createdAt, changedAt, record } }) => {
				const isNew = event === 'created' || (event !== 'updated' && createdAt === changedAt);
				return { event: isNew ? 'created' : 'updated', record };
			});
	}
	return [];
}
