import { unlessNotFound } from '../errors';
import type { AkeneoClient } from './client';
import { MODELS, pathOf } from './products/collections';
import type { Entity, Search } from './products/collections';

const SECOND_MS = 1000;
const HOUR_MS = 3_600_000;
/** How far a zone's offset at one date can be from its offset at another. */
const SEASONAL_SHIFT_MS = 2 * HOUR_MS;
const ANY_ZONE_MS = 14 * HOUR_MS;

/** Both ends count, in milliseconds since 1970. */
export interface TimeRange {
	field: 'created' | 'updated';
	from?: number;
	to?: number;
}

interface Dated {
	created: string;
	updated: string;
	parent?: string | null;
}

/** How a server reads and writes product times. It holds for as long as the server's settings do. */
export interface ServerClock {
	offsetMs: number;
	/** How far off `offsetMs` may be. */
	marginMs: number;
	/** Replies give UTC time with the local offset behind it (pim-community-dev pull 13892). */
	mislabels: boolean;
}

const digitsOf = (text: string): number => Date.parse(`${text.slice(0, 19)}Z`);
const wallTime = (time: number): string =>
	new Date(time).toISOString().slice(0, 19).replace('T', ' ');

/** The true instant of a reply's `created` or `updated`. */
export const instantOf = (clock: ServerClock, text: string): number =>
	clock.mislabels ? digitsOf(text) : Date.parse(text);

/** The API does not state its zone, so we see which time finds a record that we already have. */
export async function readClock(client: AkeneoClient, path: string): Promise<ServerClock> {
	const first = async (search?: Search): Promise<string | undefined> =>
		(await client.page<Dated>(path, { limit: 1, search: JSON.stringify(search) })).items[0]
			?.created;
	const sample = await first();
	if (sample !== undefined) {
		const offsetMs = digitsOf(sample) - Date.parse(sample);
		for (const mislabels of offsetMs === 0 ? [false] : [false, true]) {
			const value = wallTime(digitsOf(sample) + (mislabels ? offsetMs : 0));
			if ((await first({ created: [{ operator: '=', value }] })) === sample)
				return { offsetMs, marginMs: SEASONAL_SHIFT_MS, mislabels };
		}
	}
	return { offsetMs: 0, marginMs: ANY_ZONE_MS, mislabels: false };
}

/**
 * Selects products or models by time, whatever the server's zone. Akeneo reads a time filter in its
 * PHP time zone, so send `search`, which asks for a little more, and pass each page through `keep`.
 */
export class TimeFilter {
	private readonly modelChanges = new Map<string, number>();

	constructor(
		private readonly client: AkeneoClient,
		private readonly clock: ServerClock,
		private readonly ranges: TimeRange[],
	) {}

	get search(): Search {
		const { offsetMs, marginMs } = this.clock;
		const bound = (operator: string, time: number | undefined, sign: number): Search[string] =>
			time === undefined
				? []
				: [{ operator, value: wallTime(time + offsetMs + sign * (marginMs + SECOND_MS)) }];
		const search: Search = {};
		for (const { field, from, to } of this.ranges)
			search[field] = [...(search[field] ?? []), ...bound('>', from, -1), ...bound('<', to, 1)];
		return search;
	}

	async keep<T extends Dated>(records: T[]): Promise<T[]> {
		const kept: T[] = [];
		for (const record of records) if (await this.matches(record)) kept.push(record);
		return kept;
	}

	/** A variant changes when its models do, although its reply shows only its own date. */
	async lastChange({ updated, parent }: Dated): Promise<number> {
		const own = instantOf(this.clock, updated);
		if (!parent) return own;
		let inherited = this.modelChanges.get(parent);
		if (inherited === undefined) {
			const model = await unlessNotFound(
				this.client.json<Entity>({ path: pathOf(MODELS, parent) }),
			);
			inherited = model ? await this.lastChange(model) : -Infinity;
			this.modelChanges.set(parent, inherited);
		}
		return Math.max(own, inherited);
	}

	private async matches(record: Dated): Promise<boolean> {
		for (const { field, from = -Infinity, to = Infinity } of this.ranges) {
			const own = instantOf(this.clock, record[field]);
			const isSettled = field === 'created' || own > to || (own >= from && to === Infinity);
			const time = isSettled ? own : await this.lastChange(record);
			if (time < from || time > to) return false;
		}
		return true;
	}
}
